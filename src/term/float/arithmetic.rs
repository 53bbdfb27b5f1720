//! Sums, products and quotients.

use super::bits::{align_left, and_not, high, negate_if, plus, shift_right_sticky, top_bit};
use super::fields::{Fields, decode};
use super::nan::Nan;
use super::remainder::remainder;
use super::unpacked::{Unpacked, exponent_width};
use crate::base::float::{Arithmetic, Format};
use crate::base::word::Word;
use crate::term::{Term, Terms};

pub fn arithmetic(terms: &mut Terms, format: Format, op: Arithmetic, a: Term, b: Term) -> Term {
    // Only a NaN tells `a + b` from `b + a`, so the two share all the rest.
    let swaps = matches!(op, Arithmetic::Add | Arithmetic::Multiply) && a > b;
    let (a, b) = (decode(terms, format, a), decode(terms, format, b));
    let nan = Nan::of_either(terms, format, &a, &b);
    let (a, b) = if swaps { (b, a) } else { (a, b) };
    let (number, is_invalid) = match op {
        Arithmetic::Add => sum(terms, format, &a, &b),
        Arithmetic::Subtract => {
            let negative = terms.not(b.negative);
            sum(terms, format, &a, &Fields { negative, ..b })
        }
        Arithmetic::Multiply => product(terms, format, &a, &b),
        Arithmetic::Divide => quotient(terms, format, &a, &b),
        Arithmetic::Remainder => (remainder(terms, format, &a, &b), terms.or(a.is_infinite, b.is_zero)),
    };
    nan.or_default(terms, is_invalid).otherwise(terms, format, number)
}

/// The result, and whether the operation is invalid. So too for the product and the quotient.
fn sum(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> (Term, Term) {
    let (subtracts, swaps) = (terms.xor(a.negative, b.negative), terms.ult(a.magnitude, b.magnitude));
    let (first, second) = (Unpacked::of(terms, format, a), Unpacked::of(terms, format, b));
    let larger = Unpacked::choose(terms, swaps, second, first);
    let smaller = Unpacked::choose(terms, swaps, first, second);

    // Three more bits suffice: an operand that is shifted further can cancel only one.
    let [large, small] = [larger, smaller].map(|a| align_left(terms, a.significand, format.precision + 3));
    let distance = terms.sub(larger.exponent, smaller.exponent);
    let distance = terms.extract(distance, 0, format.exponent);
    let small = shift_right_sticky(terms, small, distance);
    let [large, small] = [large, small].map(|a| terms.resize(a, format.precision + 4, false));
    let small = negate_if(terms, subtracts, small);

    let is_level = terms.eq(a.magnitude, b.magnitude);
    let cancels = terms.and(subtracts, is_level);
    let result = Unpacked {
        negative: and_not(terms, larger.negative, cancels),
        is_zero: cancels,
        is_infinite: terms.or(a.is_infinite, b.is_infinite),
        exponent: plus(terms, larger.exponent, 1),
        significand: terms.add(large, small),
    };
    let is_invalid = terms.all([a.is_infinite, b.is_infinite, subtracts]);
    (result.normalise_within_range(terms).pack(terms, format), is_invalid)
}

fn product(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> (Term, Term) {
    let [a, b] = [a, b].map(|operand| Unpacked::normal(terms, format, operand));
    let [first, second] = [a, b].map(|a| terms.resize(a.significand, 2 * format.precision, false));
    let exponent = terms.add(a.exponent, b.exponent);
    let result = Unpacked {
        negative: terms.xor(a.negative, b.negative),
        is_zero: terms.or(a.is_zero, b.is_zero),
        is_infinite: terms.or(a.is_infinite, b.is_infinite),
        exponent: plus(terms, exponent, 1 - format.bias()),
        significand: terms.mul(first, second),
    };
    let is_invalid = terms.and(result.is_zero, result.is_infinite);
    (result.normalise_once(terms).denormalise(terms, format).pack(terms, format), is_invalid)
}

fn quotient(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> (Term, Term) {
    let [a, b] = [a, b].map(|operand| Unpacked::normal(terms, format, operand));
    let width = 2 * format.precision + 1;
    let (dividend, divisor) =
        (align_left(terms, a.significand, width), terms.resize(b.significand, width, false));
    let (quotient, remainder) = (terms.udiv(dividend, divisor), terms.urem(dividend, divisor));
    let (quotient, sticky) = (terms.extract(quotient, 0, format.precision + 2), terms.is_nonzero(remainder));
    let exponent = terms.sub(a.exponent, b.exponent);
    let result = Unpacked {
        negative: terms.xor(a.negative, b.negative),
        is_zero: terms.or(a.is_zero, b.is_infinite),
        is_infinite: terms.or(a.is_infinite, b.is_zero),
        exponent: plus(terms, exponent, format.bias()),
        significand: terms.concat(quotient, sticky),
    };
    let is_invalid = terms.and(result.is_zero, result.is_infinite);
    (result.normalise_once(terms).denormalise(terms, format).pack(terms, format), is_invalid)
}

/// Flips the sign, even of a NaN.
pub fn negate(terms: &mut Terms, format: Format, a: Term) -> Term {
    let sign = terms.constant(Word::signed_min(format.bits()));
    terms.xor(a, sign)
}

/// C's `ldexp`. The exponent is signed, and of any width.
pub fn scale(terms: &mut Terms, format: Format, a: Term, exponent: Term) -> Term {
    let (a, width) = (decode(terms, format, a), exponent_width(format));
    let number = Unpacked::normal(terms, format, &a);
    let change = clamp(terms, exponent, width);
    let [own, change] = [number.exponent, change].map(|exponent| terms.resize(exponent, width + 1, true));
    let number = Unpacked { exponent: terms.add(own, change), ..number };
    let number = number.denormalise(terms, format).pack(terms, format);
    Nan::of(terms, &a).otherwise(terms, format, number)
}

/// The nearest signed value of at most this width.
fn clamp(terms: &mut Terms, a: Term, width: u32) -> Term {
    if terms.width(a) <= width {
        return a;
    }
    let (sign, top) = (top_bit(terms, a), high(terms, a, terms.width(a) - width + 1));
    let signs = terms.resize(sign, terms.width(top), true);
    let [least, most] = [Word::signed_min(width), Word::signed_max(width)].map(|end| terms.constant(end));
    let (fits, low, end) = (terms.eq(top, signs), terms.extract(a, 0, width), terms.ite(sign, least, most));
    terms.ite(fits, low, end)
}
