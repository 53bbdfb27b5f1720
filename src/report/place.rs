//! Places in the source, and the messages that point at them.

use crate::base::source::{Error, ErrorKind, Source, Span, line_name};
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
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Place {
    /// The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within: Option<String>,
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
    /// In the text that holds it.
    #[serde(skip)]
    pub(crate) bytes: Span,
}

impl Place {
    pub(crate) fn new(span: Span, source: &Source) -> Place {
        let (stretch, bytes) = (source.stretch(span.start), source.bytes(span));
        let start = source.position(span.start);
        Place {
            file: stretch.name.as_deref().map(String::from),
            within: stretch.file.map(|file| String::from(&*source.files.name(file))),
            line: start.line.max(1),
            column: start.column,
            start: start.utf16,
            end: source.position_in(stretch.file, bytes.end).utf16,
            text: Place::quote(span, source),
            span,
            bytes,
        }
    }

    /// Of the main text.
    pub(crate) fn is_on_line(&self, line: u32) -> bool {
        self.file.is_none() && self.line == line
    }

    /// As in "line 3" or "line 3 of ring.h".
    pub(crate) fn line_name(&self) -> String {
        line_name(self.line, self.file.as_deref())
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
    /// The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within: Option<String>,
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
    pub(crate) place: Option<Place>,
}

impl Refusal {
    pub(crate) fn new(error: Error, source: &Source) -> Refusal {
        let place = error.span.map(|span| Place::new(span, source));
        let at = place.as_ref();
        Refusal {
            kind: match error.kind {
                ErrorKind::Input => RefusalKind::Input,
                ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::Work => RefusalKind::Limit,
                ErrorKind::NeedsExtended => RefusalKind::NeedsExtended,
                ErrorKind::Internal => RefusalKind::Internal,
            },
            message: error.message,
            help: error.help,
            file: at.and_then(|at| at.file.clone()),
            within: at.and_then(|at| at.within.clone()),
            line: at.map_or(1, |at| at.line),
            column: at.map_or(1, |at| at.column),
            start: at.map(|at| at.start),
            end: at.map(|at| at.end),
            place,
        }
    }
}
