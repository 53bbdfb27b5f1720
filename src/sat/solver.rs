//! The interface of every SAT solver. It follows IPASIR, with a budget in place of the callback that interrupts.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

/// Clauses may be added between searches, and stay. A variable exists once it has been mentioned.
pub trait Solver {
    fn add_formula(&mut self, formula: &Cnf, budget: &Budget) -> Result<(), Stop>;

    fn add_clause(&mut self, clause: &[Lit]);

    /// Searches for a model in which the assumptions hold. They count for this search only. The model's first
    /// value is that of variable 1. The solver can be used again after any verdict.
    fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Verdict<Vec<bool>>;

    /// Right after a search has proved that there is no model: some of its assumptions, which are enough for
    /// that. They need not be the fewest.
    fn failed_assumptions(&self) -> Vec<Lit>;

    /// Adds a formula and searches with no assumptions.
    fn decide(mut self, formula: &Cnf, budget: &Budget) -> Verdict<Vec<bool>>
    where
        Self: Sized,
    {
        self.add_formula(formula, budget).map(|()| self.solve(&[], budget)).into()
    }
}
