//! The graph that says where two circuits differ.

use super::hierarchy::Propagation;
use super::ports;
use crate::base::limits::Budget;
use crate::base::options::Engine;
use crate::base::source::Error;
use crate::circuit::aig::{Aig, Lit};
use crate::format::Graph;
use crate::format::circuit::Circuit;
use crate::query::wording::counted;
use crate::report::{Remark, Report};

/// With the `texts` of the two, the cells that are found equal are merged.
pub fn of_circuits(
    [mut first, second]: [Circuit; 2],
    texts: Option<[&str; 2]>,
    report: &mut Report,
    budget: &Budget,
) -> Result<Graph, Error> {
    let names = [[&*first.input_names, &second.input_names], [&first.output_names, &second.output_names]];
    let [inputs, outputs] = ports::pair_all(names, [first.is_named, second.is_named], report)?;
    let mut aig = std::mem::replace(&mut first.aig, Aig::new(false));
    let mut input_names = std::mem::take(&mut first.input_names);

    let mut shared = Vec::new();
    for (partner, name) in inputs.into_iter().zip(&second.input_names) {
        input_names.extend(partner.is_none().then(|| name.clone()));
        shared.push(match partner {
            Some(position) => aig.inputs()[position],
            None => aig.input(),
        });
    }
    let mut compared: Vec<[Lit; 2]> = first.outputs.iter().map(|&output| [output; 2]).collect();
    let second_outputs = match texts.filter(|_| !first.cells.is_empty() && !second.cells.is_empty()) {
        Some(texts) => {
            let mut propagation = Propagation::new(texts);
            let outputs = propagation.import(&mut aig, [&first, &second], &shared, budget)?;
            if propagation.merged > 0 {
                let (pairs, cells) =
                    (counted(propagation.pairs_compared(), "pair"), counted(propagation.merged, "cell"));
                report.notes.push(Remark::new(format!("comparing {pairs} of models merged {cells}")));
                report.engine = Some(Engine::Hierarchy);
            }
            outputs
        }
        None => aig.import(&second.aig, &second.outputs, &shared, budget)?,
    };
    for (partner, output) in outputs.into_iter().flatten().zip(second_outputs) {
        compared[partner][1] = output;
    }
    let differences: Vec<Lit> = compared.iter().map(|&[first, second]| aig.xor(first, second)).collect();
    let goal = aig.any(differences.iter().copied());
    let differing = first.output_names.into_iter().zip(differences).collect();
    Ok(Graph { outputs: differing, compared, ..Graph::new(aig, goal, input_names) })
}
