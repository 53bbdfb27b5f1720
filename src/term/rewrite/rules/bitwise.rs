//! Rules for known values and bitwise operations.

use super::define::*;

fn dual(kind: Binary) -> Binary {
    if kind == And { Or } else { And }
}

rules! { |r, term|
    /// A term whose range holds one value is that value.
    decided_by_range: fires "(saddoverflows (and x 3) (and y 3))", spares "(saddoverflows (and x 7) (and y 3))",
    _ => {
        let (value, width) = (r.range(term)?.value()?, r.width(term));
        Some(r.constant(Word::new(width, value)))
    };

    /// a & m = a where m has every bit that a can have, and dually for |.
    idle_mask: fires "(and (lshr x 2) 3)", spares "(and (lshr x 1) 3)",
    Op::Binary(kind @ (And | Or), a, b) => either(a, b).find_map(|(a, mask)| {
        let (kept, mask) = (r.range(a)?, r.range(mask)?);
        let idle = if kind == And { kept.zeros | mask.ones } else { kept.ones | mask.zeros };
        (idle.count_ones() == kept.width).then_some(a)
    });

    /// (a ∘ c) ∘ d = a ∘ (c ∘ d) for constants c and d.
    gather_constants: fires "(xor (xor x 3) 5)", spares "(xor (or x 3) 5)",
    Op::Binary(kind @ (And | Or | Xor | Add | Mul), inner, d) => {
        let (a, c) = operands_of(r, kind, inner)?;
        let both = kind.apply(r.value(c)?, r.value(d)?);
        let both = r.constant(both);
        Some(r.binary(kind, a, both))
    };

    /// a & (a | b) = a, and a | (a & b) = a.
    absorb: fires "(and x (or x y))", spares "(and x (or (not x) y))",
    Op::Binary(kind @ (And | Or), a, b) => either(a, b).find_map(|(a, other)| {
        let (x, y) = operands_of(r, dual(kind), other)?;
        (a == x || a == y).then_some(a)
    });

    /// a & (a & b) = a & b, likewise for |, and a ^ (a ^ b) = b.
    repeated_operand: fires "(xor x (xor x y))", spares "(xor x (and x y))",
    Op::Binary(kind @ (And | Or | Xor), a, b) => either(a, b).find_map(|(a, other)| {
        let (x, y) = operands_of(r, kind, other)?;
        let (_, rest) = either(x, y).find(|pair| pair.0 == a)?;
        Some(if kind == Xor { rest } else { other })
    });

    /// (p & q) | (p & r) = p & (q | r) for truth values: paths that split and join again.
    join_paths: fires "(or (and p q) (and p r))", spares "(or (and p q) (and (not p) r))",
    Op::Binary(Or, a, b) => {
        let (first, second) = operands_of(r, And, a).zip(operands_of(r, And, b)).filter(|_| r.width(term) == 1)?;
        let (shared, left, right) = common_operand(first, second)?;
        let rest = r.or(left, right);
        Some(r.and(shared, rest))
    };

    /// a ^ -1 = ~a.
    xor_with_ones: fires "(xor x 15)", spares "(xor x 7)",
    Op::Binary(Xor, a, b) => r.value(b)?.is_ones().then(|| r.not(a));

    /// zext a ∘ zext b = zext (a ∘ b) for &, | and ^.
    bitwise_before_extension: fires "(or (zext 8 x) (zext 8 y))", spares "(or (zext 8 x) (sext 8 y))",
    Op::Binary(kind @ (And | Or | Xor), a, b) => {
        let ((a, b), width) = (both_unextended(r, a, b, false)?, r.width(term));
        let narrow = r.binary(kind, a, b);
        Some(r.resize(narrow, width, false))
    };

    /// The low bits of a sum or product come from a narrower one.
    mask_narrows_arithmetic: fires "(and (mul x y) 3)", spares "(and (mul x y) 6)",
    Op::Binary(And, a, mask) => {
        let (mask, width) = (r.value(mask)?, r.width(term));
        let kept = mask.count_ones();
        (kept > 1 && kept == mask.bit_length() && matches!(r.op(a), Op::Binary(Add | Sub | Mul, ..))).then(|| {
            let low = r.extract(a, 0, kept);
            r.resize(low, width, false)
        })
    };
}
