//! From text to report.

pub mod circuit;
pub mod script;

use crate::limits::{Budget, Stop};
use crate::options::Options;
use crate::report::{Model, Report};
use crate::source::Source;

/// Answers one of the four questions about a source.
pub fn check(source: &str, options: &Options) -> Report {
    check_within(source, options, &Budget::new(options.timeout))
}

/// As [`check`], with the caller's budget in place of the options' timeout.
pub fn check_within(source: &str, _options: &Options, _budget: &Budget) -> Report {
    Report::of_error(Stop::Work.into(), &Source::new(source))
}

/// Runs C on one input. An input that the model leaves out is 0.
pub fn evaluate(source: &str, options: &Options, _model: &Model) -> Report {
    check(source, options)
}
