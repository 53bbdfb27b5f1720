//! Where objects lie.

use crate::c::ObjectId;
use std::ops::Add;

/// An amount of memory. Objects lie on a stack, so the amount below one is also its place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub objects: u32,
    pub cells: u32,
}

/// Where an object lies.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub object: ObjectId,
    /// It is in the entry's frame, rather than in that of the running function.
    pub global: bool,
    /// From the start of that frame.
    pub below: Extent,
}

impl Add for Extent {
    type Output = Extent;

    /// It saturates, since a function may declare more than any run can allocate.
    fn add(self, other: Extent) -> Extent {
        Extent { objects: self.objects + other.objects, cells: self.cells.saturating_add(other.cells) }
    }
}
