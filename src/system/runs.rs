//! Runs on likely inputs. They give the states that lemmas are guessed from, and come to faults that lie deep.

use super::clauses::System;
use super::simulate::{Course, Ending, Run, Simulator};
use super::stimulus::{Stimulus, Values};
use crate::base::limits::Budget;
use crate::base::schedule::MILLISECOND;
use crate::base::word::Word;
use fastrand::Rng;
use rustc_hash::FxHashSet;

const FIRST_RUNS: usize = 48;
const ROUNDS_OF_A_SHORT_RUN: u64 = 40;
const LONG_RUNS: usize = 24;
const MAX_STATES: usize = 3000;
const WORK_TO_SHRINK: u64 = 100 * MILLISECOND;

pub struct Runs {
    pub simulator: Simulator,
    /// Of the simulator's variables.
    widths: Vec<u32>,
    random: Rng,
    /// That runs have come to, each with its predicate.
    pub states: Vec<(usize, Vec<Word>)>,
    known: FxHashSet<(usize, Vec<Word>)>,
    /// The stimuli that have come to a cut.
    fruitful: Vec<Stimulus>,
    /// Those that may come to a goal with more work.
    pub unfinished: Vec<Stimulus>,
    /// The best run that has come to a goal.
    pub reached: Option<Run>,
}

impl Runs {
    pub fn new(system: &System, constants: Vec<i128>) -> Runs {
        let simulator = Simulator::new(system, constants, &[]);
        Runs {
            widths: simulator.variables.iter().map(|&(variable, _)| system.terms.width(variable)).collect(),
            simulator,
            random: Rng::with_seed(0),
            states: Vec::new(),
            known: FxHashSet::default(),
            fruitful: Vec::new(),
            unfinished: Vec::new(),
            reached: None,
        }
    }

    /// Keeps what the run shows. Gives whether it has come to its end.
    fn try_run(&mut self, stimulus: &Stimulus, most_rounds: u64, budget: &Budget) -> bool {
        let (course, before) = (Course { from: None, most_rounds, leaps: true }, self.states.len());
        let observer = &mut |predicate, state: Vec<Word>| {
            if self.states.len() < MAX_STATES && self.known.insert((predicate, state.clone())) {
                self.states.push((predicate, state));
            }
        };
        let ending = self.simulator.run(stimulus, course, observer, budget);
        if self.states.len() > before + 1 || self.fruitful.is_empty() && self.states.len() > before {
            self.fruitful.push(stimulus.clone());
        }
        match ending {
            Ok(Ending::Goal(run)) => {
                self.reached = self
                    .reached
                    .take()
                    .into_iter()
                    .chain([run])
                    .min_by_key(|run| (!run.is_witness, run.rounds))
            }
            Ok(Ending::Ended) => {}
            Ok(Ending::Unfinished) | Err(_) => return false,
        }
        true
    }

    /// Half of them differ only a little from one that has come to a cut, since a precondition can be hard to meet.
    fn stimulus(&mut self, is_large: bool) -> Stimulus {
        let like = self.random.choice(&self.fruitful).filter(|_| self.random.bool());
        let mut values = Values { random: self.random.fork(), constants: &self.simulator.constants };
        let value = |(at, &bits): (usize, &u32)| match like {
            Some(like) if values.random.u32(..3) > 0 => like.first[at].clone(),
            _ if is_large => values.large(bits),
            _ => values.small(bits),
        };
        let first = self.widths.iter().enumerate().map(value).collect();
        Stimulus {
            first,
            is_steady: self.random.u32(..4) < if is_large { 3 } else { 1 },
            seed: self.random.u64(..),
        }
    }

    pub fn try_short(&mut self, budget: &Budget) {
        for run in 0..20 * FIRST_RUNS {
            if budget.work_left() == 0 || run >= FIRST_RUNS && self.fruitful.len() >= FIRST_RUNS / 2 {
                break;
            }
            let stimulus = self.stimulus(run % 8 == 7);
            self.try_run(
                &stimulus,
                if run % 6 == 5 { 8 * ROUNDS_OF_A_SHORT_RUN } else { ROUNDS_OF_A_SHORT_RUN },
                budget,
            );
        }
    }

    /// Half of the work goes to the last run that was cut short, and the rest to new ones.
    pub fn try_long(&mut self, budget: &Budget) {
        let share = budget.work_left() / 2 / LONG_RUNS as u64;
        let mut unfinished = Vec::new();
        while let Some(stimulus) = self.unfinished.pop() {
            if !self.try_run(&stimulus, u64::MAX, &budget.slice(budget.work_left() / 2)) {
                unfinished.push(stimulus);
                break;
            }
        }
        for _ in 0..LONG_RUNS {
            let stimulus = self.stimulus(true);
            if !self.try_run(&stimulus, u64::MAX, &budget.slice(share))
                && stimulus.is_steady
                && unfinished.len() < 4
            {
                unfinished.push(stimulus);
            }
        }
        self.unfinished.extend(unfinished);
    }

    /// The best run to a goal, with each input as small as it soon can be while the run stays a witness. That tends to
    /// make the run shorter too.
    pub fn shrunk(&mut self, budget: &Budget) -> Option<Run> {
        let (mut run, budget) = (self.reached.clone()?, budget.slice(WORK_TO_SHRINK));
        let course = Course { from: None, most_rounds: u64::MAX, leaps: true };
        for at in (0..run.stimulus.first.len()).filter(|_| run.is_witness).collect::<Vec<_>>() {
            let (bits, Some(mut enough)) = (run.stimulus.first[at].width(), run.stimulus.first[at].to_u64())
            else {
                continue;
            };
            let mut least = 0;
            while least < enough && budget.work_left() > 0 {
                let (value, mut stimulus) =
                    (least.saturating_mul(2).min(least + (enough - least) / 2), run.stimulus.clone());
                stimulus.first[at] = Word::new(bits, value);
                match self.simulator.run(&stimulus, course, &mut |_, _| {}, &budget.slice(WORK_TO_SHRINK / 8))
                {
                    Ok(Ending::Goal(smaller)) if smaller.is_witness && smaller.rounds <= run.rounds => {
                        (run, enough) = (smaller, value)
                    }
                    _ => least = value + 1,
                }
            }
        }
        Some(run)
    }
}
