//! Many random runs at once.

use super::goal::{Found, Goal};
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::simulate::{edge_value, run_gates};
use crate::machine::model::Machine;

const WORDS: usize = 4;
pub type Lanes = [u64; WORDS];

/// One run to a bit. The same seed gives the same runs.
pub struct Runs<'a> {
    machine: &'a Machine,
    gates: Vec<(usize, [Lit; 2])>,
    free: Vec<usize>,
    slots: Vec<Lanes>,
    random: fastrand::Rng,
    is_started: bool,
}

impl<'a> Runs<'a> {
    pub fn new(Safety { machine, bad }: &'a Safety, seed: u64) -> Runs<'a> {
        let roots: Vec<Lit> = machine.nexts().chain([machine.constraint, *bad]).collect();
        let (mut slots, mut random) = (vec![[0; WORDS]; machine.aig.len()], fastrand::Rng::with_seed(seed));
        for (input, register) in machine.aig.inputs().iter().zip(machine.registers_by_position()) {
            let reset = register.and_then(|register| register.reset).map(|reset| Lit::constant(reset).mask());
            slots[input.node()] = std::array::from_fn(|_| reset.unwrap_or_else(|| random.u64(..)));
        }
        let free =
            machine.free_inputs().into_iter().map(|position| machine.aig.inputs()[position].node()).collect();
        Runs { machine, gates: machine.aig.gates(&roots).collect(), free, slots, random, is_started: false }
    }

    pub fn step_work(&self) -> u64 {
        2 * self.gates.len() as u64 + 10 * self.machine.aig.input_count() as u64 + 30
    }

    pub fn step(&mut self, budget: &Budget) -> Result<(), Stop> {
        budget.spend(self.step_work())?;
        if std::mem::replace(&mut self.is_started, true) {
            let state: Vec<Lanes> = self.machine.nexts().map(|next| self.value(next)).collect();
            for (register, value) in self.machine.registers.iter().zip(state) {
                self.slots[register.current.node()] = value;
            }
            for &input in &self.free {
                // Deep states often need an input to keep its value, so in half the runs it changes seldom or never.
                let [first, second, third, fourth] = std::array::from_fn(|_| self.random.u64(..));
                let [_, _, seldom, never] = self.slots[input];
                self.slots[input] = [first, second, seldom ^ first & second & third & fourth, never];
            }
        }
        run_gates(&mut self.slots, &self.gates);
        Ok(())
    }

    pub fn value(&self, edge: Lit) -> Lanes {
        edge_value(&self.slots, edge)
    }
}

#[derive(Default)]
pub struct Simulation {
    seed: u64,
}

impl Method<Goal> for Simulation {
    /// Half of the turn goes to one long batch of runs, and the rest to shorter and shorter ones.
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let (safety, slice) = (&goal.plain, turn.slice());
        loop {
            self.seed += 1;
            slice.spend(10 * safety.machine.aig.len() as u64)?;
            let mut runs = Runs::new(safety, self.seed);
            let length = (slice.work_left() / 2 / runs.step_work()).max(turn.share / 256 / runs.step_work());
            let length = length.clamp(8, safety.machine.max_steps() as u64);
            if let Some((last, lane)) = first_bad(&mut runs, safety, length, &slice)? {
                let (mut again, mut steps) = (Runs::new(safety, self.seed), Vec::new());
                for _ in 0..=last {
                    again.step(turn.budget)?;
                    let bit = |&input: &Lit| again.value(input)[lane / 64] >> (lane % 64) & 1 == 1;
                    steps.push(safety.machine.aig.inputs().iter().map(bit).collect());
                }
                return Ok(Verdict::Witness(Found::Steps(steps)));
            }
        }
    }
}

/// The step and the run.
fn first_bad(
    runs: &mut Runs,
    safety: &Safety,
    length: u64,
    budget: &Budget,
) -> Result<Option<(u64, usize)>, Stop> {
    let mut alive = [u64::MAX; WORDS];
    for step in 0..length {
        runs.step(budget)?;
        let (allowed, bad) = (runs.value(safety.machine.constraint), runs.value(safety.bad));
        for word in 0..WORDS {
            alive[word] &= allowed[word];
            if alive[word] & bad[word] != 0 {
                return Ok(Some((step, 64 * word + (alive[word] & bad[word]).trailing_zeros() as usize)));
            }
        }
        if alive == [0; WORDS] {
            break;
        }
    }
    Ok(None)
}
