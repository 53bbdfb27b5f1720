//! The `restrict` pointers that are alive, and the accesses made under them.

use super::value::{Basis, Pointer};
use crate::c::ObjectId;
use crate::term::Term;
use rustc_hash::FxHashMap;

/// A living `restrict` pointer.
pub(super) struct Promise {
    pub basis: Basis,
    pub object: ObjectId,
    pub address: u32,
    /// The guard and the offset of each access: by the address of its object, whether it is based on this pointer,
    /// and whether it writes.
    pub accesses: FxHashMap<(u32, bool, bool), Vec<(Term, Term)>>,
}

#[derive(Default)]
pub(super) struct Promises {
    /// Oldest first.
    pub living: Vec<Promise>,
    /// For each basis from 1, the older one that its value is based on.
    parents: Vec<Basis>,
}

impl Promises {
    /// Ends the lives of the pointers from this address up.
    pub fn end_from(&mut self, address: u32) {
        while self.living.pop_if(|promise| promise.address >= address).is_some() {}
    }

    /// The basis itself or the nearest that it is based on, of those no newer than `newest`.
    pub fn ancestor(&self, mut basis: Basis, newest: Basis) -> Basis {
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
