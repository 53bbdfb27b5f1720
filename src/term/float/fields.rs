//! The fields of a bit pattern. Only this file knows whether the leading bit is stored.

use super::bits::{and_not, high, is, top_bit};
use crate::base::float::Format;
use crate::base::word::Word;
use crate::term::{Term, Terms};

#[derive(Clone, Copy)]
pub struct Fields {
    pub negative: Term,
    /// The biased exponent, which is 1 for x87's pseudo-denormals.
    pub biased: Term,
    pub fraction: Term,
    /// The two together, which are ordered as the absolute values are.
    pub magnitude: Term,
    pub is_zero: Term,
    pub is_infinite: Term,
    /// Also true of an invalid encoding.
    pub is_nan: Term,
    /// An unnormal, pseudo-infinity or pseudo-NaN of x87.
    pub is_invalid: Term,
}

pub fn decode(terms: &mut Terms, format: Format, a: Term) -> Fields {
    debug_assert_eq!(terms.width(a), format.bits());
    let negative = top_bit(terms, a);
    let mut biased = terms.extract(a, format.stored_bits(), format.exponent);
    let fraction = terms.extract(a, 0, format.fraction_bits());
    let (is_top, mut is_invalid) = (is(terms, biased, -1), Term::FALSE);
    let magnitude = if format.explicit_one {
        let (leading, is_normal) = (terms.extract(a, format.fraction_bits(), 1), terms.is_nonzero(biased));
        is_invalid = and_not(terms, is_normal, leading);
        let is_pseudo_denormal = and_not(terms, leading, is_normal);
        let lowest = terms.resize(is_pseudo_denormal, format.exponent, false);
        biased = terms.or(biased, lowest);
        terms.concat(biased, fraction)
    } else {
        terms.extract(a, 0, format.bits() - 1)
    };
    let (is_bottom, is_whole) = (terms.is_zero(biased), terms.is_zero(fraction));
    let has_payload = and_not(terms, is_top, is_whole);
    let is_nan = terms.or(has_payload, is_invalid);
    let (is_zero, is_infinite) = (terms.and(is_bottom, is_whole), and_not(terms, is_top, is_nan));
    Fields { negative, biased, fraction, magnitude, is_zero, is_infinite, is_nan, is_invalid }
}

pub fn encode(terms: &mut Terms, format: Format, negative: Term, magnitude: Term) -> Term {
    if !format.explicit_one {
        return terms.concat(negative, magnitude);
    }
    let biased = high(terms, magnitude, format.exponent);
    let (leading, fraction) = (terms.is_nonzero(biased), terms.extract(magnitude, 0, format.fraction_bits()));
    [biased, leading, fraction].into_iter().fold(negative, |above, field| terms.concat(above, field))
}

/// The positive one. The leading bit must not be stored.
pub fn infinity(format: Format) -> Word {
    Word::low_ones(format.bits(), format.exponent).shl(format.fraction_bits())
}

/// The pattern that stands for the one NaN of SMT-LIB.
pub fn nan(format: Format) -> Word {
    Word::low_ones(format.bits(), format.exponent + 1).shl(format.fraction_bits() - 1)
}
