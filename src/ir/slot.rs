//! Where objects lie.

use crate::c::ObjectId;

/// Where an object lies. Those with names lie on a stack, so how many are below one is also its place.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub object: ObjectId,
    /// It is in the entry's frame, rather than in that of the running function.
    pub global: bool,
    /// From the start of that frame.
    pub below: u32,
}
