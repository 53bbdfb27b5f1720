//! The arithmetic operators. A signed result is computed exactly, in a wider word, and must then fit.

use super::fault::Fault;
use super::machine::Machine;
use crate::base::options::{Overflow, Rules};
use crate::base::word::Word;
use crate::c::{BinaryOp, CompareOp, ExprId, Int};
use crate::ir::FaultKind;
use std::cmp::Ordering;

type Outcome = Result<Word, Box<Fault>>;

pub(super) fn satisfies(op: CompareOp, ordering: Ordering) -> bool {
    match op {
        CompareOp::Equal => ordering.is_eq(),
        CompareOp::NotEqual => ordering.is_ne(),
        CompareOp::Less => ordering.is_lt(),
        CompareOp::LessEqual => ordering.is_le(),
        CompareOp::Greater => ordering.is_gt(),
        CompareOp::GreaterEqual => ordering.is_ge(),
    }
}

/// Whether a signed word that is at least as wide as the type has one of the type's values.
pub(super) fn fits(exact: &Word, int: Int) -> bool {
    exact.resize(int.bits, false).resize(exact.width(), int.signed) == *exact
}

/// The operation modulo 2^width.
pub(super) fn wrapping(op: BinaryOp, a: &Word, b: &Word, signed: bool) -> Word {
    match op {
        BinaryOp::Add => a.add(b),
        BinaryOp::Subtract => a.sub(b),
        BinaryOp::Multiply => a.mul(b),
        BinaryOp::Divide if signed => a.sdiv(b),
        BinaryOp::Divide => a.udiv(b),
        BinaryOp::Remainder if signed => a.srem(b),
        BinaryOp::Remainder => a.urem(b),
        BinaryOp::ShiftLeft => a.shl(b.low_u64() as u32),
        BinaryOp::ShiftRight if signed => a.ashr(b.low_u64() as u32),
        BinaryOp::ShiftRight => a.lshr(b.low_u64() as u32),
        BinaryOp::And => a.and(b),
        BinaryOp::Or => a.or(b),
        BinaryOp::Xor => a.xor(b),
    }
}

fn overflow(expr: ExprId, operation: &str, exact: &Word, int: Int, clause: &'static str) -> Box<Fault> {
    let (side, limit) = match exact.is_negative() {
        true => ("least", Word::signed_min(int.bits)),
        false => ("greatest", Word::signed_max(int.bits)),
    };
    let (exact, limit) = (exact.to_decimal(true), limit.to_decimal(true));
    let message =
        format!("{operation} is {exact}, which does not fit in {int}, whose {side} value is {limit}");
    let mut fault = Fault::new(FaultKind::SignedOverflow, expr, message).against(clause);
    fault.exact = Some(exact);
    fault
}

impl Machine<'_> {
    fn wraps(&self) -> bool {
        self.options.overflow == Overflow::Wrap
    }

    pub fn negate(&self, expr: ExprId, a: &Word, int: Int) -> Outcome {
        let exact = a.resize(int.bits + 1, true).neg();
        if int.signed && !self.wraps() && !fits(&exact, int) {
            return Err(overflow(expr, &format!("-({})", a.to_decimal(true)), &exact, int, "6.5p5"));
        }
        Ok(a.neg())
    }

    /// `b_type` differs from the type of the result only for a shift.
    pub fn binary(
        &mut self,
        expr: ExprId,
        op: BinaryOp,
        (a, int): (&Word, Int),
        (b, b_type): (&Word, Int),
    ) -> Outcome {
        let written = |op: BinaryOp| {
            format!("{} {} {}", a.to_decimal(int.signed), op.symbol(), b.to_decimal(b_type.signed))
        };
        let fault = |kind, why: &str, clause| {
            Err(Fault::new(kind, expr, format!("{} {why}", written(op))).against(clause))
        };
        let (iso, negative) = (self.options.rules == Rules::C, int.signed && a.is_negative());
        let divides = matches!(op, BinaryOp::Divide | BinaryOp::Remainder);

        if divides && b.is_zero() {
            return fault(FaultKind::DivisionByZero, "divides by zero", "6.5.5p5");
        }
        if op.is_shift() && b_type.signed && b.is_negative() {
            return fault(FaultKind::ShiftCount, "shifts by a negative count", "6.5.7p3");
        }
        if op.is_shift() && b.to_u64().is_none_or(|count| count >= int.bits.into()) {
            let why = format!("shifts too far: the count must be below {}, the width of {int}", int.bits);
            return fault(FaultKind::ShiftCount, &why, "6.5.7p3");
        }
        if op == BinaryOp::ShiftLeft && negative && iso && !self.wraps() {
            return fault(FaultKind::NegativeShift, "shifts a negative value to the left", "6.5.7p4");
        }
        if op == BinaryOp::ShiftRight && negative {
            if !iso {
                let why = "shifts a negative value to the right, which C leaves to the implementation \
                           and C32SAT's rules leave undefined";
                return fault(FaultKind::NegativeShift, why, "6.5.7p5");
            }
            self.negative_shift.get_or_insert(self.program[expr].span);
        }

        let (must_fit, clause) = match op {
            BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply => (!self.wraps(), "6.5p5"),
            BinaryOp::ShiftLeft => (!self.wraps(), "6.5.7p4"),
            BinaryOp::Divide => (iso || !self.wraps(), "6.5.5p6"),
            BinaryOp::Remainder => (iso, "6.5.5p6"),
            _ => (false, ""),
        };
        if int.signed && must_fit {
            // A remainder is defined only where the quotient is.
            let checked = if divides { BinaryOp::Divide } else { op };
            let exact = wrapping(
                checked,
                &a.resize(2 * int.bits, true),
                &b.resize(2 * int.bits, b_type.signed),
                true,
            );
            if !fits(&exact, int) {
                let operation = match op {
                    BinaryOp::Remainder => {
                        format!("{} needs its quotient, and {}", written(op), written(checked))
                    }
                    _ => written(op),
                };
                return Err(overflow(expr, &operation, &exact, int, clause));
            }
        }
        Ok(wrapping(op, a, b, int.signed))
    }
}
