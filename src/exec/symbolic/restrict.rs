//! `restrict` (C17 6.7.3.1). While such a pointer lives, a byte that is written must be used only through
//! pointers based on it, or only through others.

use super::event::{End, Gap};
use super::history::Extent;
use super::machine::Machine;
use super::target::Target;
use crate::base::fault::FaultKind;
use crate::c::ExprId;
use crate::term::Term;

impl Machine<'_> {
    pub fn check_restrict(&mut self, expr: ExprId, target: &Target, extent: Extent, write: bool) {
        let (key, is_undone) = (target.home.key().expect("it is an object"), self.in_quantifier());
        let is_cut = !self.cuts.heads.is_empty();
        self.memory.promises.end_from(self.living());
        for at in 0..self.memory.promises.living.len() {
            let (guard, promises) = (self.guard(), &mut self.memory.promises);
            let is_based =
                promises.ancestor(target.basis, promises.living[at].basis) == promises.living[at].basis;
            let (promise, mut meets) = (&mut promises.living[at], Term::FALSE);
            for wrote in [true, false].into_iter().filter(|&wrote| wrote || write) {
                for &(when, earlier) in promise.accesses.get(&(key, !is_based, wrote)).into_iter().flatten() {
                    // An access in a loop that is cut stands for those of all its rounds.
                    let (when, overlap) = match is_cut {
                        true => (Term::TRUE, Term::TRUE),
                        false => (when, earlier.overlaps(&mut self.terms, extent)),
                    };
                    let conflicts = self.terms.all([when, target.when, overlap]);
                    meets = self.terms.or(meets, conflicts);
                    self.unrolling.steps += 1;
                }
            }
            // What a quantifier's body does is undone.
            if !is_undone {
                let (alike, own) = (
                    promise.accesses.entry((key, is_based, write)).or_default(),
                    (self.terms.and(guard, target.when), extent),
                );
                alike.extend(Some(own).filter(|access| alike.last() != Some(access)));
            }
            self.unrolling.steps += 1;
            let gap = Gap::Restrict(promise.object);
            // What a pointer is based on is lost when it is computed as an integer.
            match self.memory.addresses.exposed.is_empty() && !is_cut {
                true => self.end_if(meets, End::Fault(expr, FaultKind::Restrict)),
                false => self.give_up_if(meets, expr, gap),
            }
        }
    }
}
