//! IEEE 754 floating point as terms on bit patterns.
//!
//! It shares no arithmetic with `base::float`, so that replaying a witness is a check. Any format will do whose
//! exponent has 2 to [`MAX_EXPONENT_BITS`] bits. The NaNs of x86-64 need a precision of 3, and the rest one of 2.

mod arithmetic;
mod bits;
mod compare;
mod convert;
mod fields;
mod integral;
mod nan;
mod remainder;
mod sqrt;
mod target;
#[cfg(test)]
mod tests;
mod unpacked;

pub use arithmetic::{arithmetic, fused_multiply_add, negate, scale};
pub use compare::{at_most, equal, is_nan, is_zero, less};
pub use convert::{convert, of_int, of_ratio, to_int};
pub use fields::{Fields, decode, infinity, nan};
pub use integral::{round, round_to_int};
pub use remainder::nearest_remainder;
pub use sqrt::sqrt;
pub use target::Target;

/// Exponents are reckoned in `i64`.
pub const MAX_EXPONENT_BITS: u32 = 60;
