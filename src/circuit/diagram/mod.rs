//! Decision diagrams: BDDs, and the Boolean expression diagrams of Andersen and Hulgaard.
//!
//! An order is a list of the positions of all of a graph's inputs, from the root down.

mod bdd;
mod bed;
mod network;
pub mod order;
mod query;
mod search;
#[cfg(test)]
mod tests;
mod up;

pub use bdd::{Bdd, Edge};
pub use search::{by_bdd, by_bed, decide, race};
