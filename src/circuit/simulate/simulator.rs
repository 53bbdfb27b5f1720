//! The values of gates and edges, one bit for each pattern. An edge's node is an index into `slots`.
//!
//! All is inlined, so that each user gets loops of a fixed length over only the shapes that it has.

use crate::circuit::aig::{Lit, Shape};
use std::borrow::Borrow;

/// Runs conjunctions in order. Each names the slot that it writes, and its operands.
#[inline(always)]
pub fn run_gates<const WORDS: usize>(slots: &mut [[u64; WORDS]], gates: &[(usize, [Lit; 2])]) {
    for &(output, operands) in gates {
        slots[output] = gate_value(slots, Shape::And(operands));
    }
}

#[inline(always)]
pub fn gate_value<const WORDS: usize>(slots: &[impl Borrow<[u64; WORDS]>], shape: Shape) -> [u64; WORDS] {
    match shape {
        Shape::And([a, b]) => combine(slots, [a, b, b], |a, b, _| a & b),
        Shape::Xor([a, b]) => combine(slots, [a, b, b], |a, b, _| a ^ b),
        Shape::Mux(edges) => combine(slots, edges, |a, b, c| a & b | !a & c),
        Shape::Majority(edges) => combine(slots, edges, |a, b, c| a & b | c & (a | b)),
    }
}

#[inline(always)]
pub fn edge_value<const WORDS: usize>(slots: &[[u64; WORDS]], edge: Lit) -> [u64; WORDS] {
    combine(slots, [edge; 3], |a, _, _| a)
}

#[inline(always)]
fn combine<const WORDS: usize>(
    slots: &[impl Borrow<[u64; WORDS]>],
    [a, b, c]: [Lit; 3],
    gate: impl Fn(u64, u64, u64) -> u64,
) -> [u64; WORDS] {
    let (x, y, z) = (slots[a.node()].borrow(), slots[b.node()].borrow(), slots[c.node()].borrow());
    let mut result = [0; WORDS];
    for word in 0..WORDS {
        result[word] = gate(x[word] ^ a.mask(), y[word] ^ b.mask(), z[word] ^ c.mask());
    }
    result
}
