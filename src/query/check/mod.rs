//! The four questions: can it be true, is it always true, always defined, or always undefined?

pub mod bits;
pub mod c;
mod words;

use super::problem::{Bits, Body, Document, Problem};
use super::{machine, script};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode};
use crate::base::source::Error;
use crate::report::Report;

pub fn check(document: &Document, config: &Config, budget: &Budget) -> Report {
    // Until C is compiled, it is not known which question suits it.
    let mode = config.question.mode.or((document.format != Format::C).then_some(Mode::Sat));
    let mut report = Report { mode, ..document.empty_report(&config.target) };
    let result =
        Problem::read(document, config, budget).and_then(|problem| answer(problem, &mut report, budget));
    report.finish(result, &document.source, budget)
}

fn answer(problem: Problem, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let (source, config) = (&problem.documents[0].source, problem.config);
    if let Body::Program(program) = problem.body {
        *report = c::check_program(program, source, config, budget);
        return Ok(());
    }
    Feature::OtherFormats.require()?;
    match problem.body {
        // Only for `sat` is there a solver's output to report as well.
        Body::Script if problem.mode() == Mode::Sat => *report = script::check(source.text(), config, budget),
        Body::Machine(_) => {
            machine::check(problem, report, budget).map(|conclusion| report.record(conclusion))?
        }
        // Parities are solved by substitution and elimination, which work on terms.
        Body::Bits(ref bits @ Bits::Clauses(ref dimacs)) if !dimacs.is_plain() => {
            report.warnings = bits.warnings(source);
            words::check(problem, report, budget)?
        }
        Body::Bits(_) => bits::check(problem, report, budget).map(|conclusion| report.record(conclusion))?,
        _ => words::check(problem, report, budget)?,
    }
    Ok(())
}
