//! How likely a function is to be true, where its variables are independent.
//!
//! An edge and its negation each have a number of their own, since `1 - p` would lose a small one.

use super::bdd::{Bdd, Edge};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use num_bigint::BigUint;
use num_traits::Zero;

/// The root's probability, and its derivative by that of each level, which is Birnbaum's importance.
pub fn exact(bdd: &Bdd, root: Edge, by_level: &[f64]) -> (f64, Vec<f64>) {
    let edges = || (2..(root.code() | 1) + 1).map(Edge::from_code);
    let decisions = || edges().filter_map(|edge| Some((edge.code() as usize, bdd.split(edge)?)));
    let mut below = vec![0.0, 1.0];
    for (_, (level, children)) in decisions() {
        let [low, high] = children.map(|child| below[child.code() as usize]);
        below.push((1.0 - by_level[level]) * low + by_level[level] * high);
    }
    let (mut reached, mut slopes) = (vec![0.0; below.len()], vec![0.0; by_level.len()]);
    reached[root.code() as usize] = 1.0;
    for (code, (level, children)) in decisions().rev() {
        let [low, high] = children.map(|child| child.code() as usize);
        reached[low] += reached[code] * (1.0 - by_level[level]);
        reached[high] += reached[code] * by_level[level];
        slopes[level] += reached[code] * (below[high] - below[low]);
    }
    (below[root.code() as usize], slopes)
}

/// A lower and an upper bound, gate by gate. Two functions that rise with the same shared inputs are true together at
/// least as often as if they were independent (Harris), and of any others only Fréchet's bounds are known.
pub fn bounds(aig: &Aig, root: Lit, by_position: &[f64], budget: &Budget) -> Result<[f64; 2], Stop> {
    let mut readers = aig.references(&[root]);
    // By the code of an edge: its bounds, and the set of the inputs that it may rise with.
    let mut known = vec![([0.0; 2], BigUint::ZERO); 2 * aig.len()];
    known[Lit::TRUE.code() as usize].0 = [1.0; 2];
    for (position, (input, &chance)) in aig.inputs().iter().zip(by_position).enumerate() {
        known[input.code() as usize] = ([chance; 2], BigUint::from(1u8) << position);
        known[(!*input).code() as usize].0 = [1.0 - chance; 2];
    }
    for (gate, [left, right]) in aig.gates(&[root]) {
        budget.spend(200 + aig.input_count() as u64 / 8)?;
        let [a, b, not_a, not_b] = [left, right, !left, !right].map(|edge| &known[edge.code() as usize]);
        let meet = |pairs: [[&BigUint; 2]; 2]| pairs.iter().any(|&[x, y]| !(x & y).is_zero());
        let may_attract = meet([[&a.1, &b.1], [&not_a.1, &not_b.1]]);
        let may_repel = meet([[&a.1, &not_b.1], [&not_a.1, &b.1]]);
        let either = |end: usize| not_a.0[end] + not_b.0[end] - not_a.0[end] * not_b.0[end];
        let both = [
            if may_repel { (a.0[0] - not_b.0[1]).max(0.0) } else { a.0[0] * b.0[0] },
            if may_attract { a.0[1].min(b.0[1]) } else { a.0[1] * b.0[1] },
        ];
        let not_both = [
            if may_attract { not_a.0[0].max(not_b.0[0]) } else { either(0) },
            if may_repel { (not_a.0[1] + not_b.0[1]).min(1.0) } else { either(1) },
        ];
        (known[2 * gate], known[2 * gate + 1]) = ((both, &a.1 | &b.1), (not_both, &not_a.1 | &not_b.1));
        for node in [left.node(), right.node()] {
            readers[node] -= 1;
            if readers[node] == 0 {
                (known[2 * node].1, known[2 * node + 1].1) = Default::default();
            }
        }
    }
    Ok(known[root.code() as usize].0)
}
