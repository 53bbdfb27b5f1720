//! Rules for sums, quotients and shifts. Identities of sums and products belong to the normal form.

use super::define::*;

rules! { |r, term|
    /// a - c = a + -c for a constant c.
    subtract_constant: fires "(sub x 3)", spares "(sub 3 x)",
    Op::Binary(Sub, a, b) => r.value(b).is_some().then(|| {
        let negated = r.neg(b);
        r.add(a, negated)
    });

    /// 0 - a = -a.
    subtract_from_zero: fires "(sub 0 x)", spares "(sub 1 x)",
    Op::Binary(Sub, a, b) => r.value(a)?.is_zero().then(|| r.neg(b));

    /// Signed operations on values that are never negative are the unsigned ones.
    signs_are_known: fires "(srem (lshr x 1) 3)", spares "(srem x 3)",
    Op::Binary(kind @ (Sdiv | Srem | Slt | Ashr), a, b) => {
        let unsigned = match kind {
            Sdiv => Udiv,
            Srem => Urem,
            Slt => Ult,
            _ => Lshr,
        };
        (r.is_never_negative(a) && (kind == Ashr || r.is_never_negative(b))).then(|| r.binary(unsigned, a, b))
    };

    /// a / 2^k = a >> k, and a % 2^k = a & (2^k - 1), when unsigned.
    divide_by_power_of_two: fires "(udiv x 4)", spares "(udiv x 6)",
    Op::Binary(kind @ (Udiv | Urem), a, b) => {
        let (exponent, width) = (r.value(b)?.exact_log2()?, r.width(term));
        let (kind, word) =
            if kind == Udiv { (Lshr, Word::new(width, exponent.into())) } else { (And, Word::low_ones(width, exponent)) };
        let operand = r.constant(word);
        Some(r.binary(kind, a, operand))
    };

    /// a % a = 0, and a / a = 1 unless a is 0.
    divide_by_itself: fires "(sdiv x x)", spares "(sdiv x (neg x))",
    Op::Binary(kind @ (Udiv | Urem | Sdiv | Srem), a, b) => (a == b).then(|| {
        let (width, is_zero) = (r.width(term), r.is_zero(a));
        let [by_zero, otherwise] = if matches!(kind, Udiv | Sdiv) { [-1, 1] } else { [0, 0] }.map(|n| r.number(width, n));
        r.ite(is_zero, by_zero, otherwise)
    });

    /// Extended operands divide as they did before, but for the width of the ones that a zero divisor gives.
    divide_before_extension: fires "(udiv (zext 8 x) (zext 8 y))", spares "(udiv (zext 8 x) 17:8)",
    Op::Binary(kind @ (Udiv | Urem), a, b) => {
        let ((a, b), width) = (both_unextended(r, a, b, false)?, r.width(term));
        let narrow = r.binary(kind, a, b);
        let wide = r.resize(narrow, width, false);
        let (by_zero, ones) = (r.is_zero(b), r.number(width, -1));
        Some(if kind == Udiv { r.ite(by_zero, ones, wide) } else { wide })
    };

    /// (a % m) % m = a % m.
    remainder_twice: fires "(urem (urem x y) y)", spares "(urem (urem x y) x)",
    Op::Binary(kind @ (Urem | Srem), a, modulus) => {
        matches!(r.op(a), Op::Binary(inner, _, same) if inner == kind && same == modulus).then_some(a)
    };

    /// (a << c) << d = a << (c + d) for constants, and likewise to the right.
    shift_twice: fires "(ashr (ashr x 3) 2)", spares "(lshr (shl x 1) 1)",
    Op::Binary(kind @ (Shl | Lshr | Ashr), inner, d) => {
        let Op::Binary(inner_kind, a, c) = r.op(inner) else { return None };
        let width = r.width(term);
        let total = r.value(c)?.shift_count().saturating_add(r.value(d)?.shift_count()).min(width);
        (inner_kind == kind).then(|| {
            let count = r.number(width, total.into());
            r.binary(kind, a, count)
        })
    };

    /// Shifting every bit out leaves 0.
    shift_out: fires "(shl x 4)", spares "(shl x 3)",
    Op::Binary(Shl | Lshr, _, count) => {
        let width = r.width(term);
        (r.value(count)?.shift_count() >= width).then(|| r.number(width, 0))
    };
}
