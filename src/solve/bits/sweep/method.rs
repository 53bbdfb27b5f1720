//! Sweeps with more and more effort for a pair. The goal is itself a candidate for false, so they decide it.

use super::{Sweep, Swept};
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::solve::bits::goal::{GraphGoal, decide_constant};

/// The work for one pair in the first sweep, and its growth from one sweep to the next.
pub const FIRST_EFFORT: u64 = 40_000;
pub const EFFORT_GROWTH: u64 = 10;

pub struct Sweeping {
    /// The share is divided by this after a turn that merged nothing, except in the first sweep.
    fruitless_divisor: u64,
    /// A sweep that merges one pair for this much work is doing well, and its turn is extended.
    work_of_a_good_merge: u64,
    /// With the version of the graph that it sweeps.
    sweep: Option<(u32, Sweep)>,
    effort: u64,
    /// A sweep stops only between pairs. What it takes beyond its turns is made up by missing some.
    debt: u64,
}

impl Sweeping {
    pub fn new(fruitless_divisor: u64, work_of_a_good_merge: u64) -> Sweeping {
        Sweeping { fruitless_divisor, work_of_a_good_merge, sweep: None, effort: FIRST_EFFORT, debt: 0 }
    }
}

impl Method<GraphGoal> for Sweeping {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        self.sweep.take_if(|(version, _)| *version != graph.version);
        let (_, sweep) = self.sweep.get_or_insert_with(|| {
            (graph.version, Sweep::new(&graph.case.aig, graph.case.goal, self.effort))
        });
        if !graph.is_merging && self.effort > FIRST_EFFORT {
            turn.share /= self.fruitless_divisor;
        }
        if self.debt > turn.share {
            self.debt -= turn.share;
            return Ok(Verdict::OUT_OF_WORK);
        }
        let (aig, goal) = loop {
            let (merged_before, end) = (sweep.merged, turn.budget.spent() + turn.share);
            let progress = sweep.run(&turn.slice());
            self.debt += turn.budget.spent().saturating_sub(end);
            match progress {
                Ok(Swept::Witness(inputs)) => return Ok(Verdict::Witness(inputs)),
                Ok(Swept::Graph(aig, goal)) => break (aig, goal),
                Err(stop) => {
                    let merged = (sweep.merged - merged_before) as u64;
                    graph.is_merging = merged > 0;
                    if merged * self.work_of_a_good_merge < turn.share {
                        return Err(stop);
                    }
                    turn.budget.spend(0)?;
                }
            }
        };
        let left_pairs_open = sweep.undecided > 0;
        (self.sweep, self.effort) = (None, self.effort * EFFORT_GROWTH);
        graph.is_merging &= left_pairs_open;
        graph.adopt(aig, goal, turn.length);
        Ok(if left_pairs_open { Verdict::OUT_OF_WORK } else { Verdict::DOES_NOT_APPLY })
    }
}

pub fn sweep_until_decided(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
    let (mut aig, mut goal, mut effort) = (aig.clone(), goal, FIRST_EFFORT);
    loop {
        if let Some(verdict) = decide_constant(&aig, goal) {
            return Ok(verdict);
        }
        (aig, goal) = match Sweep::new(&aig, goal, effort).run(budget)? {
            Swept::Witness(inputs) => return Ok(Verdict::Witness(inputs)),
            Swept::Graph(aig, goal) => (aig, goal),
        };
        effort *= EFFORT_GROWTH;
    }
}
