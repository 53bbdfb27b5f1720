//! IEEE 754 floating point on bit patterns, rounding to nearest even.
//!
//! No result depends on the host. NaNs are those of x86-64: SSE's for single and double, and x87's for its own
//! format. Values can be computed only in those three formats.

mod arithmetic;
mod convert;
mod digits;
mod encoding;
mod format;
mod nan;
mod parse;
mod print;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod transcendental;

pub use format::{Arithmetic, Format, Rounding};
pub use transcendental::transcendental;
