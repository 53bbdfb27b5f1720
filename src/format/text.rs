//! From a file's bytes to text, and from text to lines and words that know their place.

use super::circuit::aiger;
use crate::base::source::{Error, Span};
use std::borrow::Cow;

/// A file as text. Binary AIGER becomes ASCII AIGER, UTF-16 is known by its byte order mark, and
/// bytes that are not UTF-8, as in an old comment, become replacement characters.
pub fn to_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).skip(1).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units).into()
    };
    Ok(match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] => {
            return Err(Error::new("the file is compressed").with_help("unpack it first"));
        }
        _ if aiger::is_binary(bytes) => aiger::to_ascii(bytes)?.into(),
        _ => String::from_utf8_lossy(bytes),
    })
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
