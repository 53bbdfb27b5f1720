//! Vivification (Luo, Li, Xiao, Manyà and Lü): a learnt clause's literals are made false one by one, and where a part
//! of them already leads to a conflict, that part takes its place.

use super::clauses::{ClauseId, Status};
use super::scratch::Mark;
use super::{Cdcl, TRUE, UNASSIGNED};
use crate::base::sort;
use crate::circuit::aig::Lit;
use std::cmp::Reverse;

impl Cdcl {
    /// At level 0, with all propagated. It ends there too.
    pub(super) fn vivify(&mut self, work: u64) {
        let (limit, phases) = (self.work + work, self.saved_phases.clone());
        for (clause, id) in self.candidates() {
            if self.work >= limit || self.contradictory {
                break;
            }
            let status = Status { is_vivified: true, ..self.clauses.status(id) };
            self.clauses.set_status(id, status);
            if let Some(shorter) = self.needed_part(&clause).filter(|part| part.len() < clause.len()) {
                self.backtrack(0);
                self.clauses.delete(id);
                self.offer(&shorter, status.glue.into());
                if let [_, _, ..] = shorter[..] {
                    self.record(&shorter);
                    self.attach(
                        &shorter,
                        Status { glue: status.glue.min(shorter.len() as u8 - 1).max(1), ..status },
                    );
                } else {
                    self.add_reserved(&shorter);
                }
            }
        }
        self.backtrack(0);
        self.saved_phases = phases;
    }

    /// The good clauses that are in use. Common literals come first, so that neighbours share their decisions.
    fn candidates(&mut self) -> Vec<(Vec<Lit>, ClauseId)> {
        let is_wanted = |&id: &ClauseId| {
            self.clauses.status(id).is_good() && self.clauses.literals(id).len() <= u8::MAX.into()
        };
        let ids = self.clauses.ids().filter(|&id| !self.clauses.status(id).is_vivified).filter(is_wanted);
        let mut candidates: Vec<_> = ids.map(|id| (self.clauses.literals(id).to_vec(), id)).collect();
        let mut counts = vec![0u32; self.values.len()];
        candidates.iter().flat_map(|candidate| &candidate.0).for_each(|lit| counts[lit.code() as usize] += 1);
        let rank = |lit: &Lit| (Reverse(counts[lit.code() as usize]), *lit);
        candidates.iter_mut().for_each(|candidate| candidate.0.sort_unstable_by_key(rank));
        sort::by(&mut candidates, |a, b| a.0.iter().map(rank).cmp(b.0.iter().map(rank)));
        self.work += 500 * candidates.len() as u64;
        candidates
    }

    /// Some literals of the clause that follow from the formula. `None` if it is true at level 0.
    fn needed_part(&mut self, clause: &[Lit]) -> Option<Vec<Lit>> {
        let mut level = 0;
        for &lit in clause {
            let origin = self.origins[lit.node()];
            if self.value(lit) == UNASSIGNED || origin.level as usize > level {
                level += 1;
                if self.levels.get(level - 1).is_some_and(|&start| self.trail[start] == !lit) {
                    continue;
                }
                self.backtrack(level - 1);
                self.decide(!lit);
                if let Some(conflict) = self.propagate() {
                    let part = self.decisions_behind(conflict, Lit::FALSE);
                    self.backtrack(level - 1);
                    return Some(part);
                }
            } else if self.value(lit) == TRUE {
                return (origin.level > 0)
                    .then(|| [self.decisions_behind(origin.reason, lit), vec![lit]].concat());
            }
        }
        None
    }

    /// The negations of the decisions that make a clause's literals false, but for one.
    fn decisions_behind(&mut self, clause: ClauseId, except: Lit) -> Vec<Lit> {
        let (mut pending, mut decisions) = (vec![clause], Vec::new());
        self.analysis.mark(except.node(), Mark::Seen);
        while let Some(reason) = pending.pop() {
            self.work += 30;
            for &lit in self.clauses.literals(reason) {
                let origin = self.origins[lit.node()];
                if origin.level > 0 && self.analysis.marks[lit.node()] == Mark::Unseen {
                    self.analysis.mark(lit.node(), Mark::Seen);
                    if origin.reason == ClauseId::NONE {
                        decisions.push(lit)
                    } else {
                        pending.push(origin.reason)
                    }
                }
            }
        }
        self.analysis.clear_marks();
        decisions
    }
}
