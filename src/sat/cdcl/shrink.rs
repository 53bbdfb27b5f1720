//! Replacing all literals of one decision level in a learnt clause by the one literal that implies them
//! (Fleury and Biere, "Efficient all-UIP learned clause minimization"). Without this, a clause about
//! the bits of an equation is learnt again for each of their values.

use super::Cdcl;
use crate::circuit::aig::Lit;
use std::cmp::Reverse;

impl Cdcl {
    /// Leaves the literals in order, the latest first.
    pub(super) fn shrink(&mut self, learnt: &mut Vec<Lit>) {
        learnt.sort_unstable_by_key(|lit| Reverse(self.origins[lit.node()].position));
        let (mut start, mut kept) = (0, 0);
        while start < learnt.len() {
            let level_of = |lit: &Lit| self.origins[lit.node()].level;
            let length =
                learnt[start..].iter().take_while(|&lit| level_of(lit) == level_of(&learnt[start])).count();
            let block = start..start + length;
            start = block.end;
            if let Some(dominator) = (length > 1).then(|| self.dominator(&learnt[block.clone()])).flatten() {
                learnt[kept] = !dominator;
                kept += 1;
            } else {
                learnt.copy_within(block, kept);
                kept += length;
            }
        }
        learnt.truncate(kept);
    }

    /// A literal of the trail that falsifies the whole block, given the rest of the clause.
    fn dominator(&mut self, block: &[Lit]) -> Option<Lit> {
        self.analysis.block += 1;
        let stamp = self.analysis.block;
        block.iter().for_each(|lit| self.analysis.block_stamps[lit.node()] = stamp);
        let latest = self.origins[block[0].node()];
        let mut open = block.len();
        for position in (0..=latest.position as usize).rev() {
            let lit = self.trail[position];
            if self.analysis.block_stamps[lit.node()] != stamp {
                continue;
            }
            open -= 1;
            if open == 0 {
                return Some(lit);
            }
            self.work += 20;
            let reason = self.origins[lit.node()].reason;
            for index in 0..self.clauses.literals(reason).len() {
                let other = self.clauses.literals(reason)[index].node();
                if self.origins[other].level == latest.level {
                    open += usize::from(
                        std::mem::replace(&mut self.analysis.block_stamps[other], stamp) != stamp,
                    );
                } else if !self.is_implied(other, 1) {
                    return None;
                }
            }
        }
        None
    }
}
