//! Do two sides compute the same? They do if no input makes their miter true.

mod functions;
#[cfg(all(test, feature = "extended"))]
mod tests;

use super::check::bits;
use super::problem::bits::digit;
use super::problem::miter::ports;
use super::problem::{Body, Document, Failure, Problem};
use super::wording::listed_names;
use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::Error;
use crate::report::circuit::{DifferingOutput, Side};
use crate::report::{Answer, Report};
use crate::solve::Verdict;

/// Whether two C functions, or two sources in the other formats, agree on every input. On `no` the model is an input
/// where they differ.
///
/// ```
/// let (first, second) = ("unsigned f(unsigned x) { return x * 2; }", "unsigned g(unsigned x) { return x << 1; }");
/// assert_eq!(bitproof::equiv(first, second, &Default::default()).answer, Some(bitproof::Answer::Yes));
/// ```
#[cfg(feature = "extended")]
pub fn equiv(first: &str, second: &str, options: &Options) -> Report {
    compare(&[first, second].map(|text| Document::new(text, options)), options, &Budget::new(options.timeout))
}

pub fn compare(sides: &[Document; 2], options: &Options, budget: &Budget) -> Report {
    let mut report = sides[0].empty_report(options);
    let result = Problem::miter(sides, options, &mut report, budget).and_then(|problem| {
        Ok(match &problem.body {
            Body::Functions(miter) => functions::compare(miter, options, &mut report, budget),
            _ => compare_bits(problem, &mut report, budget),
        }?)
    });
    let side = result.as_ref().err().and_then(|failure| failure.1);
    let source = &sides[usize::from(side == Some(Side::Second))].source;
    let mut report = report.finish(result.map_err(|Failure(error, _)| error), source, budget);
    if report.error.is_some() {
        report.circuit.side = side;
    }
    report
}

fn compare_bits(miter: Problem, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let matched = report.circuit.matched.map(ports::describe).unwrap_or_default();
    let agreeing = if miter.options.exclude.is_empty() {
        "Equivalent: the outputs agree for every input."
    } else {
        "The outputs agree for every input that is not excluded."
    };
    let (graph, verdict) = bits::search(miter, report, budget)?;
    let values = match verdict {
        Verdict::Witness(inputs) => graph.aig.values(&inputs),
        Verdict::Proved(_) => {
            report.answer = Some(Answer::Yes);
            report.verdict = Some(agreeing.into());
            report.explanation = Some(matched);
            return Ok(());
        }
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    for ((name, differs), edges) in graph.outputs.into_iter().zip(graph.compared) {
        if values.of(differs) {
            let [first, second] = edges.map(|edge| digit(values.of(edge)));
            report.circuit.differing.push(DifferingOutput { name, first, second });
        }
    }
    let names = listed_names(report.circuit.differing.iter().map(|output| output.name.as_str()));
    report.answer = Some(Answer::No);
    report.verdict = Some("Not equivalent.".into());
    report.explanation = Some(format!("For this input they differ on {names}. {matched}"));
    Ok(())
}
