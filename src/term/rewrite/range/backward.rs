//! What a result's range says about the operands. Results are not yet tightened.

use super::forward::{self, exact, exact_square, not};
use super::{Bounds, Range};
use crate::base::word::{Word, low_mask};
use crate::term::{Binary, Op, Term};

/// The range of the operand at `position`. `exact_in` says whether the operation is known not to
/// overflow as unsigned, and as signed.
#[inline]
pub(super) fn operand(
    op: Op,
    position: usize,
    result: Range,
    exact_in: [bool; 2],
    range: impl Fn(Term) -> Range,
) -> Range {
    let own = range(op.operands().nth(position).expect("the operand exists"));
    match op {
        Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => own,
        Op::Not(_) => not(result),
        Op::Neg(_) => forward::binary(Binary::Sub, Range::exactly(own.width, 0), result),
        Op::Binary(Binary::Mul, a, b) if a == b => root(own, result, exact_in[1]),
        Op::Binary(kind, a, b) => {
            binary(kind, position == 0, own, range(if position == 0 { b } else { a }), result, exact_in)
        }
        Op::Ite(_, a, b) if position == 0 => match [a, b].map(|arm| result.meet(range(arm)).is_some()) {
            [then, otherwise] if then != otherwise => Range::exactly(1, then.into()),
            _ => own,
        },
        Op::Ite(condition, ..) if range(condition).value() == Some(u64::from(position == 1)) => result,
        Op::Ite(..) => own,
        Op::Concat(_, low) => {
            let from = if position == 0 { range(low).width } else { 0 };
            forward::result(Op::Extract(low, from), own.width, |_| result)
        }
        Op::Extract(_, low) => {
            let fits = low + result.width >= 64 - own.high.leading_zeros();
            let known = own.with_bits(result.zeros << low, result.ones << low);
            if fits { known.within(false, scaled(result.bounds(false), low)) } else { known }
        }
        Op::ZeroExtend(_) => own.with_bits(result.zeros, result.ones).within(false, result.bounds(false)),
        Op::SignExtend(_) => own.with_bits(result.zeros, result.ones).within(true, result.bounds(true)),
    }
}

/// The numbers that fall within the bounds when shifted right.
fn scaled((low, high): Bounds, count: u32) -> Bounds {
    (low << count, (high << count) + ((1 << count) - 1))
}

fn binary(
    kind: Binary,
    is_first: bool,
    own: Range,
    other: Range,
    result: Range,
    exact_in: [bool; 2],
) -> Range {
    use Binary::*;
    let count = other.value().filter(|&count| is_first && count < own.width.into()).map(|count| count as u32);
    match (kind, result.value(), count) {
        (And, ..) => own.with_bits(result.zeros & other.ones, result.ones),
        (Or, ..) => own.with_bits(result.zeros, result.ones & other.zeros),
        (Xor, ..) => forward::binary(Xor, result, other),
        (Add | Sub, ..) => {
            let (inverse, a, b) = match (kind, is_first) {
                (Add, _) => (Sub, result, other),
                (_, true) => (Add, result, other),
                _ => (Sub, other, result),
            };
            let wrapping = forward::binary(inverse, a, b);
            if exact_in[1] {
                wrapping.within(true, exact(inverse, a.bounds(true), b.bounds(true)))
            } else {
                wrapping
            }
        }
        (Mul, ..) => factor(own, other, result, exact_in),
        (Udiv | Urem | Sdiv | Srem, ..) if is_first => dividend(kind, own, other, result),
        (Shl, _, Some(count)) => own.with_bits(result.zeros >> count, result.ones >> count),
        (Lshr | Ashr, _, Some(count)) => {
            let signed = kind == Ashr;
            own.with_bits(result.zeros << count, result.ones << count)
                .within(signed, scaled(result.bounds(signed), count))
        }
        (Eq, Some(1), _) => other,
        (Eq, Some(_), _) if other.value().is_some() => {
            [false, true].into_iter().fold(own, |range, signed| {
                let ((low, high), (banned, _)) = (own.bounds(signed), other.bounds(signed));
                range.within(signed, (low + i128::from(low == banned), high - i128::from(high == banned)))
            })
        }
        (Ult | Slt, Some(holds), _) => {
            let (signed, gap) = (kind == Slt, i128::from(holds));
            let (low, high) = other.bounds(signed);
            own.within(
                signed,
                if is_first == (holds == 1) { (i128::MIN, high - gap) } else { (low + gap, i128::MAX) },
            )
        }
        _ => own,
    }
}

fn factor(mut own: Range, other: Range, product: Range, exact_in: [bool; 2]) -> Range {
    if product.low > 0 {
        own = own.within(false, (1, i128::MAX)).with_bits(0, product.ones & 1);
    }
    let known = other.known_low_bits().min(product.known_low_bits());
    if known > own.known_low_bits()
        && let Some(inverse) = Word::new(64, other.ones).inverse()
    {
        let bits = product.ones.wrapping_mul(inverse.low_u64());
        own = own.with_bits(!bits & low_mask(known), bits & low_mask(known));
    }
    let unchanged = own;
    for signed in [false, true].into_iter().filter(|_| unchanged.low <= unchanged.high) {
        let (divisor, (least, greatest)) = (other.bounds(signed), Range::full(own.width).bounds(signed));
        let (low, high) = exact(Binary::Mul, unchanged.bounds(signed), divisor);
        if (exact_in[usize::from(signed)] || (least <= low && high <= greatest))
            && (divisor.0 > 0 || divisor.1 < 0)
        {
            own = own.within(signed, quotients(product.bounds(signed), divisor));
        }
    }
    own
}

/// The whole numbers that are a quotient of the two. The divisor has one sign.
fn quotients((low, high): Bounds, divisor: Bounds) -> Bounds {
    if divisor.1 < 0 {
        return quotients((-high, -low), (-divisor.1, -divisor.0));
    }
    // Magnitudes fit 64 bits, where division is far quicker than at 128.
    let floor = |a: i128| match a {
        0.. => i128::from(a as u64 / divisor.0 as u64),
        _ => -i128::from(((-a) as u64).div_ceil(divisor.1 as u64)),
    };
    (-floor(-low), floor(high))
}

fn root(own: Range, square: Range, is_exact: bool) -> Range {
    if !is_exact && exact_square(own).1 > Range::full(own.width).max.into() {
        return own;
    }
    let most = i128::from(square.max.max(0).isqrt());
    let least = if square.min > 0 { i128::from((square.min - 1).isqrt()) + 1 } else { 0 };
    let (min, max) = own.bounds(true);
    own.within(true, (if min > -least { least } else { -most }, if max < least { -least } else { most }))
}

fn dividend(kind: Binary, own: Range, divisor: Range, result: Range) -> Range {
    let signed = matches!(kind, Binary::Sdiv | Binary::Srem);
    let ((low, high), (least, greatest)) = (own.bounds(signed), result.bounds(signed));
    if low < 0 || least < 0 || divisor.bounds(signed).0 <= 0 {
        return own;
    }
    match (kind, divisor.value().map(i128::from)) {
        (Binary::Udiv | Binary::Sdiv, _) => {
            let (first, last) = exact(Binary::Mul, (least, greatest), divisor.bounds(signed));
            own.within(signed, (first, last + divisor.bounds(signed).1 - 1))
        }
        (_, Some(modulus)) if least == greatest => own.within(
            signed,
            (low + (least - low).rem_euclid(modulus), high - (high - least).rem_euclid(modulus)),
        ),
        _ => own.within(signed, (least, high)),
    }
}
