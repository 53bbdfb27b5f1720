//! The methods that unroll the machine.

use super::goal::{Deepening, Found, Goal};
use super::invariant::Invariant;
use crate::base::limits::Stop;
use crate::base::options::SearchOptions;
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::solve::bits;

/// Bounded model checking (Biere and others). Its runs are as short as can be.
pub struct Bmc;

impl Method<Goal> for Bmc {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let slice = turn.slice();
        while !goal.base.is_exhausted() {
            if goal.base.deepen(&goal.plain, &slice)? {
                return Ok(Verdict::Witness(goal.base.run()));
            }
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }
}

/// k-induction (Sheeran, Singh and Stålmarck): no bad step follows k good ones, from any state.
#[derive(Default)]
pub struct Induction(Option<Deepening>);

impl Method<Goal> for Induction {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let (step, slice) = (self.0.get_or_insert_with(|| Deepening::new(&goal.plain, false)), turn.slice());
        while !step.is_exhausted() {
            let depth = step.depth;
            if goal.base.depth < depth {
                if goal.base.deepen(&goal.plain, &slice)? {
                    return Ok(Verdict::Witness(goal.base.run()));
                }
            } else if !step.deepen(&goal.plain, &slice)? {
                return Ok(Verdict::Witness(Found::Invariant(Invariant { depth, ..Invariant::default() })));
            }
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }
}

/// No step is bad in any state, by all the methods for graphs. Merging often leaves only this to show.
pub struct AnyState;

impl Method<Goal> for AnyState {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let is_stateless =
            goal.reduced.machine.registers.is_empty() && goal.reduced.machine.initial == Lit::TRUE;
        let machine = &mut goal.plain.machine;
        let is_bad = machine.aig.and(machine.constraint, goal.plain.bad);
        Ok(match bits::solve(&machine.aig, is_bad, &SearchOptions::default(), &turn.slice()).verdict {
            Verdict::Proved(_) => Verdict::Witness(Found::Invariant(Invariant::default())),
            Verdict::Witness(step) if is_stateless => Verdict::Witness(Found::Steps(vec![step])),
            Verdict::Witness(_) => Verdict::DOES_NOT_APPLY,
            Verdict::Unknown(reason) => Verdict::Unknown(reason),
        })
    }
}
