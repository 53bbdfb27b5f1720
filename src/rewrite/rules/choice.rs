//! Rules for `?:`.

use super::*;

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
