//! The search for a witness: methods that run cheapest first, each within a slice of work.

pub mod bits;
mod outcome;
pub mod quantified;
mod schedule;

pub use outcome::{Outcome, Settings, Solved};
pub use schedule::solve;
