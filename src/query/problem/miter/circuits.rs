//! The graph that says where two circuits differ.

use super::ports::{self, Kind};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::format::Graph;
use crate::format::circuit::Circuit;
use crate::report::Report;
use crate::report::circuit::Matched;

pub fn of_circuits(
    first: Circuit,
    second: Circuit,
    report: &mut Report,
    budget: &Budget,
) -> Result<Graph, Error> {
    let Circuit { mut aig, mut input_names, output_names, outputs: first_outputs, is_named, .. } = first;
    let are_named = |ports: usize| is_named[ports] && second.is_named[ports];
    let inputs = ports::pair(Kind::Input, &input_names, &second.input_names, are_named(0))?;
    let outputs = ports::pair(Kind::Output, &output_names, &second.output_names, are_named(1))?;
    report.warnings.extend(inputs.warning.into_iter().chain(outputs.warning));

    let mut shared = Vec::new();
    for (partner, name) in inputs.partners.into_iter().zip(second.input_names) {
        input_names.extend(partner.is_none().then_some(name));
        shared.push(match partner {
            Some(position) => aig.inputs()[position],
            None => aig.input(),
        });
    }
    let mut compared: Vec<[Lit; 2]> = first_outputs.iter().map(|&output| [output; 2]).collect();
    let second_outputs = aig.import(&second.aig, &second.outputs, &shared, budget)?;
    for (partner, output) in outputs.partners.into_iter().flatten().zip(second_outputs) {
        compared[partner][1] = output;
    }
    let differences: Vec<Lit> = compared.iter().map(|&[first, second]| aig.xor(first, second)).collect();
    let goal = aig.any(differences.iter().copied());
    let differing = output_names.into_iter().zip(differences).collect();
    report.circuit.matched = Some(Matched { inputs: inputs.by, outputs: outputs.by });
    Ok(Graph { outputs: differing, compared, ..Graph::new(aig, goal, input_names) })
}
