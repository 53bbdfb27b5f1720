//! Rules for equality and order.

use super::define::*;

rules! { |r, term|
    /// Extension keeps equality and order.
    compare_before_extension: fires "(slt (sext 8 x) -3:8)", spares "(slt (sext 8 x) (zext 8 y))",
    Op::Binary(kind @ (Eq | Ult | Slt), a, b) => {
        let signs: &[bool] = if kind == Slt { &[true] } else { &[false, true] };
        let (a, b) = signs.iter().find_map(|&signed| both_unextended(r, a, b, signed))?;
        Some(r.binary(kind, a, b))
    };

    /// f(a) = c is a = f⁻¹(c), for a constant c and a bijection f.
    invert_against_constant: fires "(eq (mul x 3) 5)", spares "(eq (mul x 6) 4)",
    Op::Binary(Eq, image, c) => {
        let c = r.value(c)?;
        let (a, word) = match r.op(image) {
            Op::Not(a) => (a, c.not()),
            Op::Neg(a) => (a, c.neg()),
            Op::Binary(Add, a, k) => (a, c.sub(r.value(k)?)),
            Op::Binary(Xor, a, k) => (a, c.xor(r.value(k)?)),
            Op::Binary(Mul, a, k) => (a, c.mul(&r.value(k)?.inverse()?)),
            _ => return None,
        };
        let preimage = r.constant(word);
        Some(r.eq(a, preimage))
    };

    /// f(a) = f(b) is a = b, for a bijection f.
    cancel_bijection: fires "(eq (mul x 3) (mul y 3))", spares "(eq (mul x 2) (mul y 2))",
    Op::Binary(Eq, left, right) => {
        let (a, b) = match (r.op(left), r.op(right)) {
            (Op::Not(a), Op::Not(b)) | (Op::Neg(a), Op::Neg(b)) => (a, b),
            (Op::Binary(Mul, a, k), Op::Binary(Mul, b, same)) if k == same && r.value(k)?.bit(0) => (a, b),
            (Op::Binary(kind @ (Add | Xor), p, q), Op::Binary(same, x, y)) if kind == same => {
                common_operand((p, q), (x, y)).map(|(_, a, b)| (a, b))?
            }
            _ => return None,
        };
        Some(r.eq(a, b))
    };

    /// a - b = 0 and a ^ b = 0 are a = b.
    difference_is_zero: fires "(eq (xor x y) 0)", spares "(eq (xor x y) 1)",
    Op::Binary(Eq, difference, zero) => match r.op(difference) {
        Op::Binary(Sub | Xor, a, b) if r.value(zero)?.is_zero() => Some(r.eq(a, b)),
        _ => None,
    };

    /// A word with one unknown bit is compared by that bit.
    compare_single_bit: fires "(eq (and x 4) 0)", spares "(eq (and x 6) 0)",
    Op::Binary(Eq, a, c) => {
        let (range, c) = (r.range(a)?, r.value(c)?.low_u64());
        let unknown = range.unknown_bits();
        (unknown.count_ones() == 1 && c & !unknown == range.ones).then(|| {
            let bit = r.extract(a, unknown.ilog2(), 1);
            if c & unknown == 0 { r.not(bit) } else { bit }
        })
    };

    /// Concatenations are equal when their parts are.
    equal_parts: fires "(eq (concat x y) 37:8)", spares "(eq (concat x y) z:8)",
    Op::Binary(Eq, a, b) => {
        let Op::Concat(high, low) = r.op(a) else { return None };
        let (high_width, low_width) = (r.width(high), r.width(low));
        let lines_up = r.value(b).is_some() || matches!(r.op(b), Op::Concat(_, other) if r.width(other) == low_width);
        lines_up.then(|| {
            let (other_high, other_low) = (r.extract(b, low_width, high_width), r.extract(b, 0, low_width));
            let (above, below) = (r.eq(high, other_high), r.eq(low, other_low));
            r.and(above, below)
        })
    };

    /// 0 < a is a ≠ 0, and a < 1 is a = 0, when unsigned.
    order_at_zero: fires "(ult 0 x)", spares "(ult 1 x)",
    Op::Binary(Ult, a, b) => match (r.value(a), r.value(b)) {
        (Some(zero), _) if zero.is_zero() => Some(r.is_nonzero(b)),
        (_, Some(one)) if one.is_one() => Some(r.is_zero(a)),
        _ => None,
    };

    /// a % b < b unless b is 0.
    remainder_is_smaller: fires "(ult (urem x y) y)", spares "(ult (urem x y) x)",
    Op::Binary(Ult, remainder, b) => {
        matches!(r.op(remainder), Op::Binary(Urem, _, divisor) if divisor == b).then(|| r.is_nonzero(b))
    };
}
