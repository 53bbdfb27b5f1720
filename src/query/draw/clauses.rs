//! The source's own clauses, or Tseitin's for the nodes of a drawing, numbered as in the DIMACS export.

use super::drawing::Drawing;
use super::network::Network;
use crate::circuit::cnf::{Encoding, dimacs_number, tseitin_gate};
use crate::report::drawing::{Clause, GraphNode};
use rustc_hash::{FxHashMap, FxHashSet};

/// Of a box, the clauses of only this many gates are listed, those nearest to its result.
const MAX_GATES_PER_BOX: usize = 4;
const MAX_OWN_CLAUSES: usize = 400;

/// The clauses, and the names of the input bits among their variables.
pub fn list(
    network: &Network,
    (encoding, are_own): (&Encoding, bool),
    drawing: &Drawing,
) -> (Vec<Clause>, Vec<(u32, String)>) {
    let mut drawn_as = FxHashMap::default();
    for (position, unit) in drawing.units.iter().enumerate() {
        drawn_as
            .extend(drawing.gates(unit).iter().rev().take(MAX_GATES_PER_BOX).map(|&gate| (gate, position)));
    }
    let roots = network.roots();
    let is_constant = roots.iter().all(|root| root.as_constant().is_some());
    let is_root = |top: &GraphNode| roots.iter().any(|root| top.bits == [root.code()]);
    let goal = drawing.graph.nodes.first().filter(|top| is_root(top)).map(|_| 0);

    let (mut clauses, mut names, mut named) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (index, literals) in encoding.cnf.clauses().enumerate() {
        let gate = if is_constant || are_own { None } else { tseitin_gate(encoding, index) };
        let node = gate.map_or(goal, |gate| drawn_as.get(&gate).copied()).filter(|_| !are_own);
        if node.is_none() && !(are_own && index < MAX_OWN_CLAUSES) {
            continue;
        }
        clauses.push(Clause { literals: literals.iter().map(|&lit| dimacs_number(lit)).collect(), node });
        for variable in literals.iter().map(|lit| lit.node()).filter(|&variable| named.insert(variable)) {
            names.extend(network.name_of(encoding, variable));
        }
    }
    (clauses, names)
}
