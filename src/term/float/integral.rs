//! Rounding to an integral value, by masks on the bit pattern.

use super::bits::{and_not, is, number_if, overlap, plus, plus_bit, shift_right};
use super::fields::{decode, encode};
use super::nan::Nan;
use crate::base::float::{Format, Rounding};
use crate::base::word::Word;
use crate::term::{Term, Terms};

/// The bits around the binary point.
struct Cut {
    odd: Term,
    guard: Term,
    sticky: Term,
}

impl Cut {
    fn rounds_away(&self, terms: &mut Terms, rounding: Rounding, negative: Term) -> Term {
        let (is_inexact, breaks_tie) = (terms.or(self.guard, self.sticky), terms.or(self.odd, self.sticky));
        match rounding {
            Rounding::Down => terms.and(is_inexact, negative),
            Rounding::Up => and_not(terms, is_inexact, negative),
            Rounding::TowardZero => Term::FALSE,
            Rounding::NearestEven => terms.and(self.guard, breaks_tie),
            Rounding::NearestAway => self.guard,
        }
    }
}

pub fn round(terms: &mut Terms, format: Format, a: Term, rounding: Rounding) -> Term {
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
    let away = Cut { odd, guard, sticky }.rounds_away(terms, rounding, a.negative);
    let (filled, cleared) = (terms.or(a.magnitude, below_one), and_not(terms, a.magnitude, below_one));
    let large = terms.ite(away, filled, cleared);
    let large = plus_bit(terms, large, away);

    // Below 1, the result is 0 or 1.
    let guard = is(terms, a.biased, format.bias() - 1);
    let (has_fraction, is_nonzero) = (terms.is_nonzero(a.fraction), terms.not(a.is_zero));
    let sticky = terms.ite(guard, has_fraction, is_nonzero);
    let away = Cut { odd: Term::FALSE, guard, sticky }.rounds_away(terms, rounding, a.negative);
    let one = terms.constant(Word::from_i64(width, format.bias()).shl(format.fraction_bits()));
    let toward_zero = terms.not(away);
    let small = number_if(terms, toward_zero, 0, one);

    let is_small = terms.ult(a.magnitude, one);
    let magnitude = terms.ite(is_small, small, large);
    let number = encode(terms, format, a.negative, magnitude);
    Nan::of(terms, &a).otherwise(terms, format, number)
}
