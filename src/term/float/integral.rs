//! Rounding to an integral value, by masks on the bit pattern.

use super::bits::{and_not, is, number_if, overlap, plus, plus_bit, shift_right, signed_width};
use super::convert::{convert, to_int};
use super::fields::{decode, encode};
use super::nan::Nan;
use super::target::{Cut, Target};
use crate::base::float::Format;
use crate::base::word::Word;
use crate::term::{Term, Terms};

pub fn round(terms: &mut Terms, target: Target, a: Term) -> Term {
    let format = target.format;
    // The masks below need a half to be a normal number.
    if format.exponent == 2 {
        let wide = target.in_format(Format { exponent: 3, ..format });
        let a = convert(terms, format, a, wide);
        let rounded = round(terms, wide, a);
        return convert(terms, wide.format, rounded, target);
    }
    let a = decode(terms, format, a);
    let width = terms.width(a.magnitude);

    // From 1 up, masks of the bits below the twos, the units and the halves.
    let exponent = plus(terms, a.biased, -format.bias());
    let [below_two, below_one, below_half] = [0, 1, 2].map(|less| {
        let ones = terms.constant(Word::low_ones(width, format.precision - less));
        shift_right(terms, ones, exponent)
    });
    let (units, halves) = (terms.xor(below_two, below_one), terms.xor(below_one, below_half));
    // The bias is odd, so the exponent's lowest bit stands in for the leading one of a value below 2.
    let [odd, guard, sticky] = [units, halves, below_half].map(|mask| overlap(terms, a.magnitude, mask));
    let away = target.rounds_away(terms, Cut { odd, guard, sticky }, a.negative);
    let (filled, cleared) = (terms.or(a.magnitude, below_one), and_not(terms, a.magnitude, below_one));
    let large = terms.ite(away, filled, cleared);
    let large = plus_bit(terms, large, away);

    // Below 1, the result is 0 or 1.
    let guard = is(terms, a.biased, format.bias() - 1);
    let (has_fraction, is_nonzero) = (terms.is_nonzero(a.fraction), terms.not(a.is_zero));
    let sticky = terms.ite(guard, has_fraction, is_nonzero);
    let away = target.rounds_away(terms, Cut { odd: Term::FALSE, guard, sticky }, a.negative);
    let one = terms.constant(Word::from_i64(width, format.bias()).shl(format.fraction_bits()));
    let toward_zero = terms.not(away);
    let small = number_if(terms, toward_zero, 0, one);

    let is_small = terms.ult(a.magnitude, one);
    let magnitude = terms.ite(is_small, small, large);
    let number = encode(terms, format, a.negative, magnitude);
    Nan::of(terms, &a).otherwise(terms, target, number)
}

/// The rounded value, and whether it does not fit or is a NaN.
pub fn round_to_int(terms: &mut Terms, from: Target, a: Term, bits: u32, signed: bool) -> (Term, Term) {
    // In a narrow range, the integer may be no finite float.
    let exponent = from.format.exponent.max(signed_width(from.format.precision.into()));
    let wide = from.in_format(Format { exponent, ..from.format });
    let a = convert(terms, from.format, a, wide);
    let rounded = round(terms, wide, a);
    to_int(terms, wide.format, rounded, bits, signed)
}
