//! Equality and order.

use crate::circuit::aig::{Aig, Lit};

pub fn equal(aig: &mut Aig, a: &[Lit], b: &[Lit]) -> Lit {
    // From the top, so that tests of one word against small constants share the test of its high bits.
    a.iter().zip(b).rev().fold(Lit::TRUE, |all, (&a, &b)| {
        let differ = aig.xor(a, b);
        aig.and(all, !differ)
    })
}

/// The highest bit that differs decides: four gates a bit.
fn less(aig: &mut Aig, pairs: impl Iterator<Item = (Lit, Lit)>) -> Lit {
    pairs.fold(Lit::FALSE, |less_below, (a, b)| {
        let (less, greater) = (aig.and(!a, b), aig.and(a, !b));
        let kept = aig.and(!greater, less_below);
        aig.or(less, kept)
    })
}

pub fn unsigned_less(aig: &mut Aig, a: &[Lit], b: &[Lit]) -> Lit {
    less(aig, a.iter().copied().zip(b.iter().copied()))
}

pub fn signed_less(aig: &mut Aig, a: &[Lit], b: &[Lit]) -> Lit {
    let top = a.len() - 1;
    less(aig, (0..top).map(|at| (a[at], b[at])).chain([(b[top], a[top])]))
}
