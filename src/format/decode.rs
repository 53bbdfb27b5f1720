//! From a file's bytes to text.

use super::circuit::aiger;
use crate::base::source::Error;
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
