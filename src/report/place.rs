//! Places in the source, and the messages that point at them.

use crate::base::source::{Error, ErrorKind, Source, Span};
use serde::Serialize;

/// The bytes that are quoted from each end of a long stretch of source.
const QUOTED_END_BYTES: usize = 80;

/// A stretch of the source.
///
/// ```
/// let report = bitproof::check("int f(int x) {\n  return -x;\n}", &Default::default());
/// let place = report.fault.unwrap().place;
/// assert_eq!((place.line, place.column, &*place.text), (2, 10, "-x"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Place {
    /// Of its start, from 1.
    pub line: u32,
    /// Of its start, in characters from 1.
    pub column: u32,
    /// Its start in UTF-16 units from 0, as JavaScript counts.
    pub start: u32,
    /// Just past its end, in the same units.
    pub end: u32,
    /// What stands there, with `...` for the middle if it is long.
    pub text: String,
    #[serde(skip)]
    pub(crate) span: Span,
}

impl Place {
    pub(crate) fn new(span: Span, source: &Source) -> Place {
        let (start, end) = (source.position(span.start), source.position(span.end));
        let text = Place::quote(span, source);
        Place { line: start.line, column: start.column, start: start.utf16, end: end.utf16, text, span }
    }

    pub(crate) fn quote(span: Span, source: &Source) -> String {
        let text = source.slice(span);
        if text.len() <= 3 * QUOTED_END_BYTES {
            return text.to_owned();
        }
        let boundary = |from: usize| (from..).find(|&at| text.is_char_boundary(at)).unwrap_or(from);
        let (head, tail) = (boundary(QUOTED_END_BYTES), boundary(text.len() - QUOTED_END_BYTES));
        format!("{} ... {}", &text[..head], &text[tail..])
    }
}

/// A warning or a note.
///
/// ```
/// let report = bitproof::check("x & 1 == 0", &Default::default());
/// assert!(report.warnings[0].place.is_some());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Remark {
    /// What it says.
    pub message: String,
    /// What it is about, unless that is the whole input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
}

impl Remark {
    pub(crate) fn new(message: impl Into<String>) -> Remark {
        Remark { message: message.into(), place: None }
    }

    pub(crate) fn at(span: Span, source: &Source, message: impl Into<String>) -> Remark {
        Remark { message: message.into(), place: Some(Place::new(span, source)) }
    }
}

/// Whose mistake an error is.
///
/// ```
/// let report = bitproof::check("_BitInt(9999) x; x", &Default::default());
/// assert_eq!(report.error.unwrap().kind, bitproof::RefusalKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RefusalKind {
    /// The input or an option is wrong, or outside the language.
    Input,
    /// The input passes a stated limit.
    Limit,
    /// This build lacks the `extended` feature.
    NeedsExtended,
    /// A check of our own result failed.
    Internal,
}

/// Why there is no answer.
///
/// ```
/// let report = bitproof::check("a -> b", &Default::default());
/// assert_eq!(report.error.unwrap().column, 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Refusal {
    /// Whose mistake it is.
    pub kind: RefusalKind,
    /// What is wrong.
    pub message: String,
    /// What to write instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// From 1. An error with no place, such as a bad option, has 1.
    pub line: u32,
    /// In characters from 1.
    pub column: u32,
    /// The start of its place, if it has one, in UTF-16 units from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<u32>,
    /// Just past the end of its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<u32>,
    #[serde(skip)]
    pub(crate) span: Option<Span>,
}

impl Refusal {
    pub(crate) fn new(error: Error, source: &Source) -> Refusal {
        let start = error.span.map(|span| source.position(span.start));
        Refusal {
            kind: match error.kind {
                ErrorKind::Input => RefusalKind::Input,
                ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::Work => RefusalKind::Limit,
                ErrorKind::NeedsExtended => RefusalKind::NeedsExtended,
                ErrorKind::Internal => RefusalKind::Internal,
            },
            message: error.message,
            help: error.help,
            line: start.map_or(1, |start| start.line),
            column: start.map_or(1, |start| start.column),
            start: start.map(|start| start.utf16),
            end: error.span.map(|span| source.position(span.end).utf16),
            span: error.span,
        }
    }
}
