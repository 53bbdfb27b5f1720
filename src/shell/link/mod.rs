//! Permalinks. Version 1 is `v1.`, then one JSON object with the source and every option, compressed by
//! zlib and spelt in letters and digits. Its checksum shows when a link is cut off.
//! `web/src/share/link.ts` is the page's side, and `tests/links.json` keeps the two in step.

use super::library::Options;
use crate::base::source::Error;
use crate::query::Request;
use base64::{Engine as _, prelude::BASE64_STANDARD_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

const PREFIX: &str = "v1.";
const MAX_INFLATED_BYTES: usize = 16 << 20;
/// Base64's characters that chat and Markdown might take for their own, and the one that escapes them.
const ESCAPES: [(&str, &str); 3] = [("Z", "Z0"), ("+", "Z1"), ("/", "Z2")];

/// All that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Link {
    #[serde(rename = "src")]
    pub source: String,
    /// The second text of `equiv`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other: Option<String>,
    /// Without one, the link asks for a check.
    #[serde(flatten)]
    pub request: Option<Request>,
    /// Makes the link an exercise, with `source` as the answer to start from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<String>,
    #[serde(flatten)]
    pub options: Options,
}

impl Link {
    /// The fragment, without `#`.
    pub fn encode(&self) -> Result<String, Error> {
        let json = serde_json::to_vec(self).map_err(Error::internal)?;
        if json.len() > MAX_INFLATED_BYTES {
            return Err(too_large());
        }
        Ok(format!("{PREFIX}{}", spell(&miniz_oxide::deflate::compress_to_vec_zlib(&json, 9))))
    }

    /// Reads a whole address, or its fragment.
    pub fn decode(address: &str) -> Result<Link, Error> {
        let fragment = address.split_once('#').map_or(address, |(_, fragment)| fragment).trim();
        let spelt = fragment
            .strip_prefix(PREFIX)
            .ok_or_else(|| Error::new(format!("this release reads only links that have `#{PREFIX}`")))?;
        // Punctuation at the end came from the sentence around the link.
        let spelt = spelt.split(|character: char| !character.is_ascii_alphanumeric()).next().unwrap_or("");
        let base64 =
            ESCAPES.iter().rfold(spelt.to_string(), |text, (plain, escaped)| text.replace(escaped, plain));
        let cut_off = || Error::new("this link is cut off or damaged");
        let compressed = BASE64_STANDARD_NO_PAD.decode(base64).map_err(|_| cut_off())?;
        let json = decompress_to_vec_zlib_with_limit(&compressed, MAX_INFLATED_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { too_large() } else { cut_off() }
        })?;
        serde_json::from_slice(&json).map_err(|error| Error::new(format!("this link is malformed: {error}")))
    }
}

fn spell(bytes: &[u8]) -> String {
    let base64 = BASE64_STANDARD_NO_PAD.encode(bytes);
    ESCAPES.iter().fold(base64, |text, (plain, escaped)| text.replace(plain, escaped))
}

fn too_large() -> Error {
    Error::limit(MAX_INFLATED_BYTES, "bytes in a link")
}

#[cfg(test)]
mod tests;
