//! Memory: what each path has of its own, and what all share.
//!
//! Objects with names lie on a stack whose shape follows from the block and the calls in progress, so it is the same
//! for all runs that meet. Blocks that a call allocates are numbered as they come to life, on whichever path.

use super::history::History;
use super::offset::Offset;
use super::promise::Promises;
use super::target::{Home, Key, Pointer};
use super::trie::Trie;
use super::value::{Below, Cell, Contents, Value};
use crate::base::source::Error;
use crate::c::ObjectId;
use crate::term::Term;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The contents of memory on one path.
#[derive(Clone, Default)]
pub(super) struct Store {
    pub stack: Trie<Instance>,
    pub heap: Trie<Instance>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Instance {
    /// A scalar whose address is never taken, and whether it is initialised.
    Variable(Value, Term),
    Block(Rc<Block>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub object: ObjectId,
    /// On the stack, the number of its life. On the heap, whether it is alive.
    pub life: Term,
    pub size: Offset,
    pub contents: Contents,
}

impl Store {
    pub fn block(&self, key: Key) -> Option<&Rc<Block>> {
        let instance = match key {
            Key::Stack(position) => self.stack.get(position.into()),
            Key::Heap(life) => self.heap.get(life.into()),
        };
        if let Some(Instance::Block(block)) = instance { Some(block) } else { None }
    }

    pub fn entry(&mut self, key: Key) -> &mut Option<Instance> {
        match key {
            Key::Stack(position) => self.stack.entry(position.into()),
            Key::Heap(life) => self.heap.entry(life.into()),
        }
    }

    pub fn block_mut(&mut self, key: Key) -> &mut Block {
        let Some(Instance::Block(block)) = self.entry(key) else { unreachable!("it is alive") };
        Rc::make_mut(block)
    }
}

/// A write that is not spread over cells, since its place or its length depends on the inputs, or it is large.
#[derive(Clone)]
pub(super) struct Layer {
    pub when: Term,
    pub patch: Patch,
    pub below: Below,
    /// How many layers it is made of, with those below.
    pub depth: u32,
}

#[derive(Clone)]
pub(super) enum Patch {
    /// Only the cells count, and not what is below them.
    Cells(Contents),
    Copy {
        to: Offset,
        length: Offset,
        source: Contents,
        from: Offset,
    },
}

/// One life of an object that is kept as a [`Block`].
#[derive(Clone, Copy)]
pub(super) struct Life {
    pub object: ObjectId,
    /// How many lives of the object its run has begun before. One in a quantifier is not counted.
    pub ordinal: Option<Term>,
    pub home: Home,
    /// Whether a run begins it.
    pub guard: Term,
    /// An input, once a run has looked at it.
    pub address: Option<Term>,
}

/// Bytes that are inputs. Each becomes a variable when it is first read, so there may be any number of them.
pub(super) struct Source {
    pub object: ObjectId,
    pub ordinal: Option<Term>,
    /// All reads so far, on any path, as if they had been writes.
    pub known: Contents,
}

/// Bytes that a loop has overwritten with anything.
#[derive(Clone)]
pub(super) struct Havoc {
    /// Of their values.
    pub source: u32,
    /// What was there before the loop.
    pub old: Contents,
    pub initialised: Initialised,
    /// The alias sets that they may have been written as.
    pub types: u16,
}

/// Which bytes of a [`Havoc`] are sure to be initialised. Any of the others may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Initialised {
    All,
    /// Those that were, and those before this offset.
    Grows(Offset),
    None,
}

#[derive(Default)]
pub(super) struct Memory {
    pub havocs: Vec<Havoc>,
    pub layers: Vec<Layer>,
    /// What has been read of the source of each layer, by the offset and the count of bytes.
    pub copied: FxHashMap<(u32, Offset, u32), Cell>,
    pub lives: Vec<Life>,
    pub sources: Vec<Source>,
    /// For each object, how many lives of it a run has begun.
    pub ordinals: FxHashMap<ObjectId, Term>,
    pub addresses: Addresses,
    /// The arguments, the guard and the value of each call of each mathematical function.
    pub unknown_calls: FxHashMap<ObjectId, Vec<(Vec<Term>, Term, Term)>>,
    /// By each object's position on the stack.
    pub stack_histories: Vec<History>,
    pub heap_histories: FxHashMap<u32, History>,
    pub promises: Promises,
    /// The time and the place of the last observation.
    pub last_observation: Option<(u32, crate::base::source::Span)>,
    /// The size of some object depends on the inputs.
    pub has_open_size: bool,
    /// How many reads through copies are in progress.
    pub depth: u32,
    /// Why the run cannot go on, from a place that could not say so.
    pub refusal: Option<Error>,
}

/// The lives whose addresses have been looked at.
#[derive(Default)]
pub(super) struct Addresses {
    pub exposed: Vec<u32>,
    /// Those that have been since the last instruction.
    pub recent: Vec<u32>,
    /// The pointer that each integer was made from.
    pub origins: FxHashMap<Term, Pointer>,
    /// What holds of any addresses that objects can have.
    pub rules: Vec<Term>,
    /// The pairs of lives that have been kept apart, each under a guard.
    pub apart: FxHashSet<(u32, u32, Term)>,
}

impl Memory {
    pub fn history(&mut self, key: Key) -> &mut History {
        match key {
            Key::Stack(position) => &mut self.stack_histories[position as usize],
            Key::Heap(life) => self.heap_histories.get_mut(&life).expect("it has been allocated"),
        }
    }
}
