//! Shortening good learnt clauses: deny their literals one by one, and keep those that the first
//! contradiction needs (Luo and others, "An effective learnt clause minimization approach").

use std::cmp::Reverse;

use super::analyse::Mark;
use super::clauses::{ClauseId, Status};
use super::{FALSE, Solver, TRUE};
use crate::aig::Lit;

/// Vivification gets one part of work for this many parts of search.
const SHARE: u64 = 4;

impl Solver {
    pub(super) fn vivify(&mut self) {
        let limit = self.work + (self.work - self.last_vivification) / SHARE;
        let is_candidate = |&id: &ClauseId| {
            let status = self.clauses.status(id);
            (1..=Status::GOOD_GLUE).contains(&status.glue) && !status.vivified && !status.deleted
        };
        let mut candidates: Vec<ClauseId> = self.clauses.ids().filter(is_candidate).collect();
        candidates
            .sort_by_key(|&id| Reverse((self.clauses.status(id).glue, self.clauses.literals(id).len())));

        let phases = self.saved_phases.clone();
        while let Some(id) = candidates.pop().filter(|_| self.work < limit && !self.contradictory) {
            let status = Status { vivified: true, ..self.clauses.status(id) };
            self.clauses.set_status(id, status);
            let shorter = self.needed_literals(id);
            self.backtrack(0);
            if let Some(shorter) = shorter {
                self.delete(id);
                if let Some(new) = self.add_at_root(&shorter, Some(1)) {
                    let glue = u32::from(status.glue).min(shorter.len() as u32 - 1);
                    self.clauses.set_status(new, status.just_used(glue));
                }
            }
        }
        self.saved_phases = phases;
        self.last_vivification = self.work;
    }

    /// A proper part of the clause that the formula implies, if propagation shows one.
    fn needed_literals(&mut self, id: ClauseId) -> Option<Vec<Lit>> {
        let mut clause = self.clauses.literals(id).to_vec();
        if clause.iter().any(|&lit| self.value(lit) == TRUE) {
            return None;
        }
        clause.sort_by_key(|lit| Reverse(self.order.rank(lit.node())));
        let mut needed = Vec::new();
        let mut conflict = id;
        for &lit in &clause {
            match self.value(lit) {
                FALSE => continue,
                TRUE => {
                    needed.push(lit);
                    conflict = self.origins[lit.node()].reason;
                    self.analysis.mark(lit.node(), Mark::Seen);
                    break;
                }
                _ => self.decide(!lit),
            }
            if let Some(found) = self.propagate() {
                conflict = found;
                break;
            }
        }
        self.collect_decisions(conflict, &mut needed);
        (needed.len() < clause.len()).then_some(needed)
    }

    /// Adds the negation of each decision that the clause's unmarked literals rest on.
    fn collect_decisions(&mut self, clause: ClauseId, needed: &mut Vec<Lit>) {
        let mut reasons = vec![clause];
        while let Some(reason) = reasons.pop() {
            for &lit in self.clauses.literals(reason) {
                let origin = self.origins[lit.node()];
                if origin.level > 0 && self.analysis.marks[lit.node()] == Mark::Unseen {
                    self.analysis.mark(lit.node(), Mark::Seen);
                    match origin.reason {
                        ClauseId::NONE => needed.push(lit),
                        reason => reasons.push(reason),
                    }
                }
            }
        }
        self.work += 200 + 15 * self.analysis.marked.len() as u64;
        self.analysis.clear_marks();
    }
}
