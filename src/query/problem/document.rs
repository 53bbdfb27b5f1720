//! A text with its format, and places and errors in one of two texts.

use crate::base::options::{Format, TargetOptions};
use crate::base::source::{Error, Project, Source, Span};
use crate::format::detect;
use crate::report::Report;
use crate::report::circuit::Side;

pub struct Document<'a> {
    pub source: Source<'a>,
    pub format: Format,
}

impl<'a> Document<'a> {
    /// In the given format, or else the one that the text looks like.
    pub fn new(text: &'a str, format: Option<Format>) -> Document<'a> {
        Document::in_format(text, format.unwrap_or_else(|| detect(text)))
    }

    pub fn in_format(text: &'a str, format: Format) -> Document<'a> {
        Document { source: Source::new(text), format }
    }

    /// With the files and the macros of a project.
    pub fn in_project(self, project: &'a Project) -> Document<'a> {
        Document { source: Source::in_project(self.source.text(), project), ..self }
    }

    /// One text, or two to compare.
    pub fn list(text: &'a str, other: Option<&'a str>, format: Option<Format>) -> Vec<Document<'a>> {
        std::iter::once(text).chain(other).map(|text| Document::new(text, format)).collect()
    }

    /// A report that only says how the text is read.
    pub fn empty_report(&self, target: &TargetOptions) -> Report {
        if self.format == Format::C {
            Report::on_c(target)
        } else {
            Report { format: Some(self.format), ..Report::default() }
        }
    }
}

/// Where an operation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    /// A position among the documents.
    pub side: usize,
    pub span: Span,
}

impl Origin {
    pub fn alone(span: Span) -> Origin {
        Origin { side: 0, span }
    }
}

/// An error, and the side that it lies in, if it lies in one.
pub struct Failure(pub Error, pub Option<Side>);

impl<Cause: Into<Error>> From<Cause> for Failure {
    fn from(cause: Cause) -> Failure {
        Failure(cause.into(), None)
    }
}
