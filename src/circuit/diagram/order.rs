//! Heuristics for the order of the variables.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit, Node};
use std::cmp::Reverse;

/// FANIN, of Malik and others: depth first, the deeper operand first.
pub fn fanin(aig: &Aig, roots: &[Lit]) -> Vec<usize> {
    let mut depths = vec![0u32; aig.len()];
    for (gate, [left, right]) in aig.gates(roots) {
        depths[gate] = 1 + depths[left.node()].max(depths[right.node()]);
    }
    let (mut seen, mut waiting, mut order) = (vec![false; aig.len()], roots.to_vec(), Vec::new());
    waiting.sort_by_key(|root| depths[root.node()]);
    while let Some(lit) = waiting.pop() {
        match aig.node(lit.node()) {
            _ if std::mem::replace(&mut seen[lit.node()], true) => {}
            Node::False => {}
            Node::Input(position) => order.push(position),
            Node::And(left, right) if depths[left.node()] >= depths[right.node()] => {
                waiting.extend([right, left])
            }
            Node::And(left, right) => waiting.extend([left, right]),
        }
    }
    completed(aig, order)
}

/// DEPTH_FANOUT, of Minato: each gate shares its weight among its operands, the heaviest input
/// comes next and is taken out of the circuit, and so on.
pub fn depth_fanout(aig: &Aig, roots: &[Lit], budget: &Budget) -> Result<Vec<usize>, Stop> {
    let gates: Vec<_> = aig.gates(roots).collect();
    let (mut left, mut order) = (aig.support(roots), Vec::new());
    let node_of = |position: usize| aig.inputs()[position].node();
    let (mut present, mut weights) = (vec![true; aig.len()], vec![0f64; aig.len()]);
    while !left.is_empty() {
        budget.spend(8 * gates.len() as u64 + aig.len() as u64)?;
        for (gate, operands) in &gates {
            present[*gate] = operands.iter().any(|operand| present[operand.node()]);
        }
        weights.fill(0.0);
        roots.iter().for_each(|root| weights[root.node()] = 1.0);
        for (gate, operands) in gates.iter().rev() {
            let takers = operands.iter().filter(|operand| present[operand.node()]);
            let share = weights[*gate] / takers.clone().count() as f64;
            takers.for_each(|operand| weights[operand.node()] += share);
        }
        let weight = |at: usize| weights[node_of(left[at])];
        let heaviest = (1..left.len()).fold(0, |best, at| if weight(at) > weight(best) { at } else { best });
        present[node_of(left[heaviest])] = false;
        order.push(left.remove(heaviest));
    }
    Ok(completed(aig, order))
}

/// Truth values first, then the bits of all words interleaved, highest first. The words rank by their
/// first bits in `order`. Neighbouring inputs form words of the given `widths`, lowest bit first.
pub fn interleaved(order: &[usize], widths: &[u32]) -> Vec<usize> {
    let bits: Vec<(usize, u32)> =
        widths.iter().enumerate().flat_map(|(word, &width)| (0..width).map(move |bit| (word, bit))).collect();
    let mut ranks = vec![0; widths.len()];
    for (rank, &position) in order.iter().enumerate().rev() {
        if let Some(&(word, _)) = bits.get(position) {
            ranks[word] = rank;
        }
    }
    let mut order = order.to_vec();
    order.sort_by_key(|&position| {
        bits.get(position)
            .filter(|&&(word, _)| widths[word] > 1)
            .map(|&(word, bit)| (Reverse(bit), ranks[word]))
    });
    order
}

/// The different orders that are worth a try, most promising first.
pub fn candidates(
    aig: &Aig,
    roots: &[Lit],
    widths: &[u32],
    budget: &Budget,
) -> Result<Vec<Vec<usize>>, Stop> {
    /// DEPTH_FANOUT is quadratic, so it is left out for a large graph.
    const DEPTH_FANOUT_WORK: u64 = 100_000_000;
    budget.spend(20 * aig.len() as u64)?;
    let mut plain = vec![fanin(aig, roots)];
    if 8 * aig.len() as u64 * aig.support(roots).len() as u64 <= DEPTH_FANOUT_WORK {
        plain.push(depth_fanout(aig, roots, budget)?);
    }
    let mut all: Vec<_> = plain.iter().map(|order| interleaved(order, widths)).collect();
    all.extend(plain);
    if widths.iter().any(|&width| width > 1) {
        all.push(all[0].iter().rev().copied().collect());
        all.push((0..aig.input_count()).rev().collect());
    }
    Ok((0..all.len()).filter(|&at| !all[..at].contains(&all[at])).map(|at| all[at].clone()).collect())
}

/// Adds the inputs that are missing.
fn completed(aig: &Aig, mut order: Vec<usize>) -> Vec<usize> {
    let mut missing = vec![true; aig.input_count()];
    order.iter().for_each(|&position| missing[position] = false);
    order.extend((0..aig.input_count()).filter(|&position| missing[position]));
    order
}
