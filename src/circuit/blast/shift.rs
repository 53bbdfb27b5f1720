//! Barrel shifters.

use super::builder::select;
use crate::circuit::aig::{Aig, Lit};

/// Moves bits toward position 0, and brings in `fill`.
pub fn right(aig: &mut Aig, a: &[Lit], count: &[Lit], fill: Lit) -> Vec<Lit> {
    let stages = a.len().next_power_of_two().ilog2() as usize;
    let mut bits = a.to_vec();
    for (stage, &moves) in count[..stages].iter().enumerate().filter(|(_, moves)| **moves != Lit::FALSE) {
        let moved: Vec<Lit> = (0..a.len()).map(|at| *bits.get(at + (1 << stage)).unwrap_or(&fill)).collect();
        bits = select(aig, moves, &moved, &bits);
    }
    let too_far = count[stages..].iter().fold(Lit::FALSE, |any, &bit| aig.or(any, bit));
    select(aig, too_far, &vec![fill; a.len()], &bits)
}

pub fn left(aig: &mut Aig, a: &[Lit], count: &[Lit]) -> Vec<Lit> {
    let mirrored: Vec<Lit> = a.iter().rev().copied().collect();
    let mut bits = right(aig, &mirrored, count, Lit::FALSE);
    bits.reverse();
    bits
}
