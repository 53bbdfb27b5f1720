//! What simplification has done so far.

use crate::circuit::cnf::Cnf;

#[derive(Default)]
pub struct Simplification {
    /// The work at the end of the last vivification.
    pub vivified_at: u64,
    pub eliminations: u64,
    /// The conflicts so far at the last.
    pub eliminated_after: u64,
}

#[derive(Default)]
pub struct Elimination {
    /// By variable.
    pub is_gone: Vec<bool>,
    /// The clauses that were removed, each with its eliminated literal first.
    pub removed: Cnf,
    /// How many more clauses a step may leave. It rises from round to round.
    pub growth: usize,
}

impl Elimination {
    pub fn has_removed(&self, variable: usize) -> bool {
        self.is_gone.get(variable) == Some(&true)
    }

    /// Gives the eliminated variables values that satisfy their clauses. The first value is that of variable 1.
    pub fn complete(&self, model: &mut [bool]) {
        for clause in (0..self.removed.clause_count()).rev().map(|at| self.removed.clause(at)) {
            if clause.iter().all(|lit| model[lit.node() - 1] == lit.is_negated()) {
                model[clause[0].node() - 1] ^= true;
            }
        }
    }
}
