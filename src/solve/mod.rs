//! The search for a witness. Methods take turns, as `table.rs` lays down, and each ends in a [`Verdict`].

mod algebra;
pub mod bits;
mod blasted;
mod dispatch;
mod features;
pub mod frames;
mod goal;
mod incremental;
mod integers;
mod portfolio;
pub mod quantified;
mod race;
mod solved;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use dispatch::{solve, solve_next};
pub use incremental::Incremental;
pub use solved::{Solved, UNCERTIFIABLE, Verdict};
