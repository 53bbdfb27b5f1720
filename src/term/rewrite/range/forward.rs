//! The range of a result, from the ranges of the operands. Results are not yet tightened.

use super::{Bounds, Range, sign_extend};
use crate::base::word::low_mask;
use crate::term::{Binary, Op, Term, Terms};

/// A term's range from its operands' ranges, or `None` if it is wider than 64 bits.
pub fn of_term(terms: &Terms, term: Term, range: impl Fn(Term) -> Option<Range>) -> Option<Range> {
    let (op, width) = (terms.op(term), terms.width(term));
    if width > 64 {
        return None;
    }
    if let Some(word) = terms.value(term) {
        return Some(Range::exactly(width, word.low_u64()));
    }
    let full = Range::full(width);
    if op.operands().any(|operand| terms.width(operand) > 64) {
        return Some(full);
    }
    full.meet(result(op, width, |operand| range(operand).expect("narrow terms have ranges")))
}

#[inline]
pub(super) fn result(op: Op, width: u32, range: impl Fn(Term) -> Range) -> Range {
    let full = Range::full(width);
    match op {
        Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => full,
        Op::Not(a) => not(range(a)),
        Op::Neg(a) => binary(Binary::Sub, Range::exactly(width, 0), range(a)),
        Op::Binary(kind @ (Binary::Mul | Binary::SmulOverflows), a, b) if a == b => square(kind, range(a)),
        Op::Binary(kind, a, b) => binary(kind, range(a), range(b)),
        Op::Ite(condition, a, b) => match range(condition).value() {
            Some(taken) => range(if taken == 1 { a } else { b }),
            None => range(a).join(range(b)),
        },
        Op::Concat(high, low) => {
            let (high, low) = (range(high), range(low));
            let glue = |above: u64, below: u64| above << low.width | below;
            let bounds = (glue(high.low, low.low).into(), glue(high.high, low.high).into());
            full.with_bits(glue(high.zeros, low.zeros), glue(high.ones, low.ones)).within(false, bounds)
        }
        Op::Extract(a, low) => {
            let a = range(a);
            let moved = |signed| Some((a.bounds(signed).0 >> low, a.bounds(signed).1 >> low));
            full.with_bits(a.zeros >> low, a.ones >> low).congruent(moved(false)).congruent(moved(true))
        }
        Op::ZeroExtend(a) => {
            full.with_bits(range(a).zeros, range(a).ones).within(false, range(a).bounds(false))
        }
        Op::SignExtend(a) => {
            full.with_bits(range(a).zeros, range(a).ones).within(true, range(a).bounds(true))
        }
    }
}

pub(super) fn not(a: Range) -> Range {
    let mask = low_mask(a.width);
    Range {
        width: a.width,
        zeros: a.ones,
        ones: a.zeros,
        low: a.high ^ mask,
        high: a.low ^ mask,
        min: !a.max,
        max: !a.min,
    }
}

fn truth(certain: bool, impossible: bool) -> Range {
    if certain || impossible { Range::exactly(1, certain.into()) } else { Range::full(1) }
}

/// The bounds of the true sum, difference or product, before it wraps.
#[inline]
pub(super) fn exact(kind: Binary, (a_low, a_high): Bounds, (b_low, b_high): Bounds) -> Bounds {
    match kind {
        Binary::Add => (a_low + b_low, a_high + b_high),
        Binary::Sub => (a_low - b_high, a_high - b_low),
        // Only unsigned products can pass 2^127, and one that saturates is too large for every use.
        _ if a_low >= 0 && b_low >= 0 => {
            let product =
                |a: i128, b: i128| (u128::from(a as u64) * u128::from(b as u64)).min(1 << 126) as i128;
            (product(a_low, b_low), product(a_high, b_high))
        }
        _ => hull([a_low * b_low, a_low * b_high, a_high * b_low, a_high * b_high]),
    }
}

pub(super) fn hull(corners: [i128; 4]) -> Bounds {
    corners.iter().fold((i128::MAX, i128::MIN), |(low, high), &corner| (low.min(corner), high.max(corner)))
}

fn magnitude(a: Range) -> Bounds {
    let (min, max) = a.bounds(true);
    (min.max(-max).max(0), max.max(-min))
}

pub(super) fn exact_square(a: Range) -> Bounds {
    exact(Binary::Mul, magnitude(a), magnitude(a))
}

fn square(kind: Binary, a: Range) -> Range {
    match kind {
        Binary::Mul => binary(kind, a, a).congruent(Some(exact_square(a))),
        _ => overflows(a.width, true, exact_square(a)),
    }
}

fn overflows(width: u32, signed: bool, (low, high): Bounds) -> Range {
    let (least, greatest) = Range::full(width).bounds(signed);
    truth(high < least || low > greatest, least <= low && high <= greatest)
}

