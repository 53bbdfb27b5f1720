//! Formats, and the names of operations.

/// From the top, a float has a sign bit, a biased exponent and a significand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    /// The bits of the exponent.
    pub exponent: u32,
    /// The bits of the significand, with the leading one.
    pub precision: u32,
    /// Whether the leading bit is stored. Such a format has x87's rules for NaNs and invalid encodings.
    pub explicit_one: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// C's `fmod`: exact, and with the sign of the dividend.
    Remainder,
}

/// A way to round to an integral value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Down,
    Up,
    TowardZero,
    NearestEven,
    NearestAway,
}

impl Format {
    pub const SINGLE: Format = Format { exponent: 8, precision: 24, explicit_one: false };
    pub const DOUBLE: Format = Format { exponent: 11, precision: 53, explicit_one: false };
    pub const X87: Format = Format { exponent: 15, precision: 64, explicit_one: true };

    pub fn bits(self) -> u32 {
        1 + self.exponent + self.stored_bits()
    }

    /// The bits below the exponent.
    pub fn stored_bits(self) -> u32 {
        self.fraction_bits() + u32::from(self.explicit_one)
    }

    /// The bits below the leading one.
    pub fn fraction_bits(self) -> u32 {
        self.precision - 1
    }

    /// Also the exponent of the largest finite value.
    pub fn bias(self) -> i64 {
        (1 << (self.exponent - 1)) - 1
    }
}
