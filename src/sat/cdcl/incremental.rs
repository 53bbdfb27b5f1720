//! The common interface, on top of the search.

use super::clauses::ClauseId;
use super::{CLAUSE_WORK, Cdcl};
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use crate::sat::Solver;

impl Cdcl {
    /// Makes room for the variables up to this one, and lets the search decide them.
    fn declare(&mut self, last: usize) {
        let known = self.origins.len();
        if last >= known {
            self.reserve(last + 1);
            (known.max(1)..=last).for_each(|variable| self.order.insert(variable));
        }
    }
}

impl Solver for Cdcl {
    fn add_formula(&mut self, formula: &Cnf, budget: &Budget) -> Result<(), Stop> {
        self.declare(formula.variable_count());
        for clause in formula.clauses() {
            self.add_reserved(clause);
            if budget.spend(CLAUSE_WORK) == Err(Stop::Timeout) {
                return Err(Stop::Timeout);
            }
        }
        // In an encoding the last variables are nearest to the goal.
        self.order.reset((1..self.origins.len()).rev());
        Ok(())
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        clause.iter().for_each(|lit| self.declare(lit.node()));
        self.add_reserved(clause);
    }

    /// With the same assumptions as last time, it goes on where it stopped.
    fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Verdict<Vec<bool>> {
        if assumptions != self.assumptions {
            assumptions.iter().for_each(|lit| self.declare(lit.node()));
            self.assume(assumptions);
        }
        Verdict::from(self.search_within(budget.work_left(), budget)).map(|()| {
            let mut model: Vec<bool> =
                (1..self.origins.len()).map(|variable| self.model_value(variable)).collect();
            self.elimination.complete(&mut model);
            model
        })
    }

    /// MiniSat's final conflict analysis. The search stopped at an assumption that was false, and every decision
    /// on the trail is an earlier assumption. So the reasons for its value lead back to those that matter.
    fn failed_assumptions(&self) -> Vec<Lit> {
        let Some(&refuted) = self.assumptions.get(self.levels.len()).filter(|_| !self.contradictory) else {
            return Vec::new();
        };
        let (mut failed, mut is_needed) = (vec![refuted], vec![false; self.origins.len()]);
        is_needed[refuted.node()] = true;
        for &lit in self.trail.iter().rev().take_while(|lit| self.origins[lit.node()].level > 0) {
            match self.origins[lit.node()].reason {
                _ if !is_needed[lit.node()] => {}
                ClauseId::NONE => failed.push(lit),
                reason => {
                    self.clauses.literals(reason).iter().for_each(|cause| is_needed[cause.node()] = true)
                }
            }
        }
        failed
    }
}
