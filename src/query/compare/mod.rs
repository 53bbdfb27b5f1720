//! Do two sides compute the same? They do if no input makes their miter true.

mod effects;
mod functions;
#[cfg(all(test, feature = "extended"))]
mod tests;

use super::check::bits;
use super::machine;
use super::problem::bits::{digit, model};
use super::problem::miter::ports;
use super::problem::{Body, Document, Failure, Problem};
use super::wording::listed_names;
use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::report::circuit::{DifferingOutput, Side};
use crate::report::{Answer, Conclusion, Finding, Report, Run};
use crate::solve::Verdict;

/// Where pointers get objects of any sizes, small ones are tried first. Each comes with the work for it.
const SIZES: [(Option<u32>, u64); 3] = [(Some(3), u64::MAX), (None, 500_000_000), (Some(16), 4_000_000_000)];

pub fn compare(sides: &[Document; 2], config: &Config, budget: &Budget) -> Report {
    let (mut whole, mut checked_up_to) = (None, None);
    for (size, work) in SIZES {
        let config = config.with(|config| (config.question.size, config.target.is_compared) = (size, true));
        let (report, is_bounded) = attempt(sides, &config, &budget.slice(work));
        match report.answer {
            Some(Answer::Yes) if is_bounded => checked_up_to = size,
            Some(Answer::Unknown) | None if checked_up_to.is_some() => whole = whole.or(Some(report)),
            _ => return report,
        }
    }
    let (mut report, size) = whole.zip(checked_up_to).expect("any other answer has been given");
    if report.error.is_some() {
        (report.error, report.circuit.side, report.answer) = (None, None, Some(Answer::Unknown));
    }
    (report.checked_up_to, report.verdict) =
        (Some(size), Some(format!("No difference with up to {size} elements.")));
    report
}

/// Also gives whether the sizes of some objects were bounded.
fn attempt(sides: &[Document; 2], config: &Config, budget: &Budget) -> (Report, bool) {
    let mut is_bounded = false;
    let mut report = sides[0].empty_report(&config.target);
    // A certificate must be about the circuits as they were read.
    let merges_cells = config.search.engine.leaves_choice() && !config.search.needs_plain_circuit();
    let result = Problem::miter(sides, merges_cells, config, &mut report, budget).and_then(|problem| {
        let conclusion = match &problem.body {
            Body::Functions(miter) => {
                is_bounded = miter.first.bounds.size.or(miter.second.bounds.size).is_some();
                functions::compare(miter, &config.search, &mut report, budget)
            }
            Body::Machine(_) => machine::check(problem, &mut report, budget),
            _ => compare_bits(problem, &mut report, budget),
        }?;
        report.record(conclusion);
        Ok(())
    });
    let side = result.as_ref().err().and_then(|failure| failure.1);
    let source = &sides[usize::from(side == Some(Side::Second))].source;
    let mut report = report.finish(result.map_err(|Failure(error, _)| error), source, budget);
    if report.error.is_some() {
        report.circuit.side = side;
    }
    (report, is_bounded)
}

fn compare_bits(miter: Problem, report: &mut Report, budget: &Budget) -> Result<Conclusion, Error> {
    let matched = report.circuit.matched.map(ports::describe).unwrap_or_default();
    let agreeing = if miter.config.question.exclude.is_empty() {
        "Equivalent: the outputs agree for every input."
    } else {
        "The outputs agree for every input that is not excluded."
    };
    let merged_by = report.engine;
    let (graph, verdict) = bits::search(miter, report, budget)?;
    report.engine = merged_by.filter(|_| graph.goal == Lit::FALSE).or(report.engine);
    let inputs = match verdict {
        Verdict::Witness(inputs) => inputs,
        Verdict::Proved(_) => return Ok(Finding::Proof(Mode::Taut).worded(agreeing).explained(matched)),
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    let (model, values, mut differing) = (model(&graph, &inputs), graph.aig.values(&inputs), Vec::new());
    for ((name, differs), edges) in graph.outputs.into_iter().zip(graph.compared) {
        if values.of(differs) {
            let [first, second] = edges.map(|edge| digit(values.of(edge)));
            differing.push(DifferingOutput { name, first, second });
        }
    }
    let names = listed_names(differing.iter().map(|output| output.name.as_str()));
    let finding = Finding::Witness(Mode::Taut, Run::Miter { model, differing, fault: None });
    Ok(finding
        .worded("Not equivalent.")
        .explained(format!("For this input they differ on {names}. {matched}")))
}
