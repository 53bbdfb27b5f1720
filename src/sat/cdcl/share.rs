//! Trading learnt clauses with other solvers of the same formula. All that a solver learns follows from the formula
//! as it was given, whatever it has eliminated since, so it is true for the others too.

use super::Cdcl;
use super::clauses::Status;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

/// Other clauses cost their reader more than they save.
const MAX_GLUE: u32 = 6;
const MAX_LENGTH: usize = 40;

impl Cdcl {
    /// Its best clauses since the last call. Before the first, it keeps none.
    pub fn export(&mut self) -> Cnf {
        self.exports.replace(Cnf::default()).unwrap_or_default()
    }

    /// Takes clauses that follow from the formula as if it had learnt them.
    pub fn import(&mut self, learnt: &Cnf) {
        for clause in learnt.clauses() {
            if !clause.iter().any(|lit| self.elimination.has_removed(lit.node())) {
                self.add_with(clause, Status::just_used(MAX_GLUE.min(clause.len() as u32)));
            }
        }
    }

    pub(super) fn offer(&mut self, clause: &[Lit], glue: u32) {
        if let Some(exports) =
            self.exports.as_mut().filter(|_| glue <= MAX_GLUE && clause.len() <= MAX_LENGTH)
        {
            exports.add(clause);
        }
    }
}
