//! From a bit pattern to its exact value, and from an exact value to the nearest bit pattern.

use super::Format;
use crate::base::word::{Word, low_mask};
use num_bigint::BigUint;

/// What a pattern means, apart from its sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Magnitude {
    /// `significand * 2^exponent`.
    Finite {
        significand: u64,
        exponent: i64,
    },
    Infinite,
    Nan {
        fraction: u64,
    },
    /// x87's unnormals, pseudo-infinities and pseudo-NaNs, which lack the leading one.
    Invalid,
}

impl Format {
    pub(super) fn decode(self, a: &Word) -> Magnitude {
        debug_assert_eq!(a.width(), self.bits());
        let biased = a.extract(self.stored_bits(), self.exponent).low_u64();
        let fraction = a.low_u64() & low_mask(self.fraction_bits());
        let leading = if self.explicit_one { a.bit(self.fraction_bits()) } else { biased != 0 };
        if biased != 0 && !leading {
            Magnitude::Invalid
        } else if biased != low_mask(self.exponent) {
            let significand = u64::from(leading) << self.fraction_bits() | fraction;
            Magnitude::Finite { significand, exponent: self.least_exponent() + biased.max(1) as i64 - 1 }
        } else if fraction == 0 {
            Magnitude::Infinite
        } else {
            Magnitude::Nan { fraction }
        }
    }

    /// The exponent of the smallest subnormal.
    fn least_exponent(self) -> i64 {
        1 - self.bias() - i64::from(self.fraction_bits())
    }

    fn encode(self, negative: bool, biased: u64, fraction: u64) -> Word {
        let leading = u64::from(biased != 0) << self.fraction_bits();
        let stored = Word::new(self.stored_bits(), leading | fraction & low_mask(self.fraction_bits()));
        Word::from_bool(negative).concat(&Word::new(self.exponent, biased)).concat(&stored)
    }

    pub(super) fn zero(self, negative: bool) -> Word {
        self.encode(negative, 0, 0)
    }

    pub(super) fn infinity(self, negative: bool) -> Word {
        self.nan(negative, 0)
    }

    pub(super) fn nan(self, negative: bool, fraction: u64) -> Word {
        self.encode(negative, low_mask(self.exponent), fraction)
    }

    /// The float nearest to `significand * 2^exponent`.
    pub(super) fn nearest(self, negative: bool, significand: &BigUint, exponent: i64) -> Word {
        let Some(zeros) = significand.trailing_zeros() else { return self.zero(negative) };
        let end = exponent + significand.bits() as i64;
        let mut unit = (end - i64::from(self.precision)).max(self.least_exponent());
        let mut kept = if unit <= exponent {
            significand << (exponent - unit)
        } else {
            let half = (unit - exponent - 1) as u64;
            let rounds_up = significand.bit(half) && (zeros < half || significand.bit(half + 1));
            (significand >> (half + 1)) + u32::from(rounds_up)
        };
        if kept.bits() > self.precision.into() {
            (kept, unit) = (kept >> 1u32, unit + 1);
        }
        let biased = (unit - self.least_exponent()) as u64 + u64::from(kept.bit(self.fraction_bits().into()));
        if biased >= low_mask(self.exponent) {
            return self.infinity(negative);
        }
        self.encode(negative, biased, kept.iter_u64_digits().next().unwrap_or(0))
    }

    /// The float nearest to a value that is `floor * 2^exponent` if exact, and less than one unit more if not.
    /// `floor` must have more bits than the precision.
    pub(super) fn nearest_above(self, negative: bool, floor: BigUint, exponent: i64, is_exact: bool) -> Word {
        self.nearest(negative, &((floor << 1u32) + u32::from(!is_exact)), exponent - 1)
    }

    pub fn is_zero(self, a: &Word) -> bool {
        matches!(self.decode(a), Magnitude::Finite { significand: 0, .. })
    }
}
