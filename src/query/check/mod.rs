//! From text to report: the format of a source decides who answers.

mod c;
pub mod circuit;
#[cfg(feature = "cli")]
mod dump_c;
mod every_width;
mod explain;
mod formula;
mod model;
mod refuter;
mod replay;
pub mod script;
#[cfg(test)]
mod tests;

pub use crate::exec::symbolic::Widths;
pub use c::check_program;
#[cfg(feature = "cli")]
pub use dump_c::dump_c;
pub use formula::Formula;
pub use replay::Replay;

use crate::base::limits::{Budget, MAX_SOURCE_BYTES};
use crate::base::options::{Format, Options};
use crate::base::source::{Error, Source};
use crate::format::detect;
use crate::report::{Answer, Model, Report};

/// Answers one of the four questions about a source. Bad input gives a report with an `error`.
///
/// ```
/// use bitproof::{Answer, Mode, Options, check};
///
/// let mut options = Options::default();
/// options.mode = Some(Mode::Taut);
/// let report = check("x + 1 > x", &options);
/// assert_eq!(report.answer, Some(Answer::No));
/// assert_eq!(report.model.unwrap()["x"], "2147483647");
/// assert_eq!(report.fault.unwrap().place.text, "x + 1");
/// ```
pub fn check(source: &str, options: &Options) -> Report {
    check_within(source, options, &Budget::new(options.timeout))
}

/// As [`check`], with the caller's budget in place of the options' timeout.
pub fn check_within(text: &str, options: &Options, budget: &Budget) -> Report {
    let source = Source::new(text);
    if text.len() > MAX_SOURCE_BYTES {
        return Report::of_error(Error::limit(MAX_SOURCE_BYTES, "bytes of source"), &source);
    }
    match options.format.unwrap_or_else(|| detect(text)) {
        Format::C if !options.every_width => c::check(&source, options, budget),
        _ if !cfg!(feature = "extended") => Report::of_error(Error::needs_extended(), &source),
        Format::C => check_every_width(&source, options, budget),
        _ if options.every_width => {
            Report::of_error(Error::new("only C has a meaning at every width"), &source)
        }
        Format::Smtlib => script::check(text, options, budget),
        format => circuit::check(text, format, options, budget),
    }
}

fn check_every_width(source: &Source, options: &Options, budget: &Budget) -> Report {
    // The proofs of single widths would pass for one of the claim.
    let mut report = every_width::check(source, &Options { proof: None, ..options.clone() }, budget);
    if report.answer == Some(Answer::Yes) {
        report.withhold_uncertified(options, "no proof can be checked for every width at once");
    }
    report
}

/// Runs C on one input, and reports what happens but no `answer`. An input that the model leaves out is 0.
///
/// ```
/// let model = [("x".to_string(), "6".to_string())].into();
/// let report = bitproof::evaluate("x * 7", &Default::default(), &model);
/// assert_eq!(report.value.unwrap().decimal, "42");
/// ```
pub fn evaluate(source: &str, options: &Options, model: &Model) -> Report {
    c::evaluate(&Source::new(source), options, model, &Budget::new(options.timeout))
}

/// Whether two circuits, or two C functions, agree on every input. On `no` the model is an input where they differ.
///
/// ```
/// let (first, second) = ("unsigned f(unsigned x) { return x * 2; }", "unsigned g(unsigned x) { return x << 1; }");
/// assert_eq!(bitproof::equiv(first, second, &Default::default()).answer, Some(bitproof::Answer::Yes));
/// ```
#[cfg(feature = "extended")]
pub fn equiv(first: &str, second: &str, options: &Options) -> Report {
    circuit::equiv(first, second, options, &Budget::new(options.timeout))
}

/// The first few items, as in "a, b and 3 more".
pub fn listed(mut items: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 6;
    let mut parts: Vec<String> = items.by_ref().take(SHOWN).collect();
    parts.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
}
