//! SAT questions about one graph, with assumptions.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::sat::Solver;
use crate::solve::bits::Prover;

const FOCUS_WORK: u64 = 20;

#[derive(Default)]
pub struct Oracle {
    prover: Prover,
    /// The question that was cut off, if the last one was.
    unfinished: Option<Vec<Lit>>,
}

impl Oracle {
    /// The clause must be true of the graph, or else all its edges must be in the `context` of each question that
    /// it bears on.
    pub fn add(&mut self, aig: &Aig, clause: &[Lit]) {
        self.prover.solver.reserve(aig.len());
        self.prover.solver.add_reserved(clause);
        self.unfinished = None;
    }

    /// Whether the assumptions can all hold. The model covers their cone and that of the context. If the same
    /// question was cut off, it goes on.
    pub fn ask(
        &mut self,
        aig: &Aig,
        assumptions: &[Lit],
        context: &[Lit],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if self.unfinished.take().as_deref() != Some(assumptions) {
            self.prover.focus_on(aig, &[assumptions, context].concat(), usize::MAX);
            self.prover.solver.assume(assumptions);
            // Being out of work shows in the search.
            budget.spend(FOCUS_WORK * self.prover.cone_size() as u64 + 200).ok();
        }
        match self.prover.solver.search_within(budget.work_left(), budget)? {
            Verdict::Witness(()) => Ok(true),
            Verdict::Proved(_) => Ok(false),
            Verdict::Unknown(_) => {
                self.unfinished = Some(assumptions.to_vec());
                Err(Stop::Work)
            }
        }
    }

    /// In the model just found. What is outside its cone is false.
    pub fn value(&self, edge: Lit) -> bool {
        self.prover.solver.model_value(edge.node()) != edge.is_negated()
    }

    pub fn values(&self, edges: &[Lit]) -> Vec<bool> {
        edges.iter().map(|&edge| self.value(edge)).collect()
    }

    /// After a "no": assumptions that are enough for it.
    pub fn core(&self) -> Vec<Lit> {
        self.prover.solver.failed_assumptions()
    }
}
