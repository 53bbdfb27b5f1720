//! The arithmetic operators, each with the conditions under which the rules leave it undefined.

use super::machine::Machine;
use super::offset::number;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::options::{Overflow, Rules};
use crate::base::word::Word;
use crate::c::{BinaryOp, CompareOp, ExprId, Int};
use crate::term::{Binary, Term};

/// The term of `+`, `-` or `*`, and that of its signed overflow.
pub(super) fn ring_operation(op: BinaryOp) -> (Binary, Binary) {
    match op {
        BinaryOp::Add => (Binary::Add, Binary::SaddOverflows),
        BinaryOp::Subtract => (Binary::Sub, Binary::SsubOverflows),
        _ => (Binary::Mul, Binary::SmulOverflows),
    }
}

impl Machine<'_> {
    fn overflow_is_a_fault(&self, ty: Int) -> bool {
        ty.signed && self.options.overflow == Overflow::Undefined
    }

    pub fn is_least(&mut self, a: Term) -> Term {
        let least = self.terms.constant(Word::signed_min(self.terms.width(a)));
        self.terms.eq(a, least)
    }

    /// Whether `a` is negative, or at least `end`.
    pub fn not_below(&mut self, a: Term, signed: bool, end: u64) -> Term {
        // With room for a sign above `end`, a negative value is a large unsigned one.
        let width = self.terms.width(a).max(end.max(1).ilog2() + 2);
        let (a, end) = (self.terms.resize(a, width, signed), number(&mut self.terms, width, end.into()));
        self.terms.at_most(end, a, false)
    }

    pub fn compare(&mut self, op: CompareOp, a: Term, b: Term, signed: bool) -> Term {
        match op {
            CompareOp::Equal => self.terms.eq(a, b),
            CompareOp::NotEqual => self.terms.ne(a, b),
            CompareOp::Less => self.terms.less(a, b, signed),
            CompareOp::LessEqual => self.terms.at_most(a, b, signed),
            CompareOp::Greater => self.terms.less(b, a, signed),
            CompareOp::GreaterEqual => self.terms.at_most(b, a, signed),
        }
    }

    pub fn negate(&mut self, expr: ExprId, a: Term, ty: Int) -> Term {
        if self.overflow_is_a_fault(ty) {
            let least = self.is_least(a);
            self.check(expr, FaultKind::SignedOverflow, least);
        }
        self.terms.neg(a)
    }

    pub fn binary(
        &mut self,
        expr: ExprId,
        op: BinaryOp,
        (a, ty): (Term, Int),
        (b, right): (Term, Int),
    ) -> Term {
        match op {
            BinaryOp::And => self.terms.and(a, b),
            BinaryOp::Or => self.terms.or(a, b),
            BinaryOp::Xor => self.terms.xor(a, b),
            BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply => {
                let (operation, overflow) = ring_operation(op);
                if self.overflow_is_a_fault(ty)
                    && !(Feature::Induction.is_built() && self.options.acsl && self.has_room(op, expr))
                {
                    let overflows = self.terms.binary(overflow, a, b);
                    self.check(expr, FaultKind::SignedOverflow, overflows);
                }
                self.terms.binary(operation, a, b)
            }
            BinaryOp::Divide | BinaryOp::Remainder => self.divide(expr, op == BinaryOp::Divide, a, b, ty),
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight => {
                let bits = self.terms.width(a);
                let outside = self.not_below(b, right.signed, bits.into());
                self.check(expr, FaultKind::ShiftCount, outside);
                let count = self.terms.resize(b, bits, false);
                if op == BinaryOp::ShiftLeft {
                    self.shift_left(expr, a, count, ty)
                } else {
                    self.shift_right(expr, a, count, ty)
                }
            }
        }
    }

    fn divide(&mut self, expr: ExprId, quotient: bool, a: Term, b: Term, ty: Int) -> Term {
        let by_zero = self.terms.is_zero(b);
        self.check(expr, FaultKind::DivisionByZero, by_zero);
        if !ty.signed {
            return if quotient { self.terms.udiv(a, b) } else { self.terms.urem(a, b) };
        }
        if self.options.rules == Rules::C || quotient && self.overflow_is_a_fault(ty) {
            let minus_one = self.terms.number(self.terms.width(b), -1);
            let (least, negates) = (self.is_least(a), self.terms.eq(b, minus_one));
            let overflows = self.terms.and(least, negates);
            self.check(expr, FaultKind::SignedOverflow, overflows);
        }
        if quotient { self.terms.sdiv(a, b) } else { self.terms.srem(a, b) }
    }

    fn shift_left(&mut self, expr: ExprId, a: Term, count: Term, ty: Int) -> Term {
        let shifted = self.terms.shl(a, count);
        if self.overflow_is_a_fault(ty) {
            if self.options.rules == Rules::C {
                let negative = self.terms.is_negative(a);
                self.check(expr, FaultKind::NegativeShift, negative);
            }
            let back = self.terms.ashr(shifted, count);
            let lost_bits = self.terms.ne(back, a);
            self.check(expr, FaultKind::SignedOverflow, lost_bits);
        }
        shifted
    }

    fn shift_right(&mut self, expr: ExprId, a: Term, count: Term, ty: Int) -> Term {
        if !ty.signed {
            return self.terms.lshr(a, count);
        }
        let negative = self.terms.is_negative(a);
        if self.options.rules != Rules::C {
            self.check(expr, FaultKind::NegativeShift, negative);
        } else if negative != Term::FALSE && !self.in_quantifier() {
            let guard = self.guard();
            self.findings.negative_shifts.push((expr, self.terms.and(guard, negative)));
        }
        self.terms.ashr(a, count)
    }
}
