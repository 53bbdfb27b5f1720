//! Any question as one graph with named inputs, to be drawn or exported.

use crate::aig::Lit;
use crate::format::circuit::{self, Circuit};
use crate::format::{Export, Problem, detect, dimacs};
use crate::limits::Budget;
use crate::options::{Format, Options};
use crate::source::Error;

/// The graph that is true for the witnesses of a source in any format.
pub fn problem(text: &str, options: &Options, budget: &Budget) -> Result<Problem, Error> {
    match options.format.unwrap_or_else(|| detect(text)) {
        Format::Dimacs => {
            let (aig, goal) = dimacs::read(text, budget)?.cnf.to_graph(options.two_level);
            let input_names = (1..=aig.input_count()).map(|variable| variable.to_string()).collect();
            Ok(Problem { aig, goal, input_names, outputs: Vec::new() })
        }
        format => Ok(of_circuit(circuit::read(text, format, options.two_level, budget)?, options)),
    }
}

pub fn export(text: &str, form: Export, options: &Options, budget: &Budget) -> Result<Vec<u8>, Error> {
    Ok(problem(text, options, budget)?.export(form))
}

/// Can some output be 1?
pub(super) fn of_circuit(
    Circuit { mut aig, input_names, output_names, outputs, .. }: Circuit,
    options: &Options,
) -> Problem {
    let goal = aig.any(outputs.iter().copied());
    exclude(
        Problem { aig, goal, input_names, outputs: output_names.into_iter().zip(outputs).collect() },
        options,
    )
}

/// Makes the goal false for the models that the options rule out.
pub(super) fn exclude(mut problem: Problem, options: &Options) -> Problem {
    for model in &options.exclude {
        let inputs = problem.input_names.iter().zip(problem.aig.inputs());
        let changes: Vec<Lit> =
            inputs.filter_map(|(name, input)| Some(input.negate_if(model.get(name)? != "0"))).collect();
        let differs = problem.aig.any(changes);
        problem.goal = problem.aig.and(problem.goal, differs);
    }
    problem
}
