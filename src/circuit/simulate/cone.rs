//! Simulates all that lies below several roots, and gives the value of each.

use super::simulator::{edge_value, run_gates};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};

const WORDS: usize = 8;
/// The patterns of one run.
pub const PATTERNS: usize = 64 * WORDS;

/// One bit for each pattern.
pub type Block = [u64; WORDS];

pub fn block_of(mut bit: impl FnMut(usize) -> bool) -> Block {
    std::array::from_fn(|word| (0..64).fold(0, |bits, at| bits | u64::from(bit(64 * word + at)) << at))
}

pub struct Simulation {
    /// The positions of the inputs that the roots depend on.
    pub support: Vec<usize>,
    gates: Vec<(usize, [Lit; 2])>,
    roots: Vec<Lit>,
    /// False, the support, then the gates.
    values: Vec<Block>,
}

impl Simulation {
    pub fn new(aig: &Aig, roots: &[Lit]) -> Simulation {
        let support = aig.support(roots);
        let mut images = vec![Lit::FALSE; aig.len()];
        for (at, &position) in support.iter().enumerate() {
            images[aig.inputs()[position].node()] = Lit::of(1 + at);
        }
        let mut gates = Vec::new();
        for (gate, operands) in aig.gates(roots) {
            images[gate] = Lit::of(1 + support.len() + gates.len());
            gates.push((images[gate].node(), operands.map(|operand| operand.through(&images))));
        }
        let values = vec![Block::default(); 1 + support.len() + gates.len()];
        Simulation { support, gates, roots: roots.iter().map(|root| root.through(&images)).collect(), values }
    }

    pub fn work_of_one_run(&self) -> u64 {
        20 + 5 * self.values.len() as u64
    }

    /// The roots' values. `input` gives the patterns for each index into the support.
    pub fn run(
        &mut self,
        mut input: impl FnMut(usize) -> Block,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Block>, Stop> {
        budget.spend(self.work_of_one_run())?;
        for at in 0..self.support.len() {
            self.values[1 + at] = input(at);
        }
        run_gates(&mut self.values, &self.gates);
        Ok(self.roots.iter().map(|&root| edge_value(&self.values, root)))
    }
}
