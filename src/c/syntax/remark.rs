//! What is said about a text, or by it, besides its code.

use crate::base::source::Span;

/// A warning or a note about the source, found without running it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// A warning, rather than a note.
    pub warning: bool,
    pub message: String,
    pub span: Span,
}

impl Remark {
    pub fn warning(span: Span, message: impl Into<String>) -> Remark {
        Remark { warning: true, message: message.into(), span }
    }

    pub fn note(span: Span, message: impl Into<String>) -> Remark {
        Remark { warning: false, message: message.into(), span }
    }
}

/// What follows a `#pragma`, without its comments.
pub struct Pragma {
    pub text: String,
    pub span: Span,
}
