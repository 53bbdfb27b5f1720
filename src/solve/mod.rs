//! The search for a witness: methods that run cheapest first, each within a slice of work.

mod algebra;
pub mod bits;
mod dispatch;
mod integers;
mod makeup;
mod portfolio;
pub mod quantified;
mod solved;
#[cfg(test)]
mod tests;
mod words;

pub use dispatch::solve;
pub use solved::{Settings, Solved, UNCERTIFIABLE, Verdict};
