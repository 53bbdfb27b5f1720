//! Conversions between formats, and to and from integers. The library's own stop at 128 bits.

use super::Format;
use super::encoding::Magnitude;
use crate::base::word::Word;
use num_bigint::BigInt;

impl Format {
    /// A NaN keeps its sign and the top of its fraction. Within one format nothing changes, as in C.
    pub fn convert(self, a: &Word, to: Format) -> Word {
        let negative = a.is_negative();
        match self.decode(a) {
            _ if self == to => a.clone(),
            Magnitude::Finite { significand, exponent } => {
                to.nearest(negative, &significand.into(), exponent)
            }
            Magnitude::Infinite => to.infinity(negative),
            Magnitude::Nan { fraction } => {
                let aligned = fraction << (64 - self.fraction_bits()) >> (64 - to.fraction_bits());
                to.nan(negative, aligned | to.quiet_bit())
            }
            Magnitude::Invalid => to.default_nan(),
        }
    }

    pub fn of_int(self, a: &Word, signed: bool) -> Word {
        self.nearest(signed && a.is_negative(), a.to_bigint(signed).magnitude(), 0)
    }

    /// Truncates. `None` for a NaN, or if the truncated value does not fit.
    pub fn to_int(self, a: &Word, bits: u32, signed: bool) -> Option<Word> {
        let Magnitude::Finite { significand, exponent } = self.decode(a) else { return None };
        let magnitude = BigInt::from(significand) << exponent.max(0) >> (-exponent).max(0);
        let value = if a.is_negative() { -magnitude } else { magnitude };
        let word = Word::from_bigint(bits, &value);
        (word.to_bigint(signed) == value).then_some(word)
    }
}
