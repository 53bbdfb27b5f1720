//! Assignment, `++` and `--` (C17 6.5.16).

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::{Form, Operand};
use crate::base::source::Span;
use crate::c::syntax::mistaken_assignment;
use crate::c::{BinaryOp, ExprKind};

impl Checker<'_> {
    pub(super) fn assign(
        &mut self,
        op: Option<BinaryOp>,
        target: &Operand,
        source: &Operand,
        postfix: bool,
        span: Span,
    ) -> Checked<Operand> {
        let place = match &target.form {
            Form::Place(_) if target.ty.is_array() => {
                return Err(invalid(target.span, "an array cannot be assigned; assign its elements"));
            }
            Form::Place(place) if place.ty().qualifiers.constant => {
                return Err(invalid(target.span, "this is `const`, so it cannot be changed"));
            }
            Form::Place(place) => self.accessed(place, target.span)?,
            _ if op.is_none() => return Err(mistaken_assignment(self.source, target.span, span).into()),
            _ => return Err(invalid(target.span, "this is not a variable, so it cannot be changed")),
        };
        let ty = target.ty;
        let value = match op {
            None => self.assigned(source, ty)?,
            Some(op) => {
                let old = self.make(ExprKind::Old, ty, target.span);
                if source.ty.points() {
                    return Err(invalid(source.span, "this must be a number, but is a pointer"));
                }
                let new = self.binary(op, &old, source, span)?;
                self.assigned(&new, ty)?
            }
        };
        Ok(self.make(ExprKind::Assign { place, value, postfix }, ty, span))
    }

    /// `++` or `--`.
    pub(super) fn step(
        &mut self,
        op: BinaryOp,
        target: &Operand,
        postfix: bool,
        span: Span,
    ) -> Checked<Operand> {
        let one = self.make_number(1, self.target.int(), span);
        self.assign(Some(op), target, &one, postfix, span)
    }
}
