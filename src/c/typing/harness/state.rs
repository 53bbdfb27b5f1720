//! What a harness keeps while it is built.

use crate::base::source::Span;
use crate::c::typing::checker::Checker;
use crate::c::usage::{Holder, Neighbour, Usage};
use crate::c::{ObjectId, Remark, Type};
use rustc_hash::FxHashMap;

/// How many pointers deep objects are made, and for how many elements of an array. A run that goes further is undecided.
pub(super) const DEPTH: u64 = 17;

pub(in crate::c::typing) struct Harness<'h, 'a> {
    pub(super) checker: &'h mut Checker<'a>,
    pub(super) usages: FxHashMap<Holder, Usage>,
    /// The inputs themselves.
    pub(super) roots: Vec<(Neighbour, Location)>,
    /// Of the input in progress.
    pub(super) span: Span,
    /// The holders that have been given objects, and how many of those are no functions.
    pub(super) described: Vec<Holder>,
    pub(super) objects: usize,
    pub(super) assumptions: Vec<Remark>,
    /// Each with whether a caller holds it.
    pub(super) blocks: Vec<(ObjectId, bool)>,
    /// How many sizes other entries have.
    pub(super) sizes: usize,
}

/// A pointer that needs an object.
#[derive(Clone)]
pub(super) struct Need {
    pub(super) location: Location,
    pub(super) holder: Holder,
    /// As C writes it, such as `list->next`.
    pub(super) name: String,
    /// The other members of its `struct`, or the other inputs.
    pub(super) neighbours: Vec<(Neighbour, Location)>,
    /// The holders of the pointers that lead here.
    pub(super) way: Vec<Holder>,
}

/// A part of an object, or of what a variable points at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Location {
    pub object: ObjectId,
    pub is_indirect: bool,
    /// In bytes. With none, it is the whole of the object.
    pub offset: Option<u64>,
    pub ty: Type,
}

impl Location {
    pub fn whole(object: ObjectId, ty: Type) -> Location {
        Location { object, is_indirect: false, offset: None, ty }
    }

    pub fn pointee(pointer: ObjectId, offset: u64, ty: Type) -> Location {
        Location { object: pointer, is_indirect: true, offset: Some(offset), ty }
    }

    pub fn part(self, offset: u64, ty: Type) -> Location {
        Location { offset: Some(self.offset.unwrap_or(0) + offset), ty, ..self }
    }
}
