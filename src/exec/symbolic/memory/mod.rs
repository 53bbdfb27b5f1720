//! Objects as bytes, and pointers into them.
//!
//! `cells`, `read`, `write` and `merge` work on contents and make no check. `access`, `pointer` and `blocks` make the
//! checks, for each target of a pointer under its condition.

mod access;
mod address;
mod blocks;
mod cells;
mod leaks;
mod merge;
mod objects;
mod pointer;
mod read;
mod typed;
mod write;

pub(super) use access::Access;
pub(super) use read::plain;
