//! Takes parts out of a text without moving the rest, so that a place in what is left is one in the whole.

use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::c::syntax;

/// A text of C as it is written, before any preprocessing.
pub struct Layout<'a> {
    pub text: &'a str,
    /// The tokens of each line that is no directive.
    pub lines: Vec<Vec<Span>>,
    /// Each with its name, such as `define`.
    pub directives: Vec<(Span, &'a str)>,
}

impl<'a> Layout<'a> {
    /// Of a text that is not C.
    pub fn plain(text: &'a str) -> Layout<'a> {
        Layout { text, lines: Vec::new(), directives: Vec::new() }
    }

    pub fn new(text: &'a str, budget: &Budget) -> Result<Layout<'a>, Error> {
        let mut layout = Layout::plain(text);
        for line in syntax::written_lines(text, budget)? {
            if layout.spelling(line[0]) == "#" {
                let name = line.get(1).map_or("", |&name| layout.spelling(name));
                layout.directives.push((line[0].to(line[line.len() - 1]), name));
            } else {
                layout.lines.push(line);
            }
        }
        Ok(layout)
    }

    pub fn spelling(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The text with spaces in place of these spans, but for the directives in them.
    pub fn without(&self, spans: &[Span]) -> String {
        self.blanked(spans, |_| true)
    }

    /// As `without`, and it spares only the directives whose names are kept.
    pub fn blanked(&self, spans: &[Span], is_kept: impl Fn(&str) -> bool) -> String {
        let mut is_gone = vec![false; self.text.len()];
        let mut set = |span: Span, value| is_gone[span.start as usize..span.end as usize].fill(value);
        spans.iter().for_each(|&span| set(span, true));
        self.directives.iter().filter(|(_, name)| is_kept(name)).for_each(|&(span, _)| set(span, false));
        let mut text = String::with_capacity(self.text.len());
        for (at, character) in self.text.char_indices() {
            match is_gone[at] && !character.is_whitespace() {
                true => text.extend(std::iter::repeat_n(' ', character.len_utf8())),
                false => text.push(character),
            }
        }
        text
    }
}

pub fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

pub fn is_word(spelling: &str) -> bool {
    spelling.starts_with(|first: char| first.is_alphabetic() || first == '_')
}
