//! Shifters, and other small circuits on words.

use crate::term::{Term, Terms};

/// The bits of a signed word that holds `limit` and its negative.
pub fn signed_width(limit: i64) -> u32 {
    limit.ilog2() + 2
}

pub fn high(terms: &mut Terms, a: Term, count: u32) -> Term {
    terms.extract(a, terms.width(a) - count, count)
}

pub fn top_bit(terms: &mut Terms, a: Term) -> Term {
    high(terms, a, 1)
}

/// The top `width` bits, with zeros below if there are fewer.
pub fn align_left(terms: &mut Terms, a: Term, width: u32) -> Term {
    if width <= terms.width(a) {
        return high(terms, a, width);
    }
    let zeros = terms.number(width - terms.width(a), 0);
    terms.concat(a, zeros)
}

pub fn plus(terms: &mut Terms, a: Term, number: i64) -> Term {
    let number = terms.number(terms.width(a), number);
    terms.add(a, number)
}

pub fn subtracted_from(terms: &mut Terms, number: i64, a: Term) -> Term {
    let number = terms.number(terms.width(a), number);
    terms.sub(number, a)
}

pub fn plus_bit(terms: &mut Terms, a: Term, bit: Term) -> Term {
    let bit = terms.resize(bit, terms.width(a), false);
    terms.add(a, bit)
}

pub fn is(terms: &mut Terms, a: Term, number: i64) -> Term {
    let number = terms.number(terms.width(a), number);
    terms.eq(a, number)
}

/// For a signed word.
pub fn exceeds(terms: &mut Terms, a: Term, number: i64) -> Term {
    let number = terms.number(terms.width(a), number);
    terms.slt(number, a)
}

pub fn and_not(terms: &mut Terms, a: Term, b: Term) -> Term {
    let b = terms.not(b);
    terms.and(a, b)
}

pub fn overlap(terms: &mut Terms, a: Term, b: Term) -> Term {
    let both = terms.and(a, b);
    terms.is_nonzero(both)
}

pub fn number_if(terms: &mut Terms, condition: Term, number: i64, otherwise: Term) -> Term {
    let number = terms.number(terms.width(otherwise), number);
    terms.ite(condition, number, otherwise)
}

pub fn shift_left_if(terms: &mut Terms, condition: Term, a: Term, count: u32) -> Term {
    let width = terms.width(a);
    let kept = terms.extract(a, 0, width - count);
    let shifted = align_left(terms, kept, width);
    terms.ite(condition, shifted, a)
}

/// An unsigned word in another width, or the largest value if it does not fit.
fn saturate(terms: &mut Terms, a: Term, width: u32) -> Term {
    let resized = terms.resize(a, width, false);
    if terms.width(a) <= width {
        return resized;
    }
    let lost = high(terms, a, terms.width(a) - width);
    let is_too_large = terms.is_nonzero(lost);
    number_if(terms, is_too_large, -1, resized)
}

/// The count is unsigned, and of any width.
pub fn shift_right(terms: &mut Terms, a: Term, count: Term) -> Term {
    let count = saturate(terms, count, terms.width(a));
    terms.lshr(a, count)
}

/// As [`shift_right`], with the lowest bit set if a one is lost.
pub fn shift_right_sticky(terms: &mut Terms, a: Term, count: Term) -> Term {
    let width = terms.width(a);
    let (count, ones) = (saturate(terms, count, width), terms.number(width, -1));
    let (shifted, kept) = (terms.lshr(a, count), terms.shl(ones, count));
    let lost = and_not(terms, a, kept);
    let sticky = terms.is_nonzero(lost);
    let sticky = terms.resize(sticky, width, false);
    terms.or(shifted, sticky)
}

/// As [`align_left`], with the lowest bit set if a one is lost.
pub fn align_left_sticky(terms: &mut Terms, a: Term, width: u32) -> Term {
    if terms.width(a) <= width {
        return align_left(terms, a, width);
    }
    let (kept, rest) = (high(terms, a, width - 1), terms.extract(a, 0, terms.width(a) - width + 1));
    let sticky = terms.is_nonzero(rest);
    terms.concat(kept, sticky)
}

/// The powers of two that add up to any shift within a width, largest first.
pub fn strides(width: u32) -> impl Iterator<Item = u32> {
    (0..width.next_power_of_two().ilog2()).rev().map(|stage| 1 << stage)
}
