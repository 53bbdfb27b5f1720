//! Why a stage gave no result.

use super::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The input or an option is wrong, or outside the language.
    Input,
    /// The input passes a stated limit.
    Limit,
    /// The time is up. The answer is `unknown`, not an error.
    Timeout,
    /// The work allowed for this step is spent. The answer is `unknown`, not an error.
    Work,
    /// This build lacks the `extended` feature.
    NeedsExtended,
    /// A check of our own result failed.
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: String,
    pub span: Option<Span>,
    /// What to write instead.
    pub help: Option<String>,
}

impl Error {
    pub fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error { kind, message: message.into(), span: None, help: None }
    }

    /// Bad input with no place, such as an option.
    pub fn new(message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Input, message)
    }

    pub fn at(span: Span, message: impl Into<String>) -> Error {
        Error::new(message).with_span(span)
    }

    /// A refusal that names the limit, as in `Error::limit(500, "levels of nesting")`.
    pub fn limit(most: usize, what: &str) -> Error {
        Error::of_kind(ErrorKind::Limit, format!("the input passes the limit of {most} {what}"))
    }

    pub fn internal(message: impl std::fmt::Display) -> Error {
        Error::of_kind(ErrorKind::Internal, format!("internal error: {message}"))
    }

    pub fn needs_extended() -> Error {
        Error::of_kind(ErrorKind::NeedsExtended, "this needs a build with the `extended` feature")
    }

    pub fn with_span(self, span: Span) -> Error {
        Error { span: Some(span), ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Error {
        Error { help: Some(help.into()), ..self }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
