//! The methods that work on decision diagrams.

use super::goal::{Found, Goal};
use crate::base::limits::Stop;
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::diagram::{Held, by_bed};
use crate::machine::sets::{Diagrams, Expressions, Sets, reach_backward, unless_too_large};
use crate::machine::unrolling::Unrolling;

/// Breadth-first search of the states, on BDDs.
#[derive(Default)]
pub struct Reachability {
    diagrams: Option<Diagrams>,
    bad_states: Option<Held>,
    /// How many rings have no bad state.
    cleared: usize,
}

impl Method<Goal> for Reachability {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let (slice, bad) = (turn.slice(), goal.reduced.bad);
        let Some(sets) = Diagrams::kept_in(&mut self.diagrams, &goal.reduced.machine, &slice) else {
            return Ok(Verdict::DOES_NOT_APPLY);
        };
        unless_too_large(&slice, || {
            let bad_states = match &self.bad_states {
                Some(states) => states,
                None => self.bad_states.insert(sets.of(bad).and_then(|bad| sets.allowing(&bad))?),
            };
            while let Some(ring) = sets.ring(self.cleared)? {
                if !sets.and(&ring, bad_states)?.is_false() {
                    sets.set_budget(turn.budget);
                    return Ok(Verdict::Witness(Found::Steps(sets.run_to(self.cleared, bad)?)));
                }
                self.cleared += 1;
            }
            Ok(Verdict::PROVED)
        })
    }
}

/// The fixed point of the states that lead to a bad step, on Boolean expression diagrams.
pub struct Substitution;

impl Method<Goal> for Substitution {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let slice = turn.slice();
        unless_too_large(&slice, || {
            let run =
                reach_backward(&mut Expressions::new(&goal.reduced.machine, &slice)?, goal.reduced.bad)?;
            Ok(run.map(Found::Steps))
        })
    }
}

/// The same with new variables for the inputs of each step, so that none is quantified. It sees no fixed point.
#[derive(Default)]
pub struct Unfolding {
    /// With the condition that all its steps are allowed, and the one that the last is bad too.
    run: Option<(Unrolling, Lit, Lit)>,
}

impl Method<Goal> for Unfolding {
    fn take_turn(&mut self, goal: &mut Goal, turn: &mut Turn) -> Result<Verdict<Found>, Stop> {
        let (machine, slice) = (&goal.plain.machine, turn.slice());
        let (run, allowed, ends_badly) =
            self.run.get_or_insert_with(|| (Unrolling::new(machine, true), Lit::TRUE, Lit::FALSE));
        while !run.is_too_large() {
            if let Verdict::Witness(inputs) = by_bed(&run.aig, *ends_badly, &[], &slice)? {
                return Ok(Verdict::Witness(Found::Steps(run.steps(&inputs))));
            }
            *ends_badly = Lit::FALSE;
            let edges = run.push(machine, &[machine.constraint, goal.plain.bad], &slice)?;
            *allowed = run.aig.and(*allowed, edges[0]);
            *ends_badly = run.aig.and(*allowed, edges[1]);
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }
}
