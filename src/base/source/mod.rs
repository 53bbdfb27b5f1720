//! The user's text, places in it, and errors that point at them.

mod error;

pub use error::{Error, ErrorKind};

/// A range of bytes in the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// A place as people and editors count it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// From 1.
    pub line: u32,
    /// From 1, in characters. A byte order mark takes no column.
    pub column: u32,
    /// From 0, in UTF-16 units since the start of the text, as JavaScript counts.
    pub utf16: u32,
}

/// Bytes between remembered positions, so that one very long line is as quick to search as many short ones.
const CHECKPOINT_BYTES: usize = 256;

/// Text that can turn byte offsets into positions.
pub struct Source<'a> {
    text: &'a str,
    checkpoints: std::cell::OnceCell<Vec<Position>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Source<'a> {
        Source { text, checkpoints: Default::default() }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The text of a span, or nothing if the span does not lie on characters of this source.
    pub fn slice(&self, span: Span) -> &'a str {
        self.text.get(span.start as usize..span.end as usize).unwrap_or("")
    }

    pub fn position(&self, offset: u32) -> Position {
        let checkpoints = self.checkpoints.get_or_init(|| {
            let mut all = vec![Position { line: 1, column: 1, utf16: 0 }];
            for block in 0..self.text.len() / CHECKPOINT_BYTES {
                all.push(self.advance(all[block], block * CHECKPOINT_BYTES..(block + 1) * CHECKPOINT_BYTES));
            }
            all
        });
        let offset = (offset as usize).min(self.text.len());
        let block = offset / CHECKPOINT_BYTES;
        self.advance(checkpoints[block], block * CHECKPOINT_BYTES..offset)
    }

    fn advance(&self, mut position: Position, range: std::ops::Range<usize>) -> Position {
        let bytes = self.text.as_bytes();
        for at in range.filter(|&at| self.text.is_char_boundary(at)) {
            position.utf16 += if bytes[at] >= 0xf0 { 2 } else { 1 };
            if bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                position.line += 1;
                position.column = 1;
            } else if at > 0 || !self.text.starts_with('\u{feff}') {
                position.column += 1;
            }
        }
        position
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_and_every_kind_of_line_end() {
        let text = format!("\u{feff}a\r\n{}😀x\ry", "∧".repeat(200));
        let source = Source::new(&text);
        let at = |needle| source.position(text.find(needle).unwrap() as u32);
        assert_eq!(at('a'), Position { line: 1, column: 1, utf16: 1 });
        assert_eq!(at('x'), Position { line: 2, column: 202, utf16: 206 });
        assert_eq!(at('y'), Position { line: 3, column: 1, utf16: 208 });
    }
}
