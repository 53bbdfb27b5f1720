//! The arithmetic types, whose values are words.

use super::int::Int;
use crate::base::features::Feature;
use crate::base::float::Format;
use crate::base::word::Word;
use std::fmt;

/// In the order of their ranks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Float {
    Single,
    Double,
    /// The `long double` of a target on which it has the values of `double`.
    LongDouble,
    /// The `long double` of x86.
    Extended,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Int(Int),
    Float(Float),
}

impl Float {
    pub fn format(self) -> Format {
        match self {
            Float::Single => Format::SINGLE,
            Float::Double | Float::LongDouble => Format::DOUBLE,
            Float::Extended => Format::X87,
        }
    }
}

impl Number {
    pub fn bits(self) -> u32 {
        match self {
            Number::Int(int) => int.bits,
            Number::Float(float) => float.format().bits(),
        }
    }

    /// Whether it is read in two's complement.
    pub fn signed(self) -> bool {
        matches!(self, Number::Int(int) if int.signed)
    }

    /// Inlined, so that a checker with no floats leaves out the code for them.
    #[inline(always)]
    pub fn format(self) -> Option<Format> {
        match self {
            Number::Float(float) if Feature::Memory.is_built() => Some(float.format()),
            _ => None,
        }
    }

    pub fn decimal(self, word: &Word) -> String {
        self.format().map_or_else(|| word.to_decimal(self.signed()), |format| format.to_decimal(word))
    }

    pub fn is_zero(self, word: &Word) -> bool {
        self.format().map_or(word.is_zero(), |format| format.is_zero(word))
    }
}

impl From<Int> for Number {
    fn from(int: Int) -> Number {
        Number::Int(int)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Number::Int(int) => int.fmt(f),
            Number::Float(Float::Single) => f.write_str("float"),
            Number::Float(Float::Double) => f.write_str("double"),
            Number::Float(_) => f.write_str("long double"),
        }
    }
}
