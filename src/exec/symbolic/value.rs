//! What a register can hold, and what an object is made of.

use super::target::{Pointer, Target};
use super::trie::Trie;
use crate::term::Term;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// No value, or one that no run sees.
    Void,
    /// An integer, or the bits of a floating-point number.
    Number(Term),
    Pointer(Pointer),
    /// A `struct` or a `union`.
    Record(Rc<Contents>),
}

impl Value {
    pub fn term(&self) -> Term {
        let &Value::Number(term) = self else { unreachable!("the IR is well typed") };
        term
    }

    pub fn targets(&self) -> &[Target] {
        let Value::Pointer(targets) = self else { unreachable!("the IR is well typed") };
        targets
    }
}

impl From<Target> for Value {
    fn from(target: Target) -> Value {
        Value::Pointer(Rc::new([target]))
    }
}

/// Some bytes that were written together. A scalar stays whole until something looks at a part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    /// A number may be narrower than the bytes. The bits above it are 0.
    pub value: Value,
    pub bytes: u32,
    /// Which bits are initialised, or with a width of 1 whether all are.
    pub defined: Term,
    /// In a block, the [alias sets](crate::c::Type::alias_set) of the types that it was written as. `FALSE` is none.
    pub types: Term,
}

impl Cell {
    pub fn of(value: Value, bytes: u32) -> Cell {
        Cell { value, bytes, defined: Term::TRUE, types: Term::FALSE }
    }

    pub fn uninitialised(bytes: u32) -> Cell {
        Cell { defined: Term::FALSE, ..Cell::of(Value::Void, bytes) }
    }
}

/// The bytes of an object: cells at constant offsets, over whatever was there before them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Contents {
    /// By their first bytes. They do not overlap.
    pub cells: Trie<Cell>,
    /// No cell has more bytes.
    pub widest: u32,
    pub below: Below,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Below {
    #[default]
    Uninitialised,
    /// Each byte is this one.
    Filled(Term),
    /// The inputs of this [source](super::store::Source).
    Input(u32),
    /// What has not been read of that source yet.
    Unread(u32),
    /// The [layer](super::store::Layer) with this index.
    Layer(u32),
    /// What any rounds of a loop have left, by the index of its [`Havoc`](super::store::Havoc).
    Havoc(u32),
}

impl Contents {
    pub fn over(below: Below) -> Contents {
        Contents { below, ..Contents::default() }
    }

    /// The cells that have a byte in this range.
    pub fn overlapping(&self, start: u64, end: u64) -> Vec<(u64, Cell)> {
        let mut cells = self.cells.within((start + 1).saturating_sub(self.widest.into())..end);
        cells.retain(|(offset, cell)| offset + u64::from(cell.bytes) > start);
        cells
    }

    /// Nothing else may be there.
    pub fn insert(&mut self, offset: u64, cell: Cell) {
        self.widest = self.widest.max(cell.bytes);
        *self.cells.entry(offset) = Some(cell);
    }
}

impl Below {
    pub fn is_uniform(self) -> bool {
        matches!(self, Below::Uninitialised | Below::Filled(_))
    }
}
