//! The faults of the arithmetic operators under each set of rules, and their wording.

use super::fault::Fault;
use super::machine::Machine;
use crate::base::fault::FaultKind;
use crate::base::options::{Overflow, Rules};
use crate::base::word::Word;
use crate::c::arithmetic::{self, Undefined};
use crate::c::{BinaryOp, ExprId, Int};

type Outcome = Result<Word, Box<Fault>>;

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
        let zero = Word::zero(int.bits);
        if int.signed
            && !self.wraps()
            && let Some(exact) = arithmetic::overflow(BinaryOp::Subtract, &zero, a)
        {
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
        let wrapped = match arithmetic::binary(op, (a, int), (b, b_type)) {
            Ok(wrapped) => wrapped,
            Err(Undefined::DivisionByZero) => {
                return fault(FaultKind::DivisionByZero, "divides by zero", "6.5.5p5");
            }
            Err(Undefined::NegativeCount) => {
                return fault(FaultKind::ShiftCount, "shifts by a negative count", "6.5.7p3");
            }
            Err(Undefined::CountTooLarge) => {
                let why = format!("shifts too far: the count must be below {}, the width of {int}", int.bits);
                return fault(FaultKind::ShiftCount, &why, "6.5.7p3");
            }
        };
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
        if int.signed
            && must_fit
            && let Some(exact) = arithmetic::overflow(op, a, b)
        {
            let operation = match op {
                BinaryOp::Remainder => {
                    format!("{} needs its quotient, and {}", written(op), written(BinaryOp::Divide))
                }
                _ => written(op),
            };
            return Err(overflow(expr, &operation, &exact, int, clause));
        }
        Ok(wrapped)
    }
}
