//! The limits that several stages share, and the budget of time and work.

mod budget;
mod clock;
mod tally;

pub use budget::{Budget, Stop};
pub use tally::Tally;

/// The longest source text or file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;
/// The widest bit-vector in any format.
pub const MAX_WIDTH: u32 = 1 << 16;
/// The most word-level terms of one question.
pub const MAX_TERMS: usize = 4_000_000;
/// The most gates and inputs of one and-inverter graph.
pub const MAX_GATES: usize = 8_000_000;
