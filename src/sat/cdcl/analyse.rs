//! Learning from a conflict: the clause at the first unique implication point, minimised.

use super::Cdcl;
use super::clauses::{ClauseId, Status};
use super::scratch::Mark;
use crate::circuit::aig::Lit;

/// How far back minimisation follows reasons. It bounds the recursion.
const MINIMISATION_DEPTH: usize = 100;

impl Cdcl {
    /// Learns a clause from the conflict, and jumps back to where it propagates.
    pub(super) fn resolve(&mut self, conflict: ClauseId) {
        let Some(&consistent) = self.levels.last() else {
            self.contradictory = true;
            return;
        };
        self.conflicts += 1;
        if self.restarts.is_stable() && consistent > self.target_length {
            self.target_length = consistent;
            for lit in &self.trail[..consistent] {
                self.target_phases[lit.node()] = !lit.is_negated();
            }
        }

        let mut learnt = std::mem::take(&mut self.analysis.learnt);
        self.first_implication_point(conflict, &mut learnt);
        let glue = self.analysis.glue(learnt[1..].iter().map(|lit| self.origins[lit.node()].level));
        let asserted = learnt[0];
        learnt.retain(|&lit| lit == asserted || !self.is_implied(lit.node(), 0));
        self.shrink(&mut learnt);
        if !self.restarts.is_stable() {
            self.bump_reasons(&learnt);
        }
        self.work += 200 + 30 * self.analysis.marked.len() as u64;
        self.analysis.clear_marks();
        self.order.decay(if self.restarts.is_stable() { 0.95 } else { 0.9 });
        self.restarts.record_conflict(glue);
        self.offer(&learnt, glue);

        match learnt.get(1) {
            Some(latest) => {
                self.backtrack(self.origins[latest.node()].level as usize);
                self.record(&learnt);
                let reason = self.attach(&learnt, Status::just_used(glue));
                self.assign(asserted, reason);
            }
            None => {
                self.backtrack(0);
                self.add_at_root(&learnt, Status::default());
            }
        }
        self.analysis.learnt = learnt;
    }

    /// Resolves until one literal of the last level is left, and puts that one first.
    fn first_implication_point(&mut self, conflict: ClauseId, learnt: &mut Vec<Lit>) {
        let last_level = self.levels.len();
        if self.analysis.level_stamps.len() <= last_level {
            self.analysis.level_stamps.resize(2 * last_level, 0);
        }
        learnt.clear();
        learnt.push(Lit::FALSE);
        let (mut reason, mut open, mut position) = (conflict, 0, self.trail.len());
        loop {
            self.note_use(reason);
            for &lit in self.clauses.literals(reason) {
                let level = self.origins[lit.node()].level as usize;
                if level > 0 && self.analysis.marks[lit.node()] == Mark::Unseen {
                    self.analysis.mark(lit.node(), Mark::Seen);
                    self.order.bump(lit.node());
                    if level == last_level {
                        open += 1;
                    } else {
                        learnt.push(lit);
                    }
                }
            }
            position -= 1;
            while self.analysis.marks[self.trail[position].node()] == Mark::Unseen {
                position -= 1;
            }
            open -= 1;
            if open == 0 {
                learnt[0] = !self.trail[position];
                return;
            }
            reason = self.origins[self.trail[position].node()].reason;
        }
    }

    /// The variables just behind the learnt clause had a part in the conflict too (Liang and others).
    fn bump_reasons(&mut self, learnt: &[Lit]) {
        for reason in
            learnt.iter().map(|lit| self.origins[lit.node()].reason).filter(|&id| id != ClauseId::NONE)
        {
            for lit in self.clauses.literals(reason) {
                if self.origins[lit.node()].level > 0 && self.analysis.marks[lit.node()] == Mark::Unseen {
                    self.analysis.mark(lit.node(), Mark::Seen);
                    self.order.bump(lit.node());
                }
            }
        }
    }

    fn note_use(&mut self, id: ClauseId) {
        let status = self.clauses.status(id);
        let mut glue = u32::from(status.glue);
        if glue > 2 {
            let levels = self.clauses.literals(id).iter().map(|lit| self.origins[lit.node()].level);
            glue = glue.min(self.analysis.glue(levels) - 1);
        }
        if status.glue > 0 {
            self.clauses
                .set_status(id, Status { is_vivified: status.is_vivified, ..Status::just_used(glue) });
        }
    }

    /// Whether the rest of the learnt clause implies the variable's value (Sörensson and Biere).
    pub(super) fn is_implied(&mut self, variable: usize, depth: usize) -> bool {
        let origin = self.origins[variable];
        let mark = self.analysis.marks[variable];
        if origin.level == 0 || (depth > 0 && mark != Mark::Unseen) {
            return mark != Mark::NotImplied;
        }
        let level_is_in_clause = self.analysis.level_stamps[origin.level as usize] == self.analysis.stamp;
        if origin.reason == ClauseId::NONE || !level_is_in_clause || depth > MINIMISATION_DEPTH {
            return false;
        }
        let implied = (0..self.clauses.literals(origin.reason).len()).all(|index| {
            let other = self.clauses.literals(origin.reason)[index].node();
            other == variable || self.is_implied(other, depth + 1)
        });
        if depth > 0 {
            self.analysis.mark(variable, if implied { Mark::Seen } else { Mark::NotImplied });
        }
        implied
    }
}
