//! Sums, products and quotients.

use super::bits::{align_left, and_not, high, number_if, plus, shift_right_sticky, top_bit};
use super::fields::{Fields, decode};
use super::nan::Nan;
use super::remainder::remainder;
use super::target::Target;
use super::unpacked::{Unpacked, exponent_width};
use crate::base::float::{Arithmetic, Format};
use crate::base::word::Word;
use crate::term::{Term, Terms};

pub fn arithmetic(terms: &mut Terms, target: impl Into<Target>, op: Arithmetic, a: Term, b: Term) -> Term {
    let target @ Target { format, .. } = target.into();
    // Only a NaN tells `a + b` from `b + a`, so the two share all the rest.
    let swaps = matches!(op, Arithmetic::Add | Arithmetic::Multiply) && a > b;
    let (a, b) = (decode(terms, format, a), decode(terms, format, b));
    let nan = Nan::of_either(terms, format, &a, &b);
    let (a, b) = if swaps { (b, a) } else { (a, b) };
    let (number, is_invalid) = match op {
        Arithmetic::Add => sum(terms, target, &a, &b),
        Arithmetic::Subtract => {
            let negative = terms.not(b.negative);
            sum(terms, target, &a, &Fields { negative, ..b })
        }
        Arithmetic::Multiply => {
            let exact = product(terms, format, &a, &b);
            (
                exact.denormalise(terms, format).pack(terms, target),
                terms.and(exact.is_zero, exact.is_infinite),
            )
        }
        Arithmetic::Divide => quotient(terms, target, &a, &b),
        Arithmetic::Remainder => (remainder(terms, format, &a, &b), terms.or(a.is_infinite, b.is_zero)),
    };
    nan.or_default(terms, is_invalid).otherwise(terms, target, number)
}

/// The result, and whether the operation is invalid. So too for the quotient.
fn sum(terms: &mut Terms, target: Target, a: &Fields, b: &Fields) -> (Term, Term) {
    let format = target.format;
    let (swaps, is_level) = (terms.ult(a.magnitude, b.magnitude), terms.eq(a.magnitude, b.magnitude));
    let operands = [a, b].map(|operand| Unpacked::of(terms, format, operand));
    let (result, is_invalid) = unrounded_sum(terms, target, operands, [swaps, is_level], format.exponent);
    (result.normalise_within_range(terms).pack(terms, target), is_invalid)
}

/// It is given whether the first magnitude is the smaller, whether they are equal, and the bits of the distance
/// between the exponents.
fn unrounded_sum(
    terms: &mut Terms,
    target: Target,
    [a, b]: [Unpacked; 2],
    [swaps, is_level]: [Term; 2],
    distance_bits: u32,
) -> (Unpacked, Term) {
    let (subtracts, width) = (terms.xor(a.negative, b.negative), terms.width(a.significand));
    let (larger, smaller) = (Unpacked::choose(terms, swaps, b, a), Unpacked::choose(terms, swaps, a, b));

    // Three more bits suffice: an operand that is shifted further can cancel only one.
    let [large, small] = [larger, smaller].map(|a| align_left(terms, a.significand, width + 3));
    let distance = terms.sub(larger.exponent, smaller.exponent);
    let distance = terms.extract(distance, 0, distance_bits);
    let small = shift_right_sticky(terms, small, distance);
    let [large, small] = [large, small].map(|a| terms.resize(a, width + 4, false));
    let small = terms.negate_if(subtracts, small);

    let cancels = terms.and(subtracts, is_level);
    let (keeps_sign, rounds_down) =
        (and_not(terms, larger.negative, cancels), terms.and(cancels, target.rounds_down()));
    let result = Unpacked {
        negative: terms.or(keeps_sign, rounds_down),
        is_zero: cancels,
        is_infinite: terms.or(a.is_infinite, b.is_infinite),
        exponent: plus(terms, larger.exponent, 1),
        significand: terms.add(large, small),
    };
    (result, terms.all([a.is_infinite, b.is_infinite, subtracts]))
}

/// `a * b + c`, rounded once.
pub fn fused_multiply_add(terms: &mut Terms, target: Target, operands: [Term; 3]) -> Term {
    let (format, width) = (target.format, exponent_width(target.format) + 3);
    let [a, b, c] = operands.map(|operand| decode(terms, format, operand));
    let summands = [product(terms, format, &a, &b), Unpacked::normal(terms, format, &c)].map(|number| {
        let significand = align_left(terms, number.significand, 2 * format.precision);
        let significand = number_if(terms, number.is_zero, 0, significand);
        Unpacked { exponent: terms.resize(number.exponent, width, true), significand, ..number }
    });
    // As signed words, these are ordered as the magnitudes are.
    let [first, second] = summands.map(|number| {
        let finite = terms.concat(number.exponent, number.significand);
        let bits = terms.width(finite);
        let [least, most] = [Word::signed_min(bits), Word::signed_max(bits)].map(|end| terms.constant(end));
        let nonzero = terms.ite(number.is_infinite, most, finite);
        terms.ite(number.is_zero, least, nonzero)
    });
    let order = [terms.slt(first, second), terms.eq(first, second)];
    let (mut result, is_invalid) = unrounded_sum(terms, target, summands, order, width);
    result.is_zero = terms.ite(summands[0].is_zero, c.is_zero, result.is_zero);
    let number = result.normalise(terms).denormalise(terms, format).pack(terms, target);
    let has_no_product = terms.and(summands[0].is_zero, summands[0].is_infinite);
    let is_invalid = terms.any([is_invalid, has_no_product, c.is_nan]);
    Nan::of_either(terms, format, &a, &b).or_default(terms, is_invalid).otherwise(terms, target, number)
}

/// Exact and normalised. It is invalid if it is both zero and infinite.
fn product(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> Unpacked {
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
    result.normalise_once(terms)
}

fn quotient(terms: &mut Terms, target: Target, a: &Fields, b: &Fields) -> (Term, Term) {
    let format = target.format;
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
    (result.normalise_once(terms).denormalise(terms, format).pack(terms, target), is_invalid)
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
    let number = number.denormalise(terms, format).pack(terms, format.into());
    Nan::of(terms, &a).otherwise(terms, format.into(), number)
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
