//! Tries edge values, the goal's own constants and random values.

use super::edges::{EDGE_VALUES, try_edge_values};
use super::kernel::LANES;
use super::lanes::Program;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::low_mask;
use crate::solve::Verdict;
use crate::solve::goal::{Lazy, WordGoal};
use crate::term::{Term, Terms};
use fastrand::Rng;

const WORK_PER_VARIABLE: u64 = 5 * LANES as u64;

/// Simulation in lanes. Where the goal is too large or too wide for those, it tries edge values, once.
pub struct Simulate(Lazy<Simulation>);

impl Default for Simulate {
    fn default() -> Simulate {
        Simulate(Lazy::new(Simulation::new))
    }
}

impl Method<WordGoal<'_>> for Simulate {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        match self.0.get(goal) {
            Some(simulation) => simulation.run(goal.terms, &turn.slice()),
            None => Ok(try_edge_values(goal.terms, goal.root, turn.budget)
                .map_or(Verdict::DOES_NOT_APPLY, Verdict::Witness)),
        }
    }
}

pub struct Simulation {
    program: Program,
    constants: Vec<u64>,
    random: Rng,
    runs: u64,
}

impl Simulation {
    pub fn new(terms: &Terms, goal: Term) -> Option<Simulation> {
        let constants =
            terms.cone(&[goal]).into_iter().filter_map(|term| terms.value(term)).map(|word| word.low_u64());
        let program = Program::new(terms, goal)?;
        Some(Simulation {
            program,
            constants: constants.chain([0]).collect(),
            random: Rng::with_seed(1),
            runs: 0,
        })
    }

    /// Ends only with a witness or with the budget, and tries at least one set of lanes.
    pub fn run(&mut self, terms: &Terms, budget: &Budget) -> Result<Verdict, Stop> {
        loop {
            let mut values = [0; LANES];
            for at in 0..self.program.variables.len() {
                let width = terms.width(self.program.variables[at]);
                for (lane, value) in values.iter_mut().enumerate() {
                    // The first lanes have the plainest values, which make the best witnesses.
                    let kinds = if self.runs > 0 { 16 } else { (1 + lane as u64).isqrt() };
                    *value = self.draw(width, kinds, *value) & low_mask(width);
                }
                // Independent draws would never put all of many variables at one edge.
                if self.runs == 0 {
                    values[LANES - EDGE_VALUES.len()..]
                        .copy_from_slice(&EDGE_VALUES.map(|edge| edge(width).low_u64()));
                }
                self.program.load(at, &values, 0);
            }
            self.runs += 1;
            if let Some(witness) = self.program.run(terms) {
                return Ok(Verdict::Witness(witness));
            }
            budget.spend(self.program.cost + WORK_PER_VARIABLE * self.program.variables.len() as u64)?;
        }
    }

    fn draw(&mut self, width: u32, kinds: u64, previous_variable: u64) -> u64 {
        let (choice, bits) = (self.random.u64(..), self.random.u64(..));
        let below = |count: u64, from: u32| ((choice >> from & 0xffff) * count) >> 16;
        let (position, near) = (below(width.into(), 16) as u32, below(3, 32).wrapping_sub(1));
        match below(kinds, 0) {
            0 => 0,
            1 => 1,
            2 => u64::MAX,
            3 => low_mask(width - 1),
            4 => !low_mask(width - 1),
            5 => bits & 15,
            6 | 7 => self.constants[below(self.constants.len() as u64, 48) as usize].wrapping_add(near),
            8 => previous_variable.wrapping_add(near),
            9 => (1u64 << position).wrapping_add(near),
            10 | 11 => bits & low_mask(position + 1),
            12 => bits | !low_mask(position),
            _ => bits,
        }
    }
}
