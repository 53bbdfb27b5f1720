//! The most general solution of a constraint, bit by bit.

use super::chunks::Bit;
use crate::base::limits::Stop;
use crate::circuit::diagram::{Bdd, Edge};
use crate::solve::quantified::Circuit;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each input, by position, a function of fresh bits, which have the inputs' own levels.
///
/// The functions walk down the constraint's diagram: each bit copies its fresh bit, unless that leads
/// to false. So they always give a solution, and give any solution when the fresh bits are that solution.
pub fn parametrise(bdd: &mut Bdd, constraint: Edge, order: &[usize]) -> Result<Vec<Edge>, Stop> {
    let mut by_level = vec![Vec::new(); order.len()];
    for edge in bdd.reachable(constraint)? {
        if let Some((level, children)) = bdd.split(edge) {
            by_level[level].push((edge, children));
        }
    }
    // The fresh values for which the walk reaches each edge.
    let mut reaches = FxHashMap::from_iter([(constraint, Edge::TRUE)]);
    let mut functions = vec![Edge::FALSE; order.len()];
    for (level, decisions) in by_level.iter().enumerate() {
        let mut function = bdd.variable(level)?;
        for (edge, [low, high]) in decisions {
            if *low == Edge::FALSE || *high == Edge::FALSE {
                function = bdd.ite(reaches[edge], Edge::constant(*low == Edge::FALSE), function)?;
            }
        }
        for (edge, children) in decisions {
            for (&child, taken) in
                children.iter().zip([!function, function]).filter(|(child, _)| child.as_constant().is_none())
            {
                let this_way = bdd.and(reaches[edge], taken)?;
                let any_way = bdd.or(this_way, reaches.get(&child).copied().unwrap_or(Edge::FALSE))?;
                reaches.insert(child, any_way);
            }
        }
        functions[order[level]] = function;
    }
    Ok(functions)
}

/// Orders that keep together the bits that an equation links. Later bits are solved for earlier ones.
pub fn orders(circuit: &Circuit, bits: &[Bit]) -> Vec<Vec<usize>> {
    let groups = groups(circuit);
    let last_word = bits.last().map_or(0, |bit| bit.word);
    let mut orders = Vec::new();
    // Word by word, then interleaved from the lowest bits and from the highest.
    for direction in [0, 1, -1] {
        // Each of the first few words gets its turn to be the one that is solved for.
        for solved_for in [last_word, 0, 1, 2] {
            let mut order: Vec<usize> = (0..groups.len()).collect();
            order.sort_by_key(|&position| {
                let key =
                    |bit: &Bit| (direction * i64::from(bit.at), bit.word == solved_for, bit.word, bit.at);
                (groups[position], bits.get(position).map(key))
            });
            if !orders.contains(&order) {
                orders.push(order);
            }
        }
    }
    orders
}

/// For each input, a number that it shares with the inputs that a chain of conjuncts links it to.
fn groups(circuit: &Circuit) -> Vec<usize> {
    let aig = &circuit.aig;
    let (mut waiting, mut seen, mut conjuncts) = (circuit.roots.clone(), FxHashSet::default(), Vec::new());
    while let Some(lit) = waiting.pop() {
        match aig.operands(lit.node()) {
            _ if !seen.insert(lit) => {}
            Some(operands) if !lit.is_negated() => waiting.extend(operands),
            _ => conjuncts.push(lit),
        }
    }
    let mut leaders: Vec<usize> = (0..aig.len()).collect();
    for (gate, operands) in aig.gates(&conjuncts) {
        let [left, right] = operands.map(|operand| leader(&mut leaders, operand.node()));
        (leaders[left], leaders[right], leaders[gate]) = (left.min(right), left.min(right), left.min(right));
    }
    aig.inputs().iter().map(|input| leader(&mut leaders, input.node())).collect()
}

fn leader(leaders: &mut [usize], mut node: usize) -> usize {
    while leaders[node] != node {
        leaders[node] = leaders[leaders[node]];
        node = leaders[node];
    }
    node
}
