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
    address: u32,
    /// The guard and the offset of each access: by the address of its object, whether it is based on this pointer,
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
    /// Ends the lives of the pointers from this address up.
    pub fn end_from(&mut self, address: u32) {
        while self.living.pop_if(|promise| promise.address >= address).is_some() {}
    }

    /// The basis itself or the nearest that it is based on, of those no newer than `newest`.
    fn ancestor(&self, mut basis: Basis, newest: Basis) -> Basis {
        while basis > newest && basis != Basis::MIXED {
            basis = self.parents[basis.0 as usize - 1];
        }
        basis
    }

    /// That of the `restrict` pointer at this address, whose promise begins here if it has not yet.
    pub fn basis_of(&mut self, object: ObjectId, address: u32) -> Basis {
        let at = self.living.partition_point(|promise| promise.address < address);
        if self.living.get(at).is_none_or(|promise| promise.address != address) {
            self.parents.push(Basis::NONE);
            let basis = Basis(self.parents.len() as u32);
            self.living.insert(at, Promise { basis, object, address, accesses: FxHashMap::default() });
        }
        self.living[at].basis
    }

    /// What the `restrict` pointer in `cell` holds when `value` is stored in it.
    pub fn stored(&mut self, cell: Pointer, value: Pointer) -> Pointer {
        let own = self.basis_of(cell.object, cell.address);
        Pointer { basis: self.ancestor(value.basis, Basis(own.0 - 1)), ..value }
    }

    /// What reading that pointer gives when it holds `value`.
    pub fn read(&mut self, cell: Pointer, value: Pointer) -> Pointer {
        let basis = self.basis_of(cell.object, cell.address);
        self.parents[basis.0 as usize - 1] = self.stored(cell, value).basis;
        Pointer { basis, ..value }
    }
}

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
