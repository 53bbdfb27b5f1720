//! Rules for `?:`.

use super::define::*;

rules! { |r, term|
    /// !p ? a : b = p ? b : a.
    negated_condition: fires "(ite (not p) x y)", spares "(ite p x y)",
    Op::Ite(condition, a, b) => match r.op(condition) {
        Op::Not(inner) => Some(r.ite(inner, b, a)),
        _ => None,
    };

    /// Within an arm, the condition is known.
    repeated_condition: fires "(ite p (ite p x y) z)", spares "(ite p (ite q x y) z)",
    Op::Ite(condition, a, b) => match (r.op(a), r.op(b)) {
        (Op::Ite(same, taken, _), _) if same == condition => Some(r.ite(condition, taken, b)),
        (_, Op::Ite(same, _, taken)) if same == condition => Some(r.ite(condition, a, taken)),
        _ => None,
    };

    /// p ? 0 : q = !p & q, and p ? q : 1 = !p | q, for truth values.
    choice_is_logic: fires "(ite p 0:1 q)", spares "(ite p r q)",
    Op::Ite(condition, a, b) => {
        let (kind, other) = if a == Term::FALSE { (And, b) } else { (b == Term::TRUE).then_some((Or, a))? };
        let negated = r.not(condition);
        Some(r.binary(kind, negated, other))
    };

    /// p ? 1 : 0 is p, extended.
    choice_is_extension: fires "(ite p 1 0)", spares "(ite p 2 0)",
    Op::Ite(condition, a, b) => {
        let width = r.width(term);
        (r.value(a)?.is_one() && r.value(b)?.is_zero()).then(|| r.resize(condition, width, false))
    };

    /// a & -b = b ? a : 0 where b is 0 or 1: the way to choose without a branch.
    mask_is_choice: fires "(and x (neg (and y 1)))", spares "(and x (neg (and y 3)))",
    Op::Binary(And, a, b) => either(a, b).find_map(|(a, mask)| {
        let Op::Neg(bit) = r.op(mask) else { return None };
        let width = r.width(term);
        (r.range(bit)?.high == 1 && width > 1).then(|| {
            let (condition, zero) = (r.extract(bit, 0, 1), r.number(width, 0));
            r.ite(condition, a, zero)
        })
    });

    /// p ? x = a : x = b is x = (p ? a : b), an equation that can be solved.
    choice_of_equations: fires "(ite p (eq x y) (eq x 3))", spares "(ite p (eq x y) (eq z 3))",
    Op::Ite(condition, then, otherwise) => {
        let (Op::Binary(Eq, p, q), Op::Binary(Eq, x, y)) = (r.op(then), r.op(otherwise)) else { return None };
        let (shared, a, b) = common_operand((p, q), (x, y)).filter(|found| matches!(r.op(found.0), Op::Variable(_)))?;
        let chosen = r.ite(condition, a, b);
        Some(r.eq(shared, chosen))
    };

    /// (!p | x = a) & (p | x = b) is x = (p ? a : b), and so is (p & x = a) | (!p & x = b).
    guarded_equations: fires "(and (or (not p) (eq x y)) (or p (eq x 3)))", spares "(and (or (not p) (eq x y)) (or q (eq x 3)))",
    Op::Binary(kind @ (And | Or), a, b) => either(a, b).find_map(|(negative, positive)| {
        let inner = if kind == And { Or } else { And };
        let ((p, q), (x, y)) = (operands_of(r, inner, negative)?, operands_of(r, inner, positive)?);
        let (condition, first, second) = either(p, q).find_map(|(negated, first)| {
            either(x, y).find(|pair| r.op(negated) == Op::Not(pair.0)).map(|(condition, second)| (condition, first, second))
        }).filter(|_| r.width(term) == 1)?;
        let choice = if kind == And { r.ite(condition, first, second) } else { r.ite(condition, second, first) };
        choice_of_equations(r, choice)
    });

    /// f(p ? c : d) = p ? f(c) : f(d) for constants, and for equality with a constant when one arm is one.
    apply_to_arms: fires "(mul (ite p 2 3) 5)", spares "(mul (ite p 2 x) 5)",
    Op::Binary(kind, choice, operand) => {
        let Op::Ite(condition, a, b) = r.op(choice) else { return None };
        let constant_arms = [a, b].iter().filter(|&&arm| r.value(arm).is_some()).count();
        (r.value(operand).is_some() && constant_arms >= if kind == Eq { 1 } else { 2 }).then(|| {
            let (a, b) = (r.binary(kind, a, operand), r.binary(kind, b, operand));
            r.ite(condition, a, b)
        })
    };
}
