//! From text to lines and words that know their place.

use crate::base::limits::MAX_SOURCE_BYTES;
use crate::base::source::{Error, Span};

pub fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_SOURCE_BYTES { Err(Error::limit(MAX_SOURCE_BYTES, "bytes of source")) } else { Ok(()) }
}

/// The lines that are not blank, trimmed, whatever ends them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_padding =
        |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}');
    text.split(['\n', '\r']).map(move |line| line.trim_matches(is_padding)).filter(|line| !line.is_empty())
}

/// A line up to its `#` comment.
pub(super) fn before_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or(line).trim_end()
}

/// The place of a slice of the text.
pub(super) fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr()).min(text.len());
    Span::new(start, (start + part.len()).min(text.len()))
}

/// An error at a slice of the text.
pub(super) fn error_at(text: &str, part: &str, message: impl Into<String>) -> Error {
    Error::at(span_of(text, part), message)
}

/// A word for a message: in backquotes, and cut short if it is long.
pub(super) fn quoted(word: &str) -> String {
    match word.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &word[..end]),
        None => format!("`{word}`"),
    }
}

/// A natural number. One too large for any limit reads as the largest.
pub(super) fn natural(word: &str) -> Option<usize> {
    let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| word.parse().unwrap_or(usize::MAX))
}