pub(super) fn binary(kind: Binary, a: Range, b: Range) -> Range {
    use Binary::*;
    let full = Range::full(a.width);
    let exact = |kind, signed| exact(kind, a.bounds(signed), b.bounds(signed));
    let wrapped = |bits: Range| bits.congruent(Some(exact(kind, false))).congruent(Some(exact(kind, true)));
    match kind {
        And => {
            full.with_bits(a.zeros | b.zeros, a.ones & b.ones).within(false, (0, a.high.min(b.high).into()))
        }
        Or => not(binary(And, not(a), not(b))),
        Xor => full.with_bits(a.zeros & b.zeros | a.ones & b.ones, a.zeros & b.ones | a.ones & b.zeros),
        Add => wrapped(sum_bits(a, b, 0)),
        Sub => wrapped(sum_bits(a, not(b), 1)),
        Mul => {
            let known = |a: Range, b: Range| a.known_low_bits() + b.zeros.trailing_ones();
            let (mask, product) =
                (low_mask(known(a, b).min(known(b, a)).min(64)), a.ones.wrapping_mul(b.ones));
            wrapped(full.with_bits(!product & mask, product & mask))
        }
        Udiv if b.low > 0 => full.within(false, ((a.low / b.high).into(), (a.high / b.low).into())),
        Udiv => full,
        Urem => full.within(false, remainder(a.bounds(false), b.bounds(false))),
        Sdiv if b.min > 0 || b.max < 0 => {
            let ((a_low, a_high), (b_low, b_high)) = (a.bounds(true), b.bounds(true));
            full.congruent(Some(hull([a_low / b_low, a_low / b_high, a_high / b_low, a_high / b_high])))
        }
        Sdiv => full.congruent(Some((-magnitude(a).1.max(1), magnitude(a).1.max(1)))),
        Srem => {
            let (low, high) = remainder(magnitude(a), magnitude(b));
            full.within(true, (if a.min < 0 { -high } else { low }, if a.max > 0 { high } else { -low }))
        }
        Shl | Lshr | Ashr => shift(kind, a, b),
        Eq => truth(a.value().is_some() && a.value() == b.value(), a.meet(b).is_none()),
        Ult => truth(a.high < b.low, a.low >= b.high),
        Slt => truth(a.max < b.min, a.min >= b.max),
        SaddOverflows => overflows(a.width, true, exact(Add, true)),
        SsubOverflows => overflows(a.width, true, exact(Sub, true)),
        SmulOverflows => overflows(a.width, true, exact(Mul, true)),
        UmulOverflows => overflows(a.width, false, exact(Mul, false)),
    }
}

/// A bit of the sum is known where the least and the greatest sum agree and both operands are known.
fn sum_bits(a: Range, b: Range, carry: u64) -> Range {
    let least = a.ones.wrapping_add(b.ones).wrapping_add(carry);
    let greatest = least.wrapping_add(a.unknown_bits()).wrapping_add(b.unknown_bits());
    let known = !(least ^ greatest | a.unknown_bits() | b.unknown_bits());
    Range::full(a.width).with_bits(!least & known, least & known)
}

fn remainder((a_low, a_high): Bounds, (b_low, b_high): Bounds) -> Bounds {
    if b_low == 0 {
        return (0, a_high);
    }
    let quotient = i128::from(a_low as u64 / b_high as u64);
    if quotient == i128::from(a_high as u64 / b_low as u64) {
        (a_low - quotient * b_high, (a_high - quotient * b_low).min(b_high - 1))
    } else {
        (0, a_high.min(b_high - 1))
    }
}

fn shift(kind: Binary, a: Range, count: Range) -> Range {
    let (full, mask) = (Range::full(a.width), low_mask(a.width));
    let [least, most] = [count.low, count.high].map(|count| count.min(a.width.into()) as u32);
    if kind == Binary::Shl {
        let moved = |bits: u64| if least == most { bits.checked_shl(least).unwrap_or(0) } else { 0 };
        let vacated = low_mask((least + a.zeros.trailing_ones()).min(64));
        let scaled =
            |signed| (most < 64).then(|| exact(Binary::Mul, a.bounds(signed), (1 << least, 1 << most)));
        return full
            .with_bits(moved(a.zeros) | vacated, moved(a.ones))
            .congruent(scaled(false))
            .congruent(scaled(true));
    }
    let signed = kind == Binary::Ashr;
    let moved = |bits: u64| match signed {
        _ if least != most => 0,
        true => (sign_extend(a.width, bits) >> least.min(63)) as u64 & mask,
        false => bits.checked_shr(least).unwrap_or(0),
    };
    let (low, high) = a.bounds(signed);
    full.with_bits(moved(a.zeros), moved(a.ones))
        .within(signed, hull([low >> least, low >> most, high >> least, high >> most]))
}
