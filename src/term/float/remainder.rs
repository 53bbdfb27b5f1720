//! C's `fmod`, and the remainder of IEEE 754. With `d` the distance between the exponents, the significands give `a * 2^d mod b`.

use super::bits::{align_left, and_not, high, number_if, plus, shift_left_if, signed_width, top_bit};
use super::fields::{Fields, decode, encode};
use super::nan::Nan;
use super::target::Target;
use super::unpacked::Unpacked;
use crate::base::float::Format;
use crate::term::{Term, Terms};

/// For a finite dividend and a divisor that is not zero.
pub fn remainder(terms: &mut Terms, format: Format, a: &Fields, b: &Fields) -> Term {
    let (is_less, unchanged) =
        (terms.ult(a.magnitude, b.magnitude), encode(terms, format, a.negative, a.magnitude));
    let bound = b.magnitude;
    let [a, b] = [a, b].map(|operand| Unpacked::normal(terms, format, operand));
    let distance = terms.sub(a.exponent, b.exponent);
    let distance =
        terms.extract(distance, 0, signed_width(2 * format.bias() + i64::from(format.precision)) - 1);
    let power = power_of_two_modulo(terms, distance, b.significand);
    let product = wide_product(terms, a.significand, power);
    let significand = modulo(terms, product, b.significand);
    let is_zero = terms.is_zero(significand);
    let rest = Unpacked { negative: a.negative, is_zero, is_infinite: Term::FALSE, significand, ..b };
    let rest = rest.normalise(terms).denormalise(terms, format).pack(terms, format.into());
    // The rest is always below the divisor. Testing that spares a solver from deriving it through the divider.
    let magnitude = decode(terms, format, rest).magnitude;
    let is_below = terms.ult(magnitude, bound);
    let is_beyond = terms.not(is_below);
    let rest = number_if(terms, is_beyond, 0, rest);
    terms.ite(is_less, unchanged, rest)
}

/// What is left by the nearest multiple of the divisor, and by the even one at a tie. It is exact.
pub fn nearest_remainder(terms: &mut Terms, target: Target, dividend: Term, divisor: Term) -> Term {
    let (format, width) = (target.format, target.format.precision + 2);
    let [a, b] = [dividend, divisor].map(|operand| decode(terms, format, operand));
    let (nan, is_invalid) = (Nan::of_either(terms, format, &a, &b), terms.or(a.is_infinite, b.is_zero));
    let [a, b] = [a, b].map(|operand| Unpacked::normal(terms, format, &operand));

    // The unit is half of the divisor's last place, and the modulus is twice the divisor.
    let distance = terms.sub(a.exponent, b.exponent);
    let distance = plus(terms, distance, 1);
    let is_small = top_bit(terms, distance);
    let distance = terms.extract(distance, 0, signed_width(2 * format.bias() + i64::from(width)) - 1);
    let (modulus, once) =
        (align_left(terms, b.significand, width), align_left(terms, b.significand, width - 1));
    let [own, once] = [a.significand, once].map(|significand| terms.resize(significand, width, false));
    let power = power_of_two_modulo(terms, distance, modulus);
    let product = wide_product(terms, own, power);
    let rest = modulo(terms, product, modulus);

    let (is_even, less) = (terms.ult(rest, once), terms.sub(rest, once));
    let below = terms.ite(is_even, rest, less);
    let above = terms.sub(once, below);
    let (is_nearer, is_tie) = (terms.ult(above, below), terms.eq(above, below));
    let breaks_tie = and_not(terms, is_tie, is_even);
    let goes_above = terms.or(is_nearer, breaks_tie);
    let significand = terms.ite(goes_above, above, below);
    let rest = Unpacked {
        negative: terms.xor(a.negative, goes_above),
        is_zero: terms.is_zero(significand),
        is_infinite: Term::FALSE,
        exponent: plus(terms, b.exponent, 1),
        significand,
    };
    let rest = rest.normalise(terms).denormalise(terms, format).pack(terms, format.into());
    let is_unchanged = terms.any([is_small, a.is_zero, b.is_infinite]);
    let number = terms.ite(is_unchanged, dividend, rest);
    nan.or_default(terms, is_invalid).otherwise(terms, target, number)
}

/// Squares and doubles for each bit of the exponent, after a plain shift by as many of its top bits as fit.
fn power_of_two_modulo(terms: &mut Terms, exponent: Term, modulus: Term) -> Term {
    let (width, bits) = (2 * terms.width(modulus), terms.width(exponent));
    let at_once = width.ilog2().min(bits);
    let (one, top) = (terms.number(1 << at_once, 1), high(terms, exponent, at_once));
    let top = terms.resize(top, 1 << at_once, false);
    let start = terms.shl(one, top);
    let mut power = modulo(terms, start, modulus);
    for at in (0..bits - at_once).rev() {
        let (square, doubles) = (wide_product(terms, power, power), terms.extract(exponent, at, 1));
        let square = terms.resize(square, width + 1, false);
        let next = shift_left_if(terms, doubles, square, 1);
        power = modulo(terms, next, modulus);
    }
    power
}

fn wide_product(terms: &mut Terms, a: Term, b: Term) -> Term {
    let [a, b] = [a, b].map(|factor| terms.resize(factor, 2 * terms.width(factor), false));
    terms.mul(a, b)
}

/// As wide as the modulus.
fn modulo(terms: &mut Terms, a: Term, modulus: Term) -> Term {
    let width = terms.width(a).max(terms.width(modulus));
    let [dividend, divisor] = [a, modulus].map(|operand| terms.resize(operand, width, false));
    let remainder = terms.urem(dividend, divisor);
    terms.extract(remainder, 0, terms.width(modulus))
}
