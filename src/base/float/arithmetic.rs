//! Operations within one format. NaNs are settled first, since `rustc_apfloat` has rules of its own for them.

use super::encoding::Magnitude;
use super::{Arithmetic, Format, Rounding};
use crate::base::word::Word;
use num_bigint::BigUint;
use rustc_apfloat::ieee::{Double, Single, X87DoubleExtended};
use rustc_apfloat::{Float, Round};
use std::cmp::Ordering;

/// Calls a function with the library's type for a format.
macro_rules! in_format {
    ($format:expr, $function:ident($($argument:expr),*)) => {
        match $format {
            Format::SINGLE => $function::<Single>($($argument),*),
            Format::DOUBLE => $function::<Double>($($argument),*),
            Format::X87 => $function::<X87DoubleExtended>($($argument),*),
            other => unreachable!("no type of C has {other:?}"),
        }
    };
}

impl Format {
    pub fn arithmetic(self, op: Arithmetic, a: &Word, b: &Word) -> Word {
        self.propagated_nan(&[a, b])
            .or_else(|| in_format!(self, arithmetic(op, a, b)))
            .unwrap_or_else(|| self.default_nan())
    }

    /// `None` if either is a NaN.
    pub fn compare(self, a: &Word, b: &Word) -> Option<Ordering> {
        in_format!(self, compare(a, b))
    }

    /// Rounds to an integral value.
    pub fn round(self, a: &Word, rounding: Rounding) -> Word {
        self.propagated_nan(&[a]).unwrap_or_else(|| in_format!(self, round(a, rounding)))
    }

    /// C's `ldexp`. The exponent is signed, and of any width.
    pub fn scale(self, a: &Word, exponent: &Word) -> Word {
        let distance = i32::try_from(exponent.magnitude().shift_count()).unwrap_or(i32::MAX);
        let exponent = if exponent.is_negative() { -distance } else { distance };
        self.propagated_nan(&[a]).unwrap_or_else(|| in_format!(self, scale(a, exponent)))
    }

    /// The library has no square root, so this takes that of an integer.
    pub fn sqrt(self, a: &Word) -> Word {
        match self.decode(a) {
            Magnitude::Finite { significand: 0, .. } => a.clone(),
            Magnitude::Infinite if !a.is_negative() => a.clone(),
            Magnitude::Finite { significand, exponent } if !a.is_negative() => {
                let shift = 2 * i64::from(self.precision) + (exponent & 1);
                let square = BigUint::from(significand) << shift;
                let root = square.sqrt();
                let is_exact = &root * &root == square;
                self.nearest_above(false, root, (exponent - shift) / 2, is_exact)
            }
            _ => self.propagated_nan(&[a]).unwrap_or_else(|| self.default_nan()),
        }
    }
}

fn load<F: Float>(a: &Word) -> F {
    F::from_bits(u128::from(a.lshr(64).low_u64()) << 64 | u128::from(a.low_u64()))
}

fn store<F: Float>(value: F) -> Word {
    Word::from_limbs(F::BITS as u32, |limb| (value.to_bits() >> (64 * limb)) as u64)
}

/// `None` for a NaN.
fn arithmetic<F: Float>(op: Arithmetic, a: &Word, b: &Word) -> Option<Word> {
    let (a, b) = (load::<F>(a), load::<F>(b));
    let result = match op {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Remainder => a.c_fmod(b),
    };
    (!result.value.is_nan()).then(|| store(result.value))
}

fn compare<F: Float>(a: &Word, b: &Word) -> Option<Ordering> {
    load::<F>(a).partial_cmp(&load(b))
}

fn round<F: Float>(a: &Word, rounding: Rounding) -> Word {
    let mode = match rounding {
        Rounding::Down => Round::TowardNegative,
        Rounding::Up => Round::TowardPositive,
        Rounding::TowardZero => Round::TowardZero,
        Rounding::NearestEven => Round::NearestTiesToEven,
        Rounding::NearestAway => Round::NearestTiesToAway,
    };
    store(load::<F>(a).round_to_integral(mode).value)
}

fn scale<F: Float>(a: &Word, exponent: i32) -> Word {
    store(load::<F>(a).scalbn(exponent))
}
