//! Which loops and recursions are cut, and what each may change.
//!
//! A plan starts empty, and grows with each lowering until one finds nothing to add. It holds no term, since each
//! lowering makes its own.

use super::target::{Basis, Key};
use crate::c::ExprId;
use crate::ir::LoopId;
use rustc_hash::FxHashMap;

/// The calls in progress, innermost first, and a loop. With no loop, it is the innermost call that is recursive.
pub(super) type Point = (Vec<ExprId>, Option<LoopId>);

pub(super) type Plan = FxHashMap<Point, Shape>;

/// All that may differ between the states at one cut.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Shape {
    pub scalars: Vec<(Spot, Change)>,
    /// The blocks that change in too many places to list, or in places that depend on the state.
    pub blocks: Vec<(Key, Writes)>,
}

/// Where a scalar lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spot {
    /// By its position on the stack.
    Variable(u32),
    Cell {
        key: Key,
        offset: u64,
        bytes: u32,
    },
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Change {
    pub values: Values,
    /// It may be initialised or not.
    pub defined: bool,
    /// The alias sets that it may have been written as, if those change.
    pub types: Option<u16>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) enum Values {
    #[default]
    Same,
    /// Any of this width.
    Numbers(u32),
    Pointers(Vec<Aim>),
    /// Pointers that cannot be listed.
    Lost,
}

/// One thing that a pointer may point at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Aim {
    /// With none it is null.
    pub key: Option<Key>,
    pub basis: Basis,
    pub row: Row,
    /// The offset is a multiple of this.
    pub stride: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Row {
    None,
    Constant([u64; 2]),
    AsOnEntry,
}

/// What some writes to a block have in common.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Writes {
    pub has_pointers: bool,
    pub has_uninitialised: bool,
    /// Their alias sets.
    pub types: u16,
    /// The bytes of the widest.
    pub widest: u32,
}

impl Writes {
    pub fn with(self, other: Writes) -> Writes {
        Writes {
            has_pointers: self.has_pointers || other.has_pointers,
            has_uninitialised: self.has_uninitialised || other.has_uninitialised,
            types: self.types | other.types,
            widest: self.widest.max(other.widest),
        }
    }
}

impl Spot {
    pub fn key(self) -> Key {
        match self {
            Spot::Variable(position) => Key::Stack(position),
            Spot::Cell { key, .. } => key,
        }
    }
}

impl Shape {
    pub fn change(&mut self, spot: Spot) -> &mut Change {
        let at = self.scalars.iter().position(|known| known.0 == spot).unwrap_or_else(|| {
            self.scalars.push((spot, Change::default()));
            self.scalars.len() - 1
        });
        &mut self.scalars[at].1
    }

    /// From now on the block is overwritten as a whole.
    pub fn overwrite(&mut self, key: Key, writes: Writes) {
        self.scalars.retain(|(spot, _)| spot.key() != key);
        match self.blocks.iter_mut().find(|known| known.0 == key) {
            Some((_, known)) => *known = known.with(writes),
            None => self.blocks.push((key, writes)),
        }
    }

    pub fn keeps_value(&self, spot: Spot) -> bool {
        self.scalars.iter().all(|(known, change)| *known != spot || change.values == Values::Same)
    }
}
