//! Ripple-carry addition, subtraction and negation.

use super::builder::inverted;
use crate::base::sort;
use crate::circuit::aig::{Aig, Lit};

pub struct Sum {
    pub bits: Vec<Lit>,
    /// Out of the top bit. After a subtraction it says that nothing was borrowed.
    pub carry: Lit,
    carry_into_top: Lit,
}

impl Sum {
    /// Whether the signed result does not fit.
    pub fn overflows(&self, aig: &mut Aig) -> Lit {
        aig.xor(self.carry, self.carry_into_top)
    }
}

/// The sum and the carry, in three gates.
fn half_adder(aig: &mut Aig, a: Lit, b: Lit) -> (Lit, Lit) {
    let (both, neither) = (aig.and(a, b), aig.and(!a, !b));
    (aig.and(!both, !neither), both)
}

/// The sum and the carry, in seven gates.
fn full_adder(aig: &mut Aig, a: Lit, b: Lit, carry: Lit) -> (Lit, Lit) {
    let mut sorted = [a, b, carry];
    sort::ascending(&mut sorted);
    if sorted[0] == Lit::TRUE {
        let (sum, carry) = half_adder(aig, !sorted[1], !sorted[2]);
        return (!sum, !carry);
    }
    let (partial, first_carry) = half_adder(aig, a, b);
    let (sum, second_carry) = half_adder(aig, partial, carry);
    (sum, aig.or(first_carry, second_carry))
}

pub fn sum(aig: &mut Aig, a: &[Lit], b: &[Lit], carry: Lit) -> Sum {
    let mut result = Sum { bits: Vec::with_capacity(a.len()), carry, carry_into_top: carry };
    for (&a, &b) in a.iter().zip(b) {
        let (bit, carry) = full_adder(aig, a, b, result.carry);
        result.bits.push(bit);
        result.carry_into_top = std::mem::replace(&mut result.carry, carry);
    }
    result
}

pub fn difference(aig: &mut Aig, a: &[Lit], b: &[Lit]) -> Sum {
    sum(aig, a, &inverted(b), Lit::TRUE)
}

/// Negation keeps the bits up to the lowest one that is set, and flips the rest.
pub fn negate_if(aig: &mut Aig, a: &[Lit], negate: Lit) -> Vec<Lit> {
    let mut set_below = Lit::FALSE;
    a.iter()
        .map(|&bit| {
            let flips = aig.and(negate, set_below);
            set_below = aig.or(set_below, bit);
            aig.xor(bit, flips)
        })
        .collect()
}
