//! A series of goals in one growing arena. One graph and one SAT solver serve them all, with each goal's parts as
//! assumptions, so all that is learnt stays true. That takes turns with a fresh search, which can rewrite.

use super::bits::Prover;
use super::{Solved, Verdict};
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Goal, Method, Turn};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::blast::{Blaster, Suspended};
use crate::sat::Cdcl;
use crate::term::{Assignment, Term, Terms};

/// The graph is given up once it has this many nodes, and is this many times larger than a goal.
const STALE: (usize, usize) = (100_000, 20);
const WORK_PER_NODE: u64 = 20;

#[derive(Default)]
pub struct Incremental {
    graph: Option<Suspended>,
    prover: Prover,
    assumed: Option<Vec<Term>>,
    /// If inputs are to start at random values, how many nodes have been given one.
    scattered: Option<usize>,
    /// Whether a goal has been searched before.
    pub(super) has_begun: bool,
    /// Whether the last goal was decided by the solver that is kept.
    pub(super) leads: bool,
}

pub struct NextGoal<'a> {
    pub kept: &'a mut Incremental,
    pub terms: &'a Terms,
    /// The goal is their conjunction. They have no quantifier.
    pub parts: &'a [Term],
    pub two_level: bool,
    pub afresh: &'a dyn Fn(&Budget) -> Solved,
    /// Of a fresh search that has decided.
    pub solved: Option<Solved>,
}

impl Goal for NextGoal<'_> {
    type Witness = Assignment;
}

pub struct Afresh;

impl Method<NextGoal<'_>> for Afresh {
    fn take_turn(&mut self, goal: &mut NextGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let solved = (goal.afresh)(&turn.slice());
        let verdict = solved.verdict.clone();
        goal.solved = Some(solved).filter(|_| verdict != Verdict::OUT_OF_WORK);
        Ok(verdict)
    }
}

pub struct Kept;

impl Method<NextGoal<'_>> for Kept {
    fn take_turn(&mut self, goal: &mut NextGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        goal.kept.search(goal.terms, goal.parts, goal.two_level, &turn.slice())
    }
}

impl Incremental {
    /// From now on, inputs that do not matter get random values rather than zeros, so that words are seldom equal by chance.
    pub fn scatter(&mut self) {
        self.scattered.get_or_insert(1);
    }

    /// For the conjunction of the parts, on the kept graph. With the same parts as last time, it goes on where it stopped.
    pub(super) fn search(
        &mut self,
        terms: &Terms,
        parts: &[Term],
        two_level: bool,
        budget: &Budget,
    ) -> Result<Verdict, Stop> {
        let graph = self.graph.take();
        let mut blaster = graph.map_or_else(|| Blaster::new(terms, two_level), |graph| graph.resume(terms));
        let result = self.search_graph(&mut blaster, parts, budget);
        let is_stale = result.is_ok() && blaster.aig.len() > STALE.0.max(STALE.1 * self.prover.cone_size());
        if is_stale || result == Err(Stop::Gates) {
            (self.prover, self.assumed, self.scattered) = Default::default();
        } else {
            self.graph = Some(blaster.suspend());
        }
        if result == Err(Stop::Gates) { Ok(Verdict::DOES_NOT_APPLY) } else { result }
    }

    fn search_graph(
        &mut self,
        blaster: &mut Blaster,
        parts: &[Term],
        budget: &Budget,
    ) -> Result<Verdict, Stop> {
        let prover = &mut self.prover;
        if self.assumed.as_deref() != Some(parts) {
            let edges =
                parts.iter().map(|&part| blaster.literal(part, budget)).collect::<Result<Vec<_>, _>>()?;
            prover.focus_on(&blaster.aig, &edges, usize::MAX);
            prover.solver.assume(&edges);
            if let Some(done) = &mut self.scattered {
                scatter(&mut prover.solver, &blaster.aig, std::mem::replace(done, blaster.aig.len()));
            }
            self.assumed = Some(parts.into());
            budget.spend(WORK_PER_NODE * prover.cone_size() as u64)?;
        }
        Ok(prover.solver.search_within(budget.work_left(), budget)?.map(|()| {
            let mut inputs = vec![false; blaster.aig.input_count()];
            prover
                .counterexample(&blaster.aig)
                .into_iter()
                .for_each(|(position, value)| inputs[position] = value);
            blaster.assignment(&inputs)
        }))
    }
}

/// Gives the nodes from this one on the phases of one simulation.
fn scatter(solver: &mut Cdcl, aig: &Aig, first: usize) {
    let mut random = fastrand::Rng::with_seed(first as u64);
    for node in first..aig.len() {
        let value = aig
            .operands(node)
            .map_or_else(|| random.bool(), |operands| operands.iter().all(|&lit| solver.phase(lit)));
        solver.prefer(Lit::of(node).negate_if(!value));
    }
}
