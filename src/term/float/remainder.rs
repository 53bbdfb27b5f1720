//! C's `fmod`. With `d` the distance between the exponents, the significands give `a * 2^d mod b`.

use super::bits::{high, number_if, shift_left_if, signed_width};
use super::fields::{Fields, decode, encode};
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
    let rest = rest.normalise(terms).denormalise(terms, format).pack(terms, format);
    // The rest is always below the divisor. Testing that spares a solver from deriving it through the divider.
    let magnitude = decode(terms, format, rest).magnitude;
    let is_below = terms.ult(magnitude, bound);
    let is_beyond = terms.not(is_below);
    let rest = number_if(terms, is_beyond, 0, rest);
    terms.ite(is_less, unchanged, rest)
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
