//! Random simulation. It finds a witness when they are common, and never shows that there is none.

use super::exhaust::{Exhaust, has_few_inputs};
use super::goal::{GraphGoal, decide_constant};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::simulate::patterns::next_word;
use crate::circuit::simulate::program::{Block, Program, WORDS};
use fastrand::Rng;

/// The work of making one block of patterns for one input.
const PATTERN_WORK: u64 = 100;

/// With few inputs it tries all their values instead, which costs no more.
pub struct RandomPatterns;

impl Method<GraphGoal> for RandomPatterns {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        if has_few_inputs(&graph.case) {
            turn.engine = Engine::Exhaust;
            return Exhaust::new(&graph.case.aig, graph.case.goal, turn.budget)?.run(turn.budget);
        }
        simulate(&graph.case.aig, graph.case.goal, u64::MAX, &turn.slice())
    }
}

/// Tries up to this many blocks of patterns, the first of which is all zeros.
pub fn simulate(aig: &Aig, goal: Lit, blocks: u64, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
    if let Some(decision) = decide_constant(aig, goal) {
        return Ok(decision);
    }
    let mut program = Program::compile(aig, goal, budget)?;
    let mut random = Rng::with_seed(budget.spent());
    for block in 0..blocks {
        let mut previous = Block([0xffff_ffff_0000_0000; WORDS]);
        for input in program.inputs_mut() {
            for (kind, word) in previous.0.iter_mut().enumerate() {
                *word = next_word(&mut random, WORDS - 1 - kind, *word);
            }
            *input = previous;
            if block == 0 {
                input.0[0] = input.0[0].swap_bytes() & !1;
            }
        }
        if let Some(pattern) = program.run() {
            let mut inputs = vec![false; aig.input_count()];
            program.read_pattern(pattern, &mut inputs);
            return Ok(Verdict::Witness(inputs));
        }
        budget.spend(program.take_work() + PATTERN_WORK * program.support.len() as u64)?;
    }
    Err(Stop::Work)
}
