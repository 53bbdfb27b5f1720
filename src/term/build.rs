//! Making terms. Constants fold and neutral operands drop, so that loops with known bounds end while
//! they are unrolled. Anything cleverer belongs to `rewrite`.

use super::{Binary, Op, Term, Terms};
use crate::base::word::Word;

macro_rules! binary_builders {
    ($($name:ident = $kind:ident),* $(,)?) => {
        $(pub fn $name(&mut self, a: Term, b: Term) -> Term {
            self.binary(Binary::$kind, a, b)
        })*
    };
}

impl Terms {
    binary_builders! {
        and = And, or = Or, xor = Xor, add = Add, sub = Sub, mul = Mul, udiv = Udiv, urem = Urem, sdiv = Sdiv,
        srem = Srem, shl = Shl, lshr = Lshr, ashr = Ashr, eq = Eq, ult = Ult, slt = Slt,
        sadd_overflows = SaddOverflows, ssub_overflows = SsubOverflows, smul_overflows = SmulOverflows,
        umul_overflows = UmulOverflows,
    }

    /// A constant, modulo 2^width.
    pub fn number(&mut self, width: u32, value: i64) -> Term {
        self.constant(Word::from_i64(width, value))
    }

    pub fn truth(value: bool) -> Term {
        if value { Term::TRUE } else { Term::FALSE }
    }

    pub fn binary(&mut self, kind: Binary, a: Term, b: Term) -> Term {
        debug_assert_eq!(self.width(a), self.width(b), "{kind:?}");
        self.build(Op::Binary(kind, a, b), if kind.is_predicate() { 1 } else { self.width(a) })
    }

    pub fn not(&mut self, a: Term) -> Term {
        self.build(Op::Not(a), self.width(a))
    }

    pub fn neg(&mut self, a: Term) -> Term {
        self.build(Op::Neg(a), self.width(a))
    }

    pub fn negate_if(&mut self, condition: Term, a: Term) -> Term {
        let negated = self.neg(a);
        self.ite(condition, negated, a)
    }

    pub fn ne(&mut self, a: Term, b: Term) -> Term {
        let equal = self.eq(a, b);
        self.not(equal)
    }

    pub fn less(&mut self, a: Term, b: Term, signed: bool) -> Term {
        if signed { self.slt(a, b) } else { self.ult(a, b) }
    }

    pub fn at_most(&mut self, a: Term, b: Term, signed: bool) -> Term {
        let greater = self.less(b, a, signed);
        self.not(greater)
    }

    /// The remainder with the sign of the divisor.
    pub fn smod(&mut self, a: Term, b: Term) -> Term {
        let remainder = self.srem(a, b);
        let signs = [a, b].map(|operand| self.is_negative(operand));
        let (signs_differ, inexact) = (self.xor(signs[0], signs[1]), self.is_nonzero(remainder));
        let (needs_moving, moved) = (self.and(signs_differ, inexact), self.add(remainder, b));
        self.ite(needs_moving, moved, remainder)
    }

    pub fn is_zero(&mut self, a: Term) -> Term {
        let zero = self.number(self.width(a), 0);
        self.eq(a, zero)
    }

    pub fn is_nonzero(&mut self, a: Term) -> Term {
        let zero = self.is_zero(a);
        self.not(zero)
    }

    pub fn is_negative(&mut self, a: Term) -> Term {
        self.extract(a, self.width(a) - 1, 1)
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let refuted = self.not(premise);
        self.or(refuted, conclusion)
    }

    pub fn all(&mut self, conditions: impl IntoIterator<Item = Term>) -> Term {
        conditions.into_iter().fold(Term::TRUE, |all, next| self.and(all, next))
    }

    pub fn any(&mut self, conditions: impl IntoIterator<Item = Term>) -> Term {
        conditions.into_iter().fold(Term::FALSE, |any, next| self.or(any, next))
    }

