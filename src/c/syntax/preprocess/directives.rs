//! What the directives of a text leave to be known.

use crate::base::source::{Error, ErrorKind, Span};
use crate::c::syntax::Remark;
use crate::c::syntax::token::Symbol;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Directives {
    /// The headers that were not read, as they are spelt, in order.
    pub skipped: Vec<(String, Span)>,
    /// The first condition that could go the other way if a header were read. No proof can rest on it.
    pub doubt: Option<Remark>,
    /// The standard headers' constants whose values a condition used.
    pub constants_used: Vec<Symbol>,
}

impl Directives {
    /// As in "the skipped header <a.h>", for those included before a place.
    pub fn skipped_before(&self, place: Span) -> Option<String> {
        self.skipped_within(0..place.start)
    }

    pub(super) fn skipped_within(&self, offsets: Range<u32>) -> Option<String> {
        let first = self.skipped.partition_point(|(_, include)| include.start < offsets.start);
        let within = self.skipped[first..].iter().take_while(|(_, include)| include.start < offsets.end);
        let names: Vec<&str> = within.map(|(name, _)| name.as_str()).take(4).collect();
        (!names.is_empty()).then(|| format!("the skipped header {}", names.join(" or ")))
    }

    /// For an error that a missing definition can cause.
    pub fn blame_headers(&self, mut error: Error) -> Error {
        let place = error.span.filter(|_| error.kind == ErrorKind::Input);
        if let Some(headers) = place.and_then(|place| self.skipped_before(place)) {
            error.message += &format!("; {headers} may define what is missing");
        }
        error
    }
}
