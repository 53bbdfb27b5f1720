//! Decision diagrams: BDDs, and the Boolean expression diagrams of Andersen and Hulgaard.
//!
//! An order is a list of the positions of all of a graph's inputs, from the root down.

mod bdd;
mod bed;
mod bedsat;
pub mod cuts;
mod image;
mod manager;
mod network;
pub mod order;
pub mod probability;
mod query;
mod search;
mod sift;
mod stalmarck;
mod substitute;
#[cfg(test)]
mod tests;
mod truncate;
mod up;

pub use bdd::{Bdd, Edge};
pub use bed::Bed;
pub use manager::{Held, Manager};
pub use search::{by_bdd, by_bed, by_bedsat, decide, race};
pub use stalmarck::by_stalmarck;
