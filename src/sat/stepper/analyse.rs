//! The two ways out of a conflict. Each gives the empty clause if there is none.

use super::trail::{Cause, Run, Step};

impl Run {
    /// Resolves back to the first unique implication point, learns that clause, and jumps to where it is unit.
    pub(super) fn learn(&mut self, mut clause: usize) -> Option<usize> {
        let is_decision = |&(_, cause): &(_, Cause)| cause == Cause::Decision;
        let level_start = self.trail.iter().rposition(is_decision);
        loop {
            let places = (0..self.trail.len()).rev();
            let mut falsified = places.filter(|&place| self.has(clause, !self.trail[place].0));
            let (Some(last), second) = (falsified.next(), falsified.next()) else { return Some(clause) };
            let is_alone = level_start.is_some_and(|start| second.is_none_or(|second| second < start));
            if let (lit, Cause::Clause(reason)) = self.trail[last]
                && !is_alone
            {
                clause = self.resolve([clause, reason], lit.node());
                continue;
            }
            let after = second.map_or(0, |second| second + 1);
            let kept = after + self.trail[after..].iter().position(is_decision).expect("a level is undone");
            self.active.push(clause);
            self.steps.extend([Step::Learn { clause }, Step::Backjump { kept }]);
            self.keep(kept);
            return None;
        }
    }

    /// Undoes all back to the last decision that was not yet tried both ways, and flips it. What it resolves on the
    /// way is the proof that the branch which it leaves has no model.
    pub(super) fn backtrack(&mut self, mut clause: usize) -> Option<usize> {
        for kept in (0..self.trail.len()).rev() {
            let (lit, cause) = self.trail[kept];
            match cause {
                Cause::Decision => {
                    self.keep(kept);
                    self.assign(!lit, Cause::Flip(clause));
                    self.steps.push(Step::Flip { kept, literal: !lit });
                    return None;
                }
                _ if !self.has(clause, !lit) => {}
                // The first branch failed whatever this variable was.
                Cause::Flip(reason) if !self.has(reason, lit) => clause = reason,
                Cause::Flip(reason) | Cause::Clause(reason) => {
                    clause = self.resolve([clause, reason], lit.node())
                }
            }
        }
        Some(clause)
    }
}
