//! `restrict` (C17 6.7.3.1). While such a pointer lives, a cell that is written must be used only through
//! pointers based on it, or only through others. A run that may break this is left undecided.

use super::event::{Cause, End, Gap};
use super::machine::Machine;
use super::value::{Basis, Pointer};
use crate::c::ExprId;
use crate::term::Term;

impl Machine<'_> {
    pub fn check_restrict(&mut self, expr: ExprId, pointer: Pointer, write: bool) {
        let object = &self.program[pointer.object];
        if !object.addressed || object.constant {
            return;
        }
        let (end, is_undone) = (self.end_of_memory(), self.in_quantifier());
        self.memory.promises.end_from(end);
        for at in 0..self.memory.promises.living.len() {
            let (guard, promises) = (self.guard(), &mut self.memory.promises);
            let ancestor = promises.ancestor(pointer.basis, promises.living[at].basis);
            if ancestor == Basis::MIXED {
                return self.end_if(Term::TRUE, End::Undecided(Cause::Unmodelled(expr, Gap::Provenance)));
            }
            let promise = &mut promises.living[at];
            let (is_based, mut meets) = (ancestor == promise.basis, Term::FALSE);
            for wrote in [true, false].into_iter().filter(|&wrote| wrote || write) {
                let rivals = promise.accesses.get(&(pointer.address, !is_based, wrote));
                for &(when, offset) in rivals.into_iter().flatten() {
                    let same_cell = self.terms.eq(offset, pointer.offset);
                    let conflicts = self.terms.and(when, same_cell);
                    meets = self.terms.or(meets, conflicts);
                    self.unrolling.steps += 1;
                }
            }
            // What a quantifier's body does is undone.
            if !is_undone {
                let alike = promise.accesses.entry((pointer.address, is_based, write)).or_default();
                alike.extend(Some((guard, pointer.offset)).filter(|access| alike.last() != Some(access)));
            }
            self.unrolling.steps += 1;
            let gap = Gap::Restrict(promise.object);
            self.end_if(meets, End::Undecided(Cause::Unmodelled(expr, gap)));
        }
    }
}
