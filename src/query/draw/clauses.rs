//! Tseitin's clauses for the nodes of a drawing, numbered as in the DIMACS export.

use super::drawing::{Drawing, Unit};
use super::network::Network;
use crate::circuit::aig::Node;
use crate::circuit::cnf::{Encoding, dimacs_number, tseitin_gate};
use crate::report::drawing::{Clause, GraphNode};
use rustc_hash::{FxHashMap, FxHashSet};

/// Of a box, the clauses of only this many gates are listed, those nearest to its result.
const MAX_GATES_PER_BOX: usize = 4;

/// The clauses, and the names of the input bits among their variables. Gives the drawing its variables.
pub fn list(
    network: &Network,
    encoding: &Encoding,
    drawing: &mut Drawing,
) -> (Vec<Clause>, Vec<(u32, String)>) {
    let variables = encoding.variables(&network.aig);
    let mut drawn_as = FxHashMap::default();
    for (position, unit) in drawing.units.iter().enumerate() {
        drawn_as
            .extend(drawing.gates(unit).iter().rev().take(MAX_GATES_PER_BOX).map(|&gate| (gate, position)));
        if let Unit::Node(node) = *unit {
            drawing.graph.nodes[position].variable =
                Some(variables[node].node() as u32).filter(|&number| number != 0);
        }
    }
    let roots = network.roots();
    let is_constant = roots.iter().all(|root| root.as_constant().is_some());
    let is_root = |top: &GraphNode| roots.iter().any(|root| top.bits == [root.code()]);
    let goal = drawing.graph.nodes.first().filter(|top| is_root(top)).map(|_| 0);

    let (mut clauses, mut names, mut named) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (index, literals) in encoding.cnf.clauses().enumerate() {
        let gate = if is_constant { None } else { tseitin_gate(encoding, index) };
        let Some(node) = gate.map_or(goal, |gate| drawn_as.get(&gate).copied()) else { continue };
        clauses.push(Clause { literals: literals.iter().map(|&lit| dimacs_number(lit)).collect(), node });
        for variable in literals.iter().map(|lit| lit.node()).filter(|&variable| named.insert(variable)) {
            if let Node::Input(position) = network.aig.node(encoding.nodes[variable]) {
                names.push((variable as u32, network.bit_names[position].clone()));
            }
        }
    }
    (clauses, names)
}
