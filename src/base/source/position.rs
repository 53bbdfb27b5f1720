//! From a byte offset in one text to its line and column.

use std::cell::OnceCell;
use std::ops::Range;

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

/// The remembered positions of one text.
#[derive(Default)]
pub struct Checkpoints(OnceCell<Vec<Position>>);

impl Checkpoints {
    pub fn position(&self, text: &str, offset: u32) -> Position {
        let checkpoints = self.0.get_or_init(|| {
            let mut all = vec![Position { line: 1, column: 1, utf16: 0 }];
            for block in 0..text.len() / CHECKPOINT_BYTES {
                all.push(advance(text, all[block], block * CHECKPOINT_BYTES..(block + 1) * CHECKPOINT_BYTES));
            }
            all
        });
        let offset = (offset as usize).min(text.len());
        let block = offset / CHECKPOINT_BYTES;
        advance(text, checkpoints[block], block * CHECKPOINT_BYTES..offset)
    }
}

fn advance(text: &str, mut position: Position, range: Range<usize>) -> Position {
    let bytes = text.as_bytes();
    for at in range.filter(|&at| text.is_char_boundary(at)) {
        position.utf16 += if bytes[at] >= 0xf0 { 2 } else { 1 };
        if bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
            position.line += 1;
            position.column = 1;
        } else if at > 0 || !text.starts_with('\u{feff}') {
            position.column += 1;
        }
    }
    position
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_and_every_kind_of_line_end() {
        let text = format!("\u{feff}a\r\n{}😀x\ry", "∧".repeat(200));
        let checkpoints = Checkpoints::default();
        let at = |needle| checkpoints.position(&text, text.find(needle).unwrap() as u32);
        assert_eq!(at('a'), Position { line: 1, column: 1, utf16: 1 });
        assert_eq!(at('x'), Position { line: 2, column: 202, utf16: 206 });
        assert_eq!(at('y'), Position { line: 3, column: 1, utf16: 208 });
    }
}