    pub fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        debug_assert_eq!((self.width(condition), self.width(then)), (1, self.width(otherwise)));
        self.build(Op::Ite(condition, then, otherwise), self.width(then))
    }

    pub fn concat(&mut self, high: Term, low: Term) -> Term {
        self.build(Op::Concat(high, low), self.width(high) + self.width(low))
    }

    /// `width` bits from position `low` up.
    pub fn extract(&mut self, a: Term, low: u32, width: u32) -> Term {
        debug_assert!(width > 0 && low + width <= self.width(a));
        self.build(Op::Extract(a, low), width)
    }

    /// Truncates or extends, as a C conversion from a signed or unsigned type does.
    pub fn resize(&mut self, a: Term, width: u32, signed: bool) -> Term {
        if width <= self.width(a) {
            return self.extract(a, 0, width);
        }
        self.build(if signed { Op::SignExtend(a) } else { Op::ZeroExtend(a) }, width)
    }

    /// `variable` must appear nowhere outside `body`.
    pub fn exists(&mut self, variable: Term, body: Term) -> Term {
        self.build(Op::Exists(variable, body), 1)
    }

    /// `variable` must appear nowhere outside `body`.
    pub fn forall(&mut self, variable: Term, body: Term) -> Term {
        let fails = self.not(body);
        let counterexample = self.exists(variable, fails);
        self.not(counterexample)
    }

    /// The term for an operation whose result has `width` bits.
    pub fn build(&mut self, op: Op, width: u32) -> Term {
        let is_constant = |term| self.value(term).is_some();
        let op = match op {
            Op::Variable(at) => return self.variables[at as usize],
            Op::Constant(at) => return self.constants[&self.words[at as usize]],
            Op::Binary(kind, a, b) if kind.commutes() && (is_constant(a), a) > (is_constant(b), b) => {
                Op::Binary(kind, b, a)
            }
            _ => op,
        };
        if op.operands().all(is_constant)
            && let Some(word) = op.apply(width, |operand| self.value(operand).expect("it is a constant"))
        {
            return self.constant(word);
        }
        self.fold(op, width).unwrap_or_else(|| self.intern(op, width))
    }

    fn fold(&mut self, op: Op, width: u32) -> Option<Term> {
        Some(match op {
            Op::Binary(kind, a, b) if a == b => return self.fold_equal_operands(kind, a),
            Op::Binary(kind, a, b) => return self.fold_binary(kind, a, b),
            Op::Not(a) => match self.op(a) {
                Op::Not(inner) => inner,
                _ => return None,
            },
            Op::Ite(Term::TRUE, taken, _) | Op::Ite(Term::FALSE, _, taken) => taken,
            Op::Ite(_, a, b) if a == b => a,
            Op::Ite(condition, a, Term::FALSE) => self.and(condition, a),
            Op::Ite(condition, Term::TRUE, b) => self.or(condition, b),
            Op::Extract(a, _) | Op::ZeroExtend(a) | Op::SignExtend(a) if self.width(a) == width => a,
            Op::Extract(a, low) => match self.op(a) {
                Op::ZeroExtend(inner) | Op::SignExtend(inner) if low + width <= self.width(inner) => {
                    self.extract(inner, low, width)
                }
                Op::ZeroExtend(inner) if low >= self.width(inner) => self.number(width, 0),
                _ => return None,
            },
            Op::ZeroExtend(a) | Op::SignExtend(a) => match self.op(a) {
                Op::ZeroExtend(inner) => self.intern(Op::ZeroExtend(inner), width),
                _ => return None,
            },
            Op::Exists(_, body @ (Term::TRUE | Term::FALSE)) => body,
            _ => return None,
        })
    }

    fn fold_equal_operands(&mut self, kind: Binary, a: Term) -> Option<Term> {
        Some(match kind {
            Binary::And | Binary::Or => a,
            Binary::Xor | Binary::Sub => self.number(self.width(a), 0),
            Binary::Eq => Term::TRUE,
            Binary::Ult | Binary::Slt | Binary::SsubOverflows => Term::FALSE,
            _ => return None,
        })
    }

    fn fold_binary(&mut self, kind: Binary, a: Term, b: Term) -> Option<Term> {
        use Binary::*;
        let Some(constant) = self.value(b) else {
            let opposite = self.op(a) == Op::Not(b) || self.op(b) == Op::Not(a);
            return match kind {
                And if opposite => Some(self.number(self.width(a), 0)),
                Or if opposite => Some(self.number(self.width(a), -1)),
                _ => None,
            };
        };
        let (zero, one, ones) = (constant.is_zero(), constant.is_one(), constant.is_ones());
        Some(match (kind, self.op(a)) {
            (And | Mul, _) if zero => b,
            (Or | Xor | Add | Sub | Shl | Lshr | Ashr, _) if zero => a,
            (Ult | SaddOverflows | SsubOverflows | SmulOverflows | UmulOverflows, _) if zero => Term::FALSE,
            (And, _) if ones => a,
            (Or, _) if ones => b,
            (Mul | Udiv, _) if one => a,
            (Eq, _) if b == Term::TRUE => a,
            (Eq, _) if b == Term::FALSE => self.not(a),
            // C turns each truth value into an `int`, only to test it against zero.
            (Eq, Op::ZeroExtend(inner)) if zero => self.is_zero(inner),
            _ => return None,
        })
    }
}
