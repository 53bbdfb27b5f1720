//! The objects of a run.

use super::order::Histories;
use super::target::{Life, Pointer};
use super::value::Value;
use crate::base::source::Span;
use crate::c::{ObjectId, Program};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// More than the symbolic executor allows, so that every witness can be replayed.
pub(super) const MAX_OBJECTS: usize = 5_000_000;
/// The most bytes that one call copies or fills.
pub(super) const MAX_BYTES: u64 = 1 << 25;

#[derive(Clone)]
pub(super) struct Instance {
    pub life: Life,
    pub size: u64,
    /// A plain scalar is `Void` until it is initialised. Any other object is a `Record`, whatever its type.
    pub value: Value,
    pub histories: Option<Rc<Histories>>,
    /// What has ended the life of a block.
    pub freed: Option<Span>,
}

#[derive(Clone, Default)]
pub(super) struct Memory {
    /// Oldest first.
    pub stack: Vec<Instance>,
    pub heap: Vec<Instance>,
}

/// What goes on counting when a quantifier's writes are undone.
#[derive(Default)]
pub(super) struct Ledger {
    pub lives: u64,
    pub promises: super::promise::Promises,
    /// In a comparison, each call of a function with no body: its name, and its arguments that are numbers or literals.
    pub calls: Vec<(String, Vec<String>)>,
    pub ordinals: FxHashMap<ObjectId, u32>,
    /// The start, the address and the size of each object whose address has been looked at.
    pub exposed: Vec<(Pointer, u64, u64)>,
    /// The pointer that each integer was last made from.
    pub origins: FxHashMap<u64, Pointer>,
    pub unknown_calls: FxHashMap<(ObjectId, Vec<crate::base::word::Word>), Value>,
}

impl Memory {
    /// None once an object on the stack has gone. A block stays, and says that it is freed.
    pub fn instance(&mut self, program: &Program, life: Life) -> Option<&mut Instance> {
        let list = if program[life.object].is_declared() { &mut self.stack } else { &mut self.heap };
        list.get_mut(life.index).filter(|instance| instance.life.number == life.number)
    }

    pub fn objects(&self) -> usize {
        self.stack.len() + self.heap.len()
    }

    /// Whether all objects hold what they do in `other`, and how much work it took to see.
    pub fn compare(&self, other: &Memory) -> (bool, u64) {
        let mut compared = 0;
        let mut pairs = self.heap.iter().zip(&other.heap).chain(self.stack.iter().zip(&other.stack)).rev();
        let same = (self.stack.len(), self.heap.len()) == (other.stack.len(), other.heap.len())
            && pairs.all(|(a, b)| {
                compared += if let Value::Record(bytes) = &a.value { 1 + bytes.held() / 64 } else { 1 };
                a.value.is_same(&b.value)
            });
        (same, compared)
    }
}
