//! The `restrict` pointers that are alive, and the accesses made under them.

use super::target::{Life, Pointer};
use crate::base::source::Span;
use rustc_hash::FxHashMap;

/// A byte, by the number of its life and its offset, and whether an access is based on the pointer and writes.
type Use = (u64, u64, bool, bool);

pub(super) struct Promise {
    pub basis: u32,
    pub pointer: Life,
    /// The bits of each use so far, and one of its places.
    pub uses: FxHashMap<Use, (u8, Span)>,
}

#[derive(Default)]
pub(super) struct Promises {
    /// Some may have ended.
    pub living: Vec<Promise>,
    /// For each basis from 1, the older one that its value is based on.
    parents: Vec<u32>,
}

impl Promises {
    pub fn begin(&mut self, pointer: Life) {
        self.living.retain(|promise| promise.pointer.index < pointer.index);
        self.parents.push(0);
        self.living.push(Promise { basis: self.parents.len() as u32, pointer, uses: FxHashMap::default() });
    }

    /// The basis itself or the nearest that it is based on, of those no newer than `newest`.
    pub fn ancestor(&self, basis: u32, newest: u32) -> u32 {
        let mut line = std::iter::successors(Some(basis), |&basis| {
            self.parents.get(basis.wrapping_sub(1) as usize).copied()
        });
        line.find(|&basis| basis <= newest).unwrap_or(0)
    }

    /// What reading a `restrict` pointer gives when it holds `value`.
    pub fn read(&mut self, pointer: Life, value: Pointer) -> Pointer {
        let Some(&Promise { basis, .. }) = self.living.iter().find(|promise| promise.pointer == pointer)
        else {
            return value;
        };
        self.parents[basis as usize - 1] = self.ancestor(value.basis, basis - 1);
        Pointer { basis, ..value }
    }
}
