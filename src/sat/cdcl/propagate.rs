//! The trail, and unit propagation with two watched literals: the first two of each clause.

use super::clauses::{ClauseId, Status, Watch};
use super::{Cdcl, FALSE, Origin, TRUE, UNASSIGNED};
use crate::circuit::aig::Lit;

const LONG_CLAUSE: usize = 128;

impl Cdcl {
    pub(super) fn attach(&mut self, clause: &[Lit], status: Status) -> ClauseId {
        let id = self.clauses.push(clause, status);
        self.watch(id);
        id
    }

    pub(super) fn watch(&mut self, id: ClauseId) {
        let clause = self.clauses.literals(id);
        for (watched, blocker) in [(clause[0], clause[1]), (clause[1], clause[0])] {
            self.watches[watched.code() as usize].push(Watch::new(blocker, id, clause.len() == 2));
        }
    }

    pub(super) fn decide(&mut self, lit: Lit) {
        self.levels.push(self.trail.len());
        self.assign(lit, ClauseId::NONE);
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: ClauseId) {
        self.values[lit.code() as usize] = TRUE;
        self.values[(!lit).code() as usize] = FALSE;
        self.origins[lit.node()] =
            Origin { level: self.levels.len() as u32, position: self.trail.len() as u32, reason };
        self.trail.push(lit);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else { return };
        for lit in self.trail.drain(start..) {
            self.values[lit.code() as usize] = UNASSIGNED;
            self.values[(!lit).code() as usize] = UNASSIGNED;
            self.saved_phases[lit.node()] = !lit.is_negated();
            self.order.insert(lit.node());
        }
        self.levels.truncate(level);
        self.propagated = start;
    }

    /// Assigns all that the trail implies. Returns a clause that became false, if one did.
    pub(super) fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).code() as usize]);
            self.work += 20 + 2 * watches.len() as u64;
            let conflict = self.visit(!lit, &mut watches);
            self.watches[(!lit).code() as usize] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    #[inline]
    fn visit(&mut self, falsified: Lit, list: &mut Vec<Watch>) -> Option<ClauseId> {
        let watches = list.as_mut_slice();
        let (mut read, mut kept) = (0, 0);
        let mut conflict = None;
        while let Some(&watch) = watches.get(read) {
            read += 1;
            watches[kept] = watch;
            kept += 1;
            let mut implied = watch.blocker;
            if self.value(implied) == TRUE {
                continue;
            }
            if !watch.is_binary() {
                self.work += 12;
                let clause = self.clauses.literals_mut(watch.clause());
                let (watched, rest) = clause.split_at_mut(2);
                implied = Lit::from_code(watched[0].code() ^ watched[1].code() ^ falsified.code());
                watches[kept - 1].blocker = implied;
                if self.values[implied.code() as usize] == TRUE {
                    continue;
                }
                let is_open = |lit: &Lit| self.values[lit.code() as usize] != FALSE;
                let found = if rest.len() < LONG_CLAUSE {
                    rest.iter().position(is_open)
                } else {
                    self.work += LONG_CLAUSE as u64;
                    find_circularly(rest, self.search_starts.entry(watch.clause()).or_default(), is_open)
                };
                if let Some(spare) = found.map(|position| &mut rest[position]) {
                    if self.values[spare.code() as usize] == TRUE {
                        watches[kept - 1].blocker = *spare;
                    } else {
                        kept -= 1;
                        self.watches[spare.code() as usize].push(watches[kept]);
                        (watched[0], watched[1], *spare) = (implied, *spare, falsified);
                    }
                    continue;
                }
            }
            if self.value(implied) == FALSE {
                conflict = Some(watch.clause());
                break;
            }
            if self.focus_stamps[implied.node()] == self.focus || self.levels.is_empty() {
                self.assign(implied, watch.clause());
            }
        }
        if kept < read {
            list.drain(kept..read);
        }
        conflict
    }
}

/// Goes on from where the last search ended, which keeps a long clause from costing its length squared (Gent).
#[cold]
fn find_circularly(literals: &[Lit], start: &mut usize, is_open: impl Fn(&Lit) -> bool) -> Option<usize> {
    *start = (*start..literals.len()).chain(0..*start).find(|&position| is_open(&literals[position]))?;
    Some(*start)
}
