//! Conversions between formats, and to and from integers.

use super::bits::{align_left, and_not, plus, shift_right, signed_width, subtracted_from, top_bit};
use super::fields::decode;
use super::nan::Nan;
use super::target::Target;
use super::unpacked::{Unpacked, exponent_width};
use crate::base::float::Format;
use crate::base::word::Word;
use crate::term::{Term, Terms};
use num_bigint::{BigInt, BigUint, Sign};

/// A NaN keeps its sign and the top of its fraction. Within one format nothing changes, as in C.
pub fn convert(terms: &mut Terms, from: Format, a: Term, target: impl Into<Target>) -> Term {
    let target @ Target { format: to, .. } = target.into();
    if from == to {
        return a;
    }
    let (a, gain) = (decode(terms, from, a), to.bias() - from.bias());
    let mut number = Unpacked::of(terms, from, &a);
    // A subnormal stays one unless the range grows, and none is left if it grows enough.
    if gain > 0 {
        number = number.normalise(terms);
    }
    let exponent = terms.resize(number.exponent, exponent_width(from).max(exponent_width(to)), true);
    number.exponent = plus(terms, exponent, gain);
    if gain < from.precision.into() {
        number = number.denormalise(terms, to);
    }
    let number = number.pack(terms, target);
    Nan::of(terms, &a).otherwise(terms, target, number)
}

/// Holds the biased exponent of any float, and of any integer of this many bits.
fn exponent_width_with(format: Format, bits: u32) -> u32 {
    signed_width(format.bias() + i64::from(bits)).max(exponent_width(format))
}

pub fn of_int(terms: &mut Terms, target: impl Into<Target>, a: Term, signed: bool) -> Term {
    let target @ Target { format, .. } = target.into();
    let (bits, negative) = (terms.width(a), if signed { top_bit(terms, a) } else { Term::FALSE });
    let number = Unpacked {
        negative,
        is_zero: terms.is_zero(a),
        is_infinite: Term::FALSE,
        exponent: terms.number(exponent_width_with(format, bits), format.bias() + i64::from(bits) - 1),
        significand: terms.negate_if(negative, a),
    };
    number.normalise(terms).pack(terms, target)
}

/// The denominator must not be zero.
pub fn of_ratio(terms: &mut Terms, target: Target, numerator: &BigInt, denominator: &BigUint) -> Term {
    let format = target.format;
    // The quotient then has a guard bit, and at least one more.
    let scale = u64::from(format.precision) + 3 + denominator.bits();
    let scaled = numerator.magnitude() << scale;
    let with_sticky = (&scaled / denominator) << 1u8 | BigUint::from(&scaled % denominator != BigUint::ZERO);
    let bits = with_sticky.bits().max(1) as u32;
    let exponent = format.bias() + i64::from(bits) - 2 - scale as i64;
    let number = Unpacked {
        negative: Terms::truth(numerator.sign() == Sign::Minus),
        is_zero: Terms::truth(numerator.sign() == Sign::NoSign),
        is_infinite: Term::FALSE,
        exponent: terms.number(64, exponent),
        significand: terms.constant(Word::from_biguint(bits, &with_sticky)),
    };
    number.denormalise(terms, format).pack(terms, target)
}

/// The truncated value, and whether it does not fit or is a NaN. In that case the value means nothing.
pub fn to_int(terms: &mut Terms, format: Format, a: Term, bits: u32, signed: bool) -> (Term, Term) {
    let a = decode(terms, format, a);
    let number = Unpacked::of(terms, format, &a);
    let exponent = terms.resize(number.exponent, exponent_width_with(format, bits), true);
    let distance = subtracted_from(terms, format.bias() + i64::from(bits) - 1, exponent);
    let aligned = align_left(terms, number.significand, bits);
    let magnitude = shift_right(terms, aligned, distance);
    let value = if signed { terms.negate_if(a.negative, magnitude) } else { magnitude };
    let has_wrong_sign = if signed {
        let sign = top_bit(terms, value);
        terms.xor(sign, a.negative)
    } else {
        a.negative
    };
    let (is_too_long, is_zero) = (top_bit(terms, distance), terms.is_zero(magnitude));
    let wraps = and_not(terms, has_wrong_sign, is_zero);
    (value, terms.any([a.is_nan, a.is_infinite, is_too_long, wraps]))
}
