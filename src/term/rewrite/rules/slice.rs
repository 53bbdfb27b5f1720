//! Rules for extraction, concatenation and extension.

use super::define::*;

rules! { |r, term|
    /// A slice of wiring is a slice of the word that the wires come from.
    slice_through_wiring: fires "(extract 1 2 (lshr x 1))", spares "(extract 2 2 (ashr x 1))",
    Op::Extract(a, low) => {
        let width = r.width(term);
        let (source, from) = match r.op(a) {
            Op::Extract(inner, offset) => (inner, low + offset),
            Op::Concat(high, below) if low >= r.width(below) => (high, low - r.width(below)),
            Op::Concat(_, below) => (below, low),
            Op::Binary(Lshr | Ashr, inner, count) => (inner, low.checked_add(r.value(count)?.shift_count())?),
            Op::Binary(Shl, inner, count) => (inner, low.checked_sub(r.value(count)?.shift_count())?),
            Op::Binary(And, inner, mask) if r.value(mask)?.extract(low, width).is_ones() => (inner, low),
            Op::Binary(Or | Xor, inner, mask) if r.value(mask)?.extract(low, width).is_zero() => (inner, low),
            _ => return None,
        };
        (from.checked_add(width)? <= r.width(source)).then(|| r.extract(source, from, width))
    };

    /// A slice across the seam of an extension extends a slice.
    slice_across_extension: fires "(extract 2 4 (sext 8 x))", spares "(extract 2 4 x:8)",
    Op::Extract(a, low) => {
        let (Op::ZeroExtend(inner) | Op::SignExtend(inner)) = r.op(a) else { return None };
        let (width, inner_width, signed) = (r.width(term), r.width(inner), r.op(a) == Op::SignExtend(inner));
        let from = low.min(inner_width - 1);
        let kept = r.extract(inner, from, inner_width - from);
        Some(r.resize(kept, width, signed))
    };

    /// Low bits depend on low bits alone, which undoes C's promotions. One bit is left to the circuit,
    /// since a word that is tested bit by bit would fall apart into as many copies.
    truncate_operands: fires "(extract 0 2 (mul x y))", spares "(extract 1 2 (mul x y))",
    Op::Extract(a, 0) => {
        let width = Some(r.width(term)).filter(|&width| width > 1)?;
        let narrow = match r.op(a) {
            op @ (Op::Not(_) | Op::Neg(_) | Op::Binary(And | Or | Xor | Add | Sub | Mul, ..)) => {
                op.map(|operand| r.extract(operand, 0, width))
            }
            Op::Binary(Shl, inner, count) => {
                let count = r.value(count)?.shift_count().min(width);
                Op::Binary(Shl, r.extract(inner, 0, width), r.number(width, count.into()))
            }
            Op::Ite(condition, then, otherwise) => Op::Ite(condition, r.extract(then, 0, width), r.extract(otherwise, 0, width)),
            _ => return None,
        };
        Some(r.build(narrow, width))
    };

    /// Neighbouring slices of one word are one slice.
    join_slices: fires "(concat (extract 2 2 x) (extract 1 1 x))", spares "(concat (extract 2 2 x) (extract 0 1 x))",
    Op::Concat(high, low) => match (r.op(high), r.op(low)) {
        (Op::Extract(a, above), Op::Extract(same, below)) if a == same && above == below + r.width(low) => {
            let width = r.width(term);
            Some(r.extract(a, below, width))
        }
        _ => None,
    };

    /// Zeros on top are an extension.
    concat_zeros: fires "(concat 0 x)", spares "(concat 1 x)",
    Op::Concat(high, low) => {
        let width = r.width(term);
        r.value(high)?.is_zero().then(|| r.resize(low, width, false))
    };

    /// A value that is never negative extends with zeros, and two sign extensions are one.
    known_extension: fires "(sext 8 (lshr x 1))", spares "(sext 8 (ashr x 1))",
    Op::SignExtend(a) => {
        let width = r.width(term);
        match r.op(a) {
            Op::SignExtend(inner) => Some(r.resize(inner, width, true)),
            _ => r.is_never_negative(a).then(|| r.resize(a, width, false)),
        }
    };
}
