//! The caller that the source does not have: statements that give each pointer among the inputs an object.
//!
//! The objects are [outside](crate::c::Owner::Outside) blocks, so only the elements that a run reads become inputs.

mod emit;
mod objects;
mod state;
mod wording;

pub(super) use state::Harness;
