//! Comparisons, which are all false on a NaN.

use super::bits::and_not;
use super::fields::{Fields, decode};
use crate::base::float::Format;
use crate::term::{Term, Terms};

pub fn is_nan(terms: &mut Terms, format: Format, a: Term) -> Term {
    decode(terms, format, a).is_nan
}

pub fn is_zero(terms: &mut Terms, format: Format, a: Term) -> Term {
    decode(terms, format, a).is_zero
}

pub fn less(terms: &mut Terms, format: Format, a: Term, b: Term) -> Term {
    if_ordered(terms, format, a, b, is_below)
}

pub fn at_most(terms: &mut Terms, format: Format, a: Term, b: Term) -> Term {
    if_ordered(terms, format, a, b, |terms, a, b| {
        let is_above = is_below(terms, b, a);
        terms.not(is_above)
    })
}

pub fn equal(terms: &mut Terms, format: Format, a: Term, b: Term) -> Term {
    if_ordered(terms, format, a, b, |terms, a, b| {
        let (same_magnitude, same_sign) =
            (terms.eq(a.magnitude, b.magnitude), terms.eq(a.negative, b.negative));
        let (same, both_zero) = (terms.and(same_magnitude, same_sign), terms.and(a.is_zero, b.is_zero));
        terms.or(same, both_zero)
    })
}

fn if_ordered(
    terms: &mut Terms,
    format: Format,
    a: Term,
    b: Term,
    test: fn(&mut Terms, &Fields, &Fields) -> Term,
) -> Term {
    let (a, b) = (decode(terms, format, a), decode(terms, format, b));
    let (holds, is_unordered) = (test(terms, &a, &b), terms.or(a.is_nan, b.is_nan));
    and_not(terms, holds, is_unordered)
}

fn is_below(terms: &mut Terms, a: &Fields, b: &Fields) -> Term {
    let (is_smaller, is_larger) = (terms.ult(a.magnitude, b.magnitude), terms.ult(b.magnitude, a.magnitude));
    let (if_negative, if_positive) =
        (terms.implies(b.negative, is_larger), and_not(terms, is_smaller, b.negative));
    let (is_below, both_zero) =
        (terms.ite(a.negative, if_negative, if_positive), terms.and(a.is_zero, b.is_zero));
    and_not(terms, is_below, both_zero)
}
