//! Square roots, one bit at a time.

use super::bits::{align_left, and_not, high, plus, shift_left_if, top_bit};
use super::fields::decode;
use super::nan::Nan;
use super::target::Target;
use super::unpacked::Unpacked;
use crate::term::{Term, Terms};

pub fn sqrt(terms: &mut Terms, target: impl Into<Target>, a: Term) -> Term {
    let target @ Target { format, .. } = target.into();
    let a = decode(terms, format, a);
    let number = Unpacked::normal(terms, format, &a);
    let twice = plus(terms, number.exponent, format.bias());
    let (is_odd, half) = (terms.extract(twice, 0, 1), high(terms, twice, terms.width(twice) - 1));
    let square = terms.resize(number.significand, format.precision + 1, false);
    let square = shift_left_if(terms, is_odd, square, 1);
    let square = align_left(terms, square, 2 * (format.precision + 1));
    let exponent = terms.resize(half, terms.width(twice), true);
    let mut root = Unpacked { exponent, significand: sticky_root(terms, square), ..number };
    if format.bias() < format.precision.into() {
        root = root.denormalise(terms, format);
    }
    let (root, is_invalid) = (root.pack(terms, target), and_not(terms, a.negative, a.is_zero));
    Nan::of(terms, &a).or_default(terms, is_invalid).otherwise(terms, target, root)
}

/// The integer root and then a sticky bit, by the restoring method. One of the top two bits must be set.
fn sticky_root(terms: &mut Terms, square: Term) -> Term {
    let (top, one) = (high(terms, square, 2), terms.number(2, 1));
    let (mut root, mut remainder) = (Term::TRUE, terms.sub(top, one));
    for pair in (0..terms.width(square) / 2 - 1).rev() {
        let next = terms.extract(square, 2 * pair, 2);
        let (available, trial) = (terms.concat(remainder, next), terms.concat(root, one));
        let width = terms.width(available);
        let [available, trial] = [available, trial].map(|a| terms.resize(a, width + 1, false));
        let difference = terms.sub(available, trial);
        let borrows = top_bit(terms, difference);
        let (bit, rest) = (terms.not(borrows), terms.ite(borrows, available, difference));
        root = terms.concat(root, bit);
        // A remainder is at most twice the root.
        remainder = terms.extract(rest, 0, width - 1);
    }
    let sticky = terms.is_nonzero(remainder);
    terms.concat(root, sticky)
}
