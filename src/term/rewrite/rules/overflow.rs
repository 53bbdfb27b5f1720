//! Rules for overflow. Most rest on the law of division: a / b · b and a % b both lie between 0 and a.

use super::define::*;
use crate::term::Terms;

/// The dividend, if the term is this division by `divisor`.
fn dividend(r: &Analysis, kind: Binary, term: Term, divisor: Term) -> Option<Term> {
    operands_of(r, kind, term).filter(|operands| operands.1 == divisor).map(|operands| operands.0)
}

/// The operands `a` and `b` of a signed a / b · b.
fn rounded_toward_zero(r: &Analysis, term: Term) -> Option<(Term, Term)> {
    let (x, y) = operands_of(r, Mul, term)?;
    either(x, y).find_map(|(quotient, b)| Some((dividend(r, Sdiv, quotient, b)?, b)))
}

rules! { |r, term|
    /// The high half of an exact product is 0 unless the narrow product overflows, which takes half the gates to tell.
    high_half_of_product: fires "(eq (extract 4 4 (mul (zext 8 x) (zext 8 y))) 0)",
    spares "(eq (extract 5 3 (mul (zext 8 x) (zext 8 y))) 0:3)",
    Op::Binary(Eq, high, zero) => {
        let Op::Extract(product, width) = r.op(high) else { return None };
        let (a, b) = operands_of(r, Mul, product).filter(|_| r.width(high) >= width && r.value(zero).is_some_and(Word::is_zero))?;
        let (a, b) = both_unextended(r, a, b, false).filter(|&(a, _)| r.width(a) == width)?;
        let overflows = r.umul_overflows(a, b);
        Some(r.not(overflows))
    };

    /// a / b · b overflows only where the signed quotient did: for the least a and b = -1.
    quotient_times_divisor: fires "(smuloverflows (sdiv x y) y)", spares "(smuloverflows (sdiv x y) x)",
    Op::Binary(kind @ (SmulOverflows | UmulOverflows), x, y) => {
        let division = if kind == SmulOverflows { Sdiv } else { Udiv };
        let (a, b) = either(x, y).find_map(|(quotient, b)| Some((dividend(r, division, quotient, b)?, b)))?;
        let width = r.width(a);
        let (least, minus_one) = (r.constant(Word::signed_min(width)), r.number(width, -1));
        let both = [r.eq(a, least), r.eq(b, minus_one)];
        Some(if division == Sdiv { r.all(both) } else { Term::FALSE })
    };

    /// a · b / a = b says that the product does not overflow, except where a is 0 or the quotient overflows too.
    product_divided_back: fires "(eq (sdiv (mul x y) x) y)", spares "(eq (sdiv (mul x y) x) x)",
    Op::Binary(Eq, x, y) => either(x, y).find_map(|(quotient, b)| {
        let Op::Binary(kind @ (Sdiv | Udiv), product, a) = r.op(quotient) else { return None };
        operands_of(r, Mul, product).filter(|&factors| factors == (a, b) || factors == (b, a))?;
        let width = r.width(a);
        let (least, ones) = (r.constant(Word::signed_min(width)), r.number(width, -1));
        let wraps_back = [Terms::truth(kind == Sdiv), r.eq(a, ones), r.eq(b, least)];
        let overflows = r.binary(if kind == Sdiv { SmulOverflows } else { UmulOverflows }, a, b);
        let cases = [r.not(overflows), r.all(wraps_back)];
        let (is_zero, if_zero, otherwise) = (r.is_zero(a), r.eq(b, ones), r.any(cases));
        Some(r.ite(is_zero, if_zero, otherwise))
    });

    /// a / b · b + a % b does not overflow.
    parts_of_dividend_add_up: fires "(saddoverflows (mul (sdiv x y) y) (srem x y))",
    spares "(saddoverflows (mul (sdiv x y) y) (srem y x))",
    Op::Binary(SaddOverflows, x, y) => either(x, y).find_map(|(rounded, remainder)| {
        (rounded_toward_zero(r, rounded)? == operands_of(r, Srem, remainder)?).then_some(Term::FALSE)
    });

    /// a - a / b · b and a - a % b do not overflow.
    part_of_dividend_comes_off: fires "(ssuboverflows x (mul (sdiv x y) y))", spares "(ssuboverflows y (srem x y))",
    Op::Binary(SsubOverflows, a, part) => {
        let (whole, _) = rounded_toward_zero(r, part).or_else(|| operands_of(r, Srem, part))?;
        (whole == a).then_some(Term::FALSE)
    };
}
