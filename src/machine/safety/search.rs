//! The methods with their shares, and the checks on what they find.

use super::bounded::{AnyState, Bmc, Induction};
use super::diagrams::{Reachability, Substitution, Unfolding};
use super::goal::{Deepening, Found, Goal};
use super::invariant::{self, Invariant};
use super::pdr::Pdr;
use super::reduce::{Reduced, reduce};
use super::simulate::Simulation;
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, SearchOptions};
use crate::base::schedule::{MILLISECOND, Pace, Row, Scheduler};
use crate::base::source::Error;
use crate::base::verdict::{Reason, Verdict};
use crate::circuit::aig::Lit;
use crate::machine::model::Step;
use crate::machine::trace::Trace;

/// Most methods resume, so turns grow slowly.
const PACE: Pace =
    Pace { announced_share: Some(MILLISECOND), ..Pace::new(MILLISECOND / 4, |turn| turn + turn / 2) };

const TURN_WORK: u64 = 1000;

/// Each method with the name that selects it.
fn methods() -> [(Engine, Row<Goal>); 8] {
    fn row(
        engine: Engine,
        method: impl crate::base::schedule::Method<Goal> + 'static,
        share: fn(&Goal, u64) -> u64,
    ) -> (Engine, Row<Goal>) {
        (engine, Row::new(engine, method, share))
    }
    let (_, simulation) = row(Engine::Simulate, Simulation::default(), |_, turn| turn / 3);
    [
        // It comes first because its runs are the shortest, and so the easiest to read.
        row(Engine::Bmc, Bmc, |_, turn| turn),
        // It proves nothing, and succeeds early or not at all.
        (Engine::Simulate, simulation.retired_at(200 * MILLISECOND)),
        (Engine::Auto, Row::new(Engine::Sweep, AnyState, |_, turn| turn / 2)),
        // What induction proves, the next method usually proves too.
        row(Engine::Induction, Induction::default(), |_, turn| turn / 3),
        // These two are complete. One suits large machines with local reasons, and the other small deep ones.
        row(Engine::Pdr, None::<Pdr>, |_, turn| 2 * turn),
        row(Engine::Bdd, Reachability::default(), |_, turn| 2 * turn),
        row(Engine::Bed, Substitution, |_, turn| 2 * turn),
        row(Engine::Bed, Unfolding::default(), |_, turn| turn / 2),
    ]
}

pub struct Search {
    original: Safety,
    origins: Vec<usize>,
    equalities: Vec<[Lit; 2]>,
    goal: Goal,
    scheduler: Scheduler<Goal>,
}

impl Search {
    /// With the methods whose names are chosen.
    pub fn new(
        original: Safety,
        is_chosen: impl Fn(Engine) -> bool,
        budget: &Budget,
    ) -> Result<Search, Stop> {
        let Reduced { safety: reduced, origins, equalities } = reduce(&original, budget)?;
        let plain = reduced.plain();
        let rows =
            methods().into_iter().filter(|&(engine, _)| is_chosen(engine)).map(|(_, row)| row).collect();
        let goal = Goal { base: Deepening::new(&plain, true), reduced, plain };
        Ok(Search { original, origins, equalities, goal, scheduler: Scheduler::new(PACE, rows) })
    }

    pub fn engine(&self) -> Engine {
        self.scheduler.engine
    }

    /// None of the first so many steps is bad.
    pub fn cleared_steps(&self) -> usize {
        self.goal.base.depth
    }

    /// Goes on for about this much work.
    pub fn resume(
        &mut self,
        work: u64,
        options: &SearchOptions,
        budget: &Budget,
    ) -> Result<Verdict<Trace>, Stop> {
        let slice = budget.slice(work);
        while !self.scheduler.is_retired() {
            slice.spend(TURN_WORK)?;
            return match self.scheduler.step(&mut self.goal, budget)? {
                Verdict::Unknown(Reason::OutOfWork) => continue,
                Verdict::Unknown(reason) => Ok(Verdict::Unknown(reason)),
                Verdict::Proved(evidence) => Ok(Verdict::Proved(evidence)),
                Verdict::Witness(Found::Steps(steps)) => self.replay(&steps, budget),
                Verdict::Witness(Found::Invariant(found)) => Ok(self.confirm(found, options, budget)),
            };
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }

    fn replay(&self, reduced: &[Step], budget: &Budget) -> Result<Verdict<Trace>, Stop> {
        let Safety { machine, bad } = &self.original;
        let mut steps = vec![vec![false; machine.aig.input_count()]; reduced.len()];
        for (step, values) in steps.iter_mut().zip(reduced) {
            self.origins.iter().zip(values).for_each(|(&position, &value)| step[position] = value);
        }
        machine.drive(&mut steps, budget)?;
        let first_bad = steps.iter().position(|step| machine.aig.evaluate(*bad, step));
        steps.truncate(first_bad.map_or(0, |at| at + 1));
        let trace = Trace::finite(steps);
        Ok(match machine.accepts(&trace, budget)? {
            true => Verdict::Witness(trace),
            false => {
                Verdict::Unknown(Error::internal(format!("`{}` gave a false trace", self.engine())).into())
            }
        })
    }

    fn confirm(&self, mut found: Invariant, options: &SearchOptions, budget: &Budget) -> Verdict<Trace> {
        let plain = self.original.plain();
        let added = self.original.machine.aig.input_count()..plain.machine.aig.input_count();
        let inputs: Vec<Lit> =
            self.origins.iter().copied().chain(added).map(|at| plain.machine.aig.inputs()[at]).collect();
        let images = self.goal.plain.machine.aig.input_images(&inputs);
        found.clauses.iter_mut().flatten().for_each(|edge| *edge = edge.through(&images));
        let options = SearchOptions { engine: Engine::Auto, ..options.clone() };
        invariant::check(&plain, &self.equalities, &found, &options, budget).map(|()| Trace::default())
    }
}
