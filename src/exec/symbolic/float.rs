//! Operations on floating point. Those on constants need no circuit.

use super::machine::Machine;
use crate::base::fault::FaultKind;
use crate::base::float::Format;
use crate::c::{CompareOp, Exact, ExprId, Number};
use crate::term::{Term, Terms, float};

impl Machine<'_> {
    /// The second operand is ignored by a function of one.
    pub fn exact(&mut self, function: Exact, format: Format, [a, b]: [Term; 2]) -> Term {
        let terms = &mut self.terms;
        if let Some((a, b)) = terms.value(a).zip(terms.value(b)) {
            return terms.constant(match function {
                Exact::Arithmetic(op) => format.arithmetic(op, a, b),
                Exact::SquareRoot => format.sqrt(a),
                Exact::Round(rounding) => format.round(a, rounding),
                Exact::Scale => format.scale(a, b),
            });
        }
        match function {
            Exact::Arithmetic(op) => float::arithmetic(terms, format, op, a, b),
            Exact::SquareRoot => float::sqrt(terms, format, a),
            Exact::Round(rounding) => float::round(terms, float::Target::rounding(format, rounding), a),
            Exact::Scale => float::scale(terms, format, a, b),
        }
    }

    pub fn compare_floats(&mut self, op: CompareOp, format: Format, a: Term, b: Term) -> Term {
        let terms = &mut self.terms;
        if let Some((a, b)) = terms.value(a).zip(terms.value(b)) {
            return Terms::truth(op.holds_partly(format.compare(a, b)));
        }
        match op {
            CompareOp::Equal => float::equal(terms, format, a, b),
            CompareOp::NotEqual if a == b => float::is_nan(terms, format, a),
            CompareOp::NotEqual => {
                let equal = float::equal(terms, format, a, b);
                terms.not(equal)
            }
            CompareOp::Less => float::less(terms, format, a, b),
            CompareOp::LessEqual => float::at_most(terms, format, a, b),
            CompareOp::Greater => float::less(terms, format, b, a),
            CompareOp::GreaterEqual => float::at_most(terms, format, b, a),
        }
    }

    /// One of the types at least is floating.
    pub fn convert_float(&mut self, expr: ExprId, a: Term, from: Number, to: Number) -> Term {
        let (constant, terms) = (self.terms.value(a).cloned(), &mut self.terms);
        match (from.format(), to.format(), constant) {
            (Some(from), Some(to), _) if from == to => a,
            (Some(from), Some(to), Some(a)) => terms.constant(from.convert(&a, to)),
            (Some(from), Some(to), None) => float::convert(terms, from, a, to),
            (None, Some(to), Some(a)) => terms.constant(to.of_int(&a, from.signed())),
            (None, Some(to), None) => float::of_int(terms, to, a, from.signed()),
            (Some(from), None, _) if matches!(to, Number::Int(int) if int.is_bool()) => {
                let is_zero = float::is_zero(terms, from, a);
                terms.not(is_zero)
            }
            (Some(from), None, constant) => {
                let (value, is_outside) = match constant.map(|a| from.to_int(&a, to.bits(), to.signed())) {
                    Some(Some(value)) => (terms.constant(value), Term::FALSE),
                    Some(None) => (terms.number(to.bits(), 0), Term::TRUE),
                    None => float::to_int(terms, from, a, to.bits(), to.signed()),
                };
                self.check(expr, FaultKind::FloatConversion, is_outside);
                value
            }
            (None, None, _) => unreachable!("one is floating"),
        }
    }
}
