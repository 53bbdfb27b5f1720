//! `restrict` (C17 6.7.3.1). While such a pointer lives, a cell that is written must be used only through
//! pointers based on it, or only through others. A run that may break this is left undecided.

use super::machine::Machine;
use super::pointer::Pointer;
use super::{Cause, End, Gap};
use crate::c::{ExprId, ObjectId};
use crate::term::Term;
use rustc_hash::FxHashMap;

/// The `restrict` pointer that a pointer is based on. They are numbered as their lives begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Basis(u32);

impl Basis {
    pub const NONE: Basis = Basis(0);
    /// It depends on the inputs.
    pub const MIXED: Basis = Basis(u32::MAX);
}

/// A living `restrict` pointer.
struct Promise {
    basis: Basis,
    object: ObjectId,
    life: u32,
    /// The guard and the offset of each access: by the life of its object, whether it is based on this pointer,
    /// and whether it writes.
    accesses: FxHashMap<(u32, bool, bool), Vec<(Term, Term)>>,
}

#[derive(Default)]
pub(super) struct Promises {
    /// Oldest first.
    living: Vec<Promise>,
    /// For each basis from 1, the older one that its value is based on.
    parents: Vec<Basis>,
}

impl Promises {
    pub fn begin(&mut self, object: ObjectId, life: u32) {
        self.parents.push(Basis::NONE);
        let basis = Basis(self.parents.len() as u32);
        self.living.push(Promise { basis, object, life, accesses: FxHashMap::default() });
    }

    /// Only objects up to this life are left.
    pub fn end_after(&mut self, life: u32) {
        while self.living.pop_if(|promise| promise.life > life).is_some() {}
    }

    /// The basis itself or the nearest that it is based on, of those no newer than `newest`.
    fn ancestor(&self, mut basis: Basis, newest: Basis) -> Basis {
        while basis > newest && basis != Basis::MIXED {
            basis = self.parents[basis.0 as usize - 1];
        }
        basis
    }

    fn basis_of(&self, life: u32) -> Basis {
        self.living[self.living.partition_point(|promise| promise.life < life)].basis
    }

    /// What the `restrict` pointer with this life holds when `value` is stored in it.
    pub fn stored(&self, life: u32, value: Pointer) -> Pointer {
        Pointer { basis: self.ancestor(value.basis, Basis(self.basis_of(life).0 - 1)), ..value }
    }

    /// What reading that pointer gives when it holds `value`.
    pub fn read(&mut self, life: u32, value: Pointer) -> Pointer {
        let basis = self.basis_of(life);
        self.parents[basis.0 as usize - 1] = self.stored(life, value).basis;
        Pointer { basis, ..value }
    }
}

impl Machine<'_> {
    pub fn check_restrict(&mut self, expr: ExprId, pointer: Pointer, write: bool) {
        let object = &self.program[pointer.object];
        if !object.addressed || object.constant {
            return;
        }
        for at in 0..self.memory.promises.living.len() {
            let (guard, promises) = (self.guard(), &mut self.memory.promises);
            let ancestor = promises.ancestor(pointer.basis, promises.living[at].basis);
            if ancestor == Basis::MIXED {
                return self.end_if(Term::TRUE, End::Undecided(Cause::Unmodelled(expr, Gap::Provenance)));
            }
            let promise = &mut promises.living[at];
            let (is_based, mut meets) = (ancestor == promise.basis, Term::FALSE);
            for wrote in [true, false].into_iter().filter(|&wrote| wrote || write) {
                let rivals = promise.accesses.get(&(pointer.life, !is_based, wrote));
                for &(when, offset) in rivals.into_iter().flatten() {
                    let same_cell = self.terms.eq(offset, pointer.offset);
                    let conflicts = self.terms.and(when, same_cell);
                    meets = self.terms.or(meets, conflicts);
                    self.unrolling.steps += 1;
                }
            }
            // What a quantifier's body does is undone.
            if self.binders.is_empty() {
                let alike = promise.accesses.entry((pointer.life, is_based, write)).or_default();
                alike.extend(Some((guard, pointer.offset)).filter(|access| alike.last() != Some(access)));
            }
            self.unrolling.steps += 1;
            let gap = Gap::Restrict(promise.object);
            self.end_if(meets, End::Undecided(Cause::Unmodelled(expr, gap)));
        }
    }
}
