//! What the circuits of all operations are built with.

use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::circuit::aig::{Aig, Lit};

const WORK_PER_GATE: u64 = 25;

/// The graph under construction, for circuits so large that they must mind the limits as they grow.
pub struct Builder<'a> {
    pub aig: &'a mut Aig,
    pub budget: &'a Budget,
}

impl Builder<'_> {
    /// Charges for about this many gates.
    pub fn charge(&self, gates: usize) -> Result<(), Stop> {
        if self.aig.len() > MAX_GATES {
            return Err(Stop::Gates);
        }
        self.budget.spend(gates as u64 * WORK_PER_GATE)
    }
}

pub fn sign(bits: &[Lit]) -> Lit {
    bits[bits.len() - 1]
}

pub fn inverted(bits: &[Lit]) -> Vec<Lit> {
    bits.iter().map(|&bit| !bit).collect()
}

pub fn select(aig: &mut Aig, condition: Lit, then: &[Lit], otherwise: &[Lit]) -> Vec<Lit> {
    then.iter().zip(otherwise).map(|(&a, &b)| aig.mux(condition, a, b)).collect()
}
