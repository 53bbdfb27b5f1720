//! The search for a witness: methods that run cheapest first, each within a slice of work.

mod algebra;
pub mod bits;
mod dispatch;
mod integers;
mod makeup;
mod outcome;
mod portfolio;
pub mod quantified;
#[cfg(test)]
mod tests;
mod words;

pub use dispatch::solve;
pub use outcome::{Found, Outcome, Settings, Solved, UNCERTIFIABLE};
