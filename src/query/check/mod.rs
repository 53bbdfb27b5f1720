//! The four questions: can it be true, is it always true, always defined, or always undefined?

pub mod bits;
pub mod c;
mod words;

use super::problem::{Body, Document, Problem};
use super::{every_width, script};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode, Options};
use crate::base::source::Error;
use crate::report::Report;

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
    let document = Document::new(text, options);
    if options.every_width {
        return every_width::check(&document, options, budget);
    }
    // Until C is compiled, it is not known which question suits it.
    let mode = options.mode.or((document.format != Format::C).then_some(Mode::Sat));
    let mut report = Report { mode, ..document.empty_report(options) };
    let result =
        Problem::read(&document, options, budget).and_then(|problem| answer(problem, &mut report, budget));
    report.finish(result, &document.source, budget)
}

fn answer(problem: Problem, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let (source, options) = (&problem.documents[0].source, problem.options);
    if let Body::Program(program) = problem.body {
        *report = c::check_program(program, source, options, budget);
        return Ok(());
    }
    Feature::OtherFormats.require()?;
    match problem.body {
        // Only for `sat` is there a solver's output to report as well.
        Body::Script if problem.mode() == Mode::Sat => {
            *report = script::check(source.text(), options, budget)
        }
        Body::Bits(_) => bits::check(problem, report, budget)?,
        _ => words::check(problem, report, budget)?,
    }
    Ok(())
}
