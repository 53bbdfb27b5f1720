//! Several steps of a machine as one graph.

use super::model::Machine;
use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::circuit::aig::{Aig, Lit};

const GATE_WORK: u64 = 30;

pub struct Unrolling {
    pub aig: Aig,
    /// For each step, the edge of each input of the machine.
    pub frames: Vec<Vec<Lit>>,
    /// What is known of the registers at the step to come.
    state: Vec<Option<Lit>>,
}

impl Unrolling {
    /// From the resets, or else from any state.
    pub fn new(machine: &Machine, is_from_reset: bool) -> Unrolling {
        Unrolling::beside(Aig::new(true), machine, is_from_reset)
    }

    pub fn beside(aig: Aig, machine: &Machine, is_from_reset: bool) -> Unrolling {
        let start = |reset: Option<bool>| reset.filter(|_| is_from_reset).map(Lit::constant);
        let state =
            machine.registers_by_position().into_iter().map(|register| start(register?.reset)).collect();
        Unrolling { aig, frames: Vec::new(), state }
    }

    pub fn is_too_large(&self) -> bool {
        self.aig.len().max(self.frames.len() * self.state.len()) > MAX_GATES / 4
    }

    /// Adds a step, and gives these edges of the machine at it.
    pub fn push(&mut self, machine: &Machine, watched: &[Lit], budget: &Budget) -> Result<Vec<Lit>, Stop> {
        budget.spend(GATE_WORK * machine.aig.len() as u64 + 200)?;
        let inputs: Vec<Lit> =
            self.state.iter().map(|known| known.unwrap_or_else(|| self.aig.input())).collect();
        let roots: Vec<Lit> = watched.iter().copied().chain(machine.nexts()).collect();
        let mut images = self.aig.import(&machine.aig, &roots, &inputs, budget)?;
        for (register, next) in machine.registers.iter().zip(images.split_off(watched.len())) {
            self.state[machine.position(register.current)] = Some(next);
        }
        self.frames.push(inputs);
        Ok(images)
    }
}
