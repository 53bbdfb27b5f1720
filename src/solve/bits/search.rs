//! The methods on a graph in turns, with the graph simplified whenever it has changed.

use super::cofactor::Cofactor;
use super::exhaust::has_few_inputs;
use super::goal::{GraphGoal, decide_constant};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::schedule::Scheduler;
use crate::base::verdict::{Reason, Verdict};
use crate::circuit::aig::{Aig, Lit};
use crate::sat::exchange::Member;

/// A search that can be resumed, so that its caller can fit other methods between its turns.
pub struct Search {
    graph: GraphGoal,
    scheduler: Scheduler<GraphGoal>,
    has_begun: bool,
}

impl Search {
    pub fn new(
        aig: &Aig,
        goal: Lit,
        schedule: fn(&GraphGoal) -> Scheduler<GraphGoal>,
        (racer, member): (usize, Option<Member>),
        budget: &Budget,
    ) -> Result<Search, Stop> {
        let graph = GraphGoal::new(Cofactor::whole(aig, goal, budget)?, racer, member);
        Ok(Search { scheduler: schedule(&graph), graph, has_begun: false })
    }

    /// The method that ran last.
    pub fn engine(&self) -> Engine {
        self.scheduler.engine
    }

    pub fn cnf_size(&self) -> Option<(usize, usize)> {
        self.graph.cnf_size
    }

    /// Searches on from where it last stopped.
    pub fn run(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        Ok(self.decide_case(budget)?.map(|inputs| self.graph.case.complete(inputs)))
    }

    fn decide_case(&mut self, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
        loop {
            if let Some(verdict) = decide_constant(&self.graph.case.aig, self.graph.case.goal) {
                return Ok(verdict);
            }
            // The first turn is simulation's, which ends most searches, so it comes before all preparation.
            if !self.graph.is_simplified && self.has_begun && !has_few_inputs(&self.graph.case) {
                self.simplify(budget)?;
                continue;
            }
            self.has_begun = true;
            match self.scheduler.step(&mut self.graph, budget)? {
                Verdict::Unknown(Reason::OutOfWork) => {}
                verdict => return Ok(verdict),
            }
        }
    }

    fn simplify(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut work = 0;
        self.graph.case = self.graph.case.restrict(None, &mut work, budget)?;
        self.graph.is_simplified = true;
        if self.scheduler.engine == Engine::Simulate {
            self.scheduler.engine = Engine::Rewrite;
        }
        budget.spend(work)
    }
}
