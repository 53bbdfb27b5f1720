//! Why checking stops.

use crate::base::features::Missing;
use crate::base::limits::Stop;
use crate::base::source::{Error, Span};

/// Why checking stopped.
pub(super) struct Failure {
    pub error: Box<Error>,
    /// The text is C, but outside the language. That is no error in a function that is never reached.
    pub outside: bool,
}

pub(super) type Checked<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure { error: Box::new(error), outside: false }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Error::from(stop).into()
    }
}

impl From<Missing> for Failure {
    fn from(missing: Missing) -> Failure {
        Error::from(missing).into()
    }
}

impl Failure {
    pub fn deferred(error: Error) -> Failure {
        Failure { error: Box::new(error), outside: true }
    }
}

pub(super) fn invalid(span: Span, message: impl Into<String>) -> Failure {
    Error::at(span, message).into()
}

pub(super) fn outside(span: Span, construct: &str) -> Failure {
    Failure::deferred(Error::at(span, format!("{construct} is outside the language")))
}
