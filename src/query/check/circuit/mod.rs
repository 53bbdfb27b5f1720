//! Questions that are asked of bits: circuits, clauses, the equivalence of two sides, and exports.

mod caveat;
mod equiv;
mod functions;
mod parameters;
mod ports;
mod problem;
mod satisfy;
#[cfg(test)]
mod tests;
mod word_miter;

pub use caveat::caveat;
pub use equiv::{difference, equiv, equiv_as, miter};
pub use problem::{export, problem};
pub use satisfy::check;
pub use word_miter::WordMiter;

use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::Error;
use crate::circuit::cnf;
use crate::format::Problem;
use crate::report::{Input, Report};
use crate::solve::{Settings, Solved, Verdict, bits};

/// Searches a graph, and fills in all of the report that does not depend on what the graph means.
fn search(
    problem: &Problem,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<Option<Vec<bool>>, Error> {
    report.stats.inputs = problem.input_names.len();
    report.inputs = problem.input_names.iter().map(|name| one_bit(name.clone())).collect();
    let solved = bits::solve(&problem.aig, problem.goal, &Settings::of(options), budget);
    let witness = conclude(solved, options, report);
    if options.stats
        && let Ok(encoding) = cnf::compact(&problem.aig, problem.goal, budget)
    {
        let (variables, clauses) = encoding.cnf.size();
        report.stats.cnf_variables.get_or_insert(variables);
        report.stats.cnf_clauses.get_or_insert(clauses);
    }
    let witness = witness?;
    report.model =
        witness.as_ref().map(|values| model(problem.input_names.iter().cloned(), values.iter().copied()));
    Ok(witness)
}

/// Notes how the search went, and returns its witness.
fn conclude<Model>(
    solved: Solved<Model>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Model>, Error> {
    report.engine = Some(solved.engine);
    report.stats.ands = solved.ands;
    (report.stats.cnf_variables, report.stats.cnf_clauses) = solved.cnf.unzip();
    match solved.verdict {
        Verdict::Witness(model) => Ok(Some(model)),
        Verdict::Proved(_) => {
            report.circuit.note_certificate(options, solved.verdict.certificate());
            Ok(None)
        }
        Verdict::Unknown(reason) => Err(reason.into()),
    }
}

fn one_bit(name: String) -> Input {
    Input { name, type_name: "bit".into(), bits: 1, signed: false }
}

fn digit(value: bool) -> String {
    u8::from(value).to_string()
}

fn model(names: impl Iterator<Item = String>, values: impl Iterator<Item = bool>) -> crate::report::Model {
    names.zip(values.map(digit)).collect()
}

/// The first few names, as in "`a`, `b` and 3 more".
fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    super::listed(names.map(|name| format!("`{name}`")))
}
