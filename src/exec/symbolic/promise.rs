//! The `restrict` pointers that are alive, and the accesses made under them.

use super::history::Extent;
use super::target::{Basis, Key, Target};
use crate::c::ObjectId;
use crate::term::Term;
use rustc_hash::FxHashMap;

/// A living `restrict` pointer.
pub(super) struct Promise {
    pub basis: Basis,
    pub object: ObjectId,
    /// On the stack.
    pub position: u32,
    /// The guard and the extent of each access: by its object, whether it is based on this pointer, and whether it
    /// writes.
    pub accesses: FxHashMap<(Key, bool, bool), Vec<(Term, Extent)>>,
}

#[derive(Default)]
pub(super) struct Promises {
    /// Oldest first.
    pub living: Vec<Promise>,
    /// For each basis from 1, the older one that its value is based on.
    parents: Vec<Basis>,
}

impl Promises {
    /// Ends the lives of the pointers from this position up.
    pub fn end_from(&mut self, position: u32) {
        while self.living.pop_if(|promise| promise.position >= position).is_some() {}
    }

    /// The basis itself or the nearest that it is based on, of those no newer than `newest`.
    pub fn ancestor(&self, mut basis: Basis, newest: Basis) -> Basis {
        while basis > newest {
            basis = self.parents[basis.0 as usize - 1];
        }
        basis
    }

    /// That of the `restrict` pointer at this position, whose promise begins here if it has not yet.
    pub fn basis_of(&mut self, object: ObjectId, position: u32) -> Basis {
        let at = self.living.partition_point(|promise| promise.position < position);
        if self.living.get(at).is_none_or(|promise| promise.position != position) {
            self.parents.push(Basis::NONE);
            let basis = Basis(self.parents.len() as u32);
            self.living.insert(at, Promise { basis, object, position, accesses: FxHashMap::default() });
        }
        self.living[at].basis
    }

    /// What a `restrict` pointer holds when `value` is stored in it.
    pub fn stored(&mut self, object: ObjectId, position: u32, value: &Target) -> Target {
        let own = self.basis_of(object, position);
        Target { basis: self.ancestor(value.basis, Basis(own.0 - 1)), ..value.clone() }
    }

    /// What reading that pointer gives when it holds `value`.
    pub fn read(&mut self, object: ObjectId, position: u32, value: &Target) -> Target {
        let basis = self.basis_of(object, position);
        self.parents[basis.0 as usize - 1] = self.stored(object, position, value).basis;
        Target { basis, ..value.clone() }
    }
}
