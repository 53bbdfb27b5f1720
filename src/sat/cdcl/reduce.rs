//! Forgetting learnt clauses that have not been useful, and compacting the rest.

use crate::base::sort;
use std::cmp::Reverse;

use super::clauses::{ClauseId, Status};
use super::{Cdcl, FALSE, TRUE};

/// The conflicts between two reductions, times the root of the number so far.
const INTERVAL: u64 = 500;

impl Cdcl {
    pub(super) fn reduction_is_due(&self) -> bool {
        let since = self.conflicts - self.last_reduction;
        since * since > INTERVAL * INTERVAL * (self.reductions + 1)
    }

    pub(super) fn reduce(&mut self) {
        self.reductions += 1;
        self.last_reduction = self.conflicts;
        self.backtrack(0);
        self.simplify();
        if !self.contradictory {
            self.forget();
            self.compact();
        }
    }

    fn forget(&mut self) {
        let mut idle = Vec::new();
        for id in self.clauses.ids().collect::<Vec<_>>() {
            let status = self.clauses.status(id);
            if status.grace > 0 {
                self.clauses.set_status(id, Status { grace: status.grace - 1, ..status });
            } else if status.glue > 2 {
                idle.push(id);
            }
        }
        sort::by_key(&mut idle, |&id| {
            Reverse((self.clauses.status(id).glue, self.clauses.literals(id).len()))
        });
        for &id in &idle[..idle.len() * 3 / 4] {
            self.clauses.delete(id);
        }
    }

    /// Copies the live clauses without their false literals. All of the trail must be propagated,
    /// so that two literals remain of each. Reasons go stale, but those of level 0 are never read.
    fn compact(&mut self) {
        let old = std::mem::take(&mut self.clauses);
        let mut kept = Vec::new();
        for id in old.ids() {
            let (clause, status) = (old.literals(id), old.status(id));
            self.work += 30 + clause.len() as u64;
            let is_live = !status.deleted && clause.iter().all(|&lit| self.value(lit) != TRUE);
            kept.clear();
            if is_live {
                kept.extend(clause.iter().filter(|&&lit| self.value(lit) != FALSE));
                self.clauses.push(&kept, status);
            }
            if let Some(lemmas) = self.lemmas.as_mut().filter(|_| kept.len() < clause.len()) {
                if is_live {
                    lemmas.add(&kept);
                }
                if status.glue > 0 {
                    lemmas.delete(clause);
                }
            }
        }
        self.watch_all();
    }

    pub(super) fn watch_all(&mut self) {
        self.search_starts.clear();
        self.watches.iter_mut().for_each(Vec::clear);
        let ids: Vec<ClauseId> = self.clauses.ids().filter(|&id| !self.clauses.status(id).deleted).collect();
        // Binary clauses go first in each list, where they propagate soonest.
        for binary in [true, false] {
            for &id in &ids {
                if (self.clauses.literals(id).len() == 2) == binary {
                    self.watch(id);
                }
            }
        }
    }
}
