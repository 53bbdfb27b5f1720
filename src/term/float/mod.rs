//! IEEE 754 floating point as terms on bit patterns, rounding to nearest even, with the NaNs of x86-64.
//!
//! It shares no arithmetic with `base::float`, so that replaying a witness is a check. Any format will do whose
//! exponent and precision have at least three bits each.

mod arithmetic;
mod bits;
mod compare;
mod convert;
mod fields;
mod integral;
mod nan;
mod remainder;
mod sqrt;
#[cfg(test)]
mod tests;
mod unpacked;

pub use arithmetic::{arithmetic, negate, scale};
pub use compare::{at_most, equal, is_nan, is_zero, less};
pub use convert::{convert, of_int, to_int};
pub use integral::round;
pub use sqrt::sqrt;
