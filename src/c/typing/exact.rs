//! The arithmetic of annotations, which is on whole numbers: each result gets as many bits as it can need.

use super::checker::Checker;
use super::failure::Checked;
use super::value::Operand;
use crate::base::source::{Error, Span};
use crate::c::syntax::literal::MAX_BITS;
use crate::c::syntax::{Kind, Prefix};
use crate::c::{BinaryOp, Conversion, ExprId, ExprKind, Int, IntKind, UnaryOp};

/// A shift to the left by more, unless that is a constant, is a fault.
const MAX_SHIFT: u32 = 128;

impl Checker<'_> {
    /// The value, and the bits that it needs as a signed number.
    pub(super) fn whole_number(&mut self, operand: &Operand) -> Checked<(ExprId, u32)> {
        let (value, ty) = self.integer(operand)?;
        let bits = match self.out.constant(value) {
            Some(constant) => constant.word.to_bigint(ty.signed).bits() as u32 + 1,
            None => ty.bits + u32::from(!ty.signed),
        };
        Ok((value, bits.max(2)))
    }

    pub(super) fn with_bits<const N: usize>(
        &mut self,
        values: [ExprId; N],
        bits: u32,
        span: Span,
    ) -> Checked<([ExprId; N], Int)> {
        if bits > MAX_BITS {
            return Err(Error::limit(MAX_BITS as usize, "bits in a number of an annotation")
                .with_span(span)
                .into());
        }
        let ty = Int::new(IntKind::BitInt, bits, true);
        Ok((values.map(|value| self.convert(value, ty.into(), Conversion::Balancing)), ty))
    }

    pub(super) fn exact_binary(
        &mut self,
        op: BinaryOp,
        a: &Operand,
        b: &Operand,
        span: Span,
    ) -> Checked<Operand> {
        if op != BinaryOp::ShiftLeft {
            return self.wide_enough(op, a, b, span);
        }
        // C would not shift a negative number.
        let one = self.make_number(1, self.target.int(), span);
        let power = self.wide_enough(op, &one, b, span)?;
        self.wide_enough(BinaryOp::Multiply, a, &power, span)
    }

    fn wide_enough(&mut self, op: BinaryOp, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let ((a, left), (b, right)) = (self.whole_number(a)?, self.whole_number(b)?);
        let bits = match op {
            BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Divide | BinaryOp::Remainder => {
                left.max(right) + 1
            }
            BinaryOp::Multiply => left + right,
            BinaryOp::ShiftLeft => {
                left + self.out.constant(b).map_or(MAX_SHIFT, |count| count.word.shift_count().min(MAX_BITS))
            }
            BinaryOp::ShiftRight => left.max(MAX_SHIFT),
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => left.max(right),
        };
        let ([a, wide], ty) = self.with_bits([a, b], bits.max(right), span)?;
        Ok(self.make(ExprKind::Binary(op, a, wide), ty, span))
    }

    /// `None` for an operator that means what it does in C.
    pub(super) fn exact_in_annotation(
        &mut self,
        kind: Kind,
        operands: &[Operand],
        span: Span,
    ) -> Checked<Option<Operand>> {
        let arithmetic = &operands[usize::from(kind == Kind::Conditional).min(operands.len())..];
        if !self.tree.is_in_annotation(span) || arithmetic.iter().any(|operand| operand.ty.int().is_none()) {
            return Ok(None);
        }
        Ok(Some(match (kind, arithmetic) {
            (Kind::Binary(op), [a, b]) => self.exact_binary(op, a, b, span)?,
            (Kind::Prefix(prefix @ (Prefix::Minus | Prefix::Complement)), [a]) => {
                let (value, bits) = self.whole_number(a)?;
                let ([value], ty) = self.with_bits([value], bits + 1, span)?;
                let op = if prefix == Prefix::Minus { UnaryOp::Negate } else { UnaryOp::Complement };
                self.make(ExprKind::Unary(op, value), ty, span)
            }
            // Numbers of one type compare as they are.
            (Kind::Compare(op), [a, b]) if a.ty != b.ty => {
                let ((a, left), (b, right)) = (self.whole_number(a)?, self.whole_number(b)?);
                let ([a, b], _) = self.with_bits([a, b], left.max(right), span)?;
                self.make(ExprKind::Compare(op, a, b), self.target.int(), span)
            }
            (Kind::Conditional, [a, b]) => {
                let (condition, (a, left), (b, right)) =
                    (self.truth(&operands[0])?, self.whole_number(a)?, self.whole_number(b)?);
                let ([a, b], ty) = self.with_bits([a, b], left.max(right), span)?;
                self.make(ExprKind::Conditional(condition, a, b), ty, span)
            }
            _ => return Ok(None),
        }))
    }
}
