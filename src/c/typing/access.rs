//! The operators on cells: assignment, subscripts and pointers.
//!
//! An offset from an array's start carries a bound. As a pointer it may reach one past the array's end, and
//! once dereferenced it may not, so `*` lowers the bound by one and `&` raises it again.

use super::checker::Checker;
use super::ctype::CType;
use super::failure::{Checked, invalid, outside};
use super::value::{Form, Operand};
use crate::base::source::Span;
use crate::c::syntax::mistaken_assignment;
use crate::c::{BinaryOp, ExprId, ExprKind, Place};

impl Checker<'_> {
    pub(super) fn assign(
        &mut self,
        op: Option<BinaryOp>,
        target: &Operand,
        source: &Operand,
        postfix: bool,
        span: Span,
    ) -> Checked<Operand> {
        let place = match target.form {
            Form::Value(_) if op.is_none() => {
                return Err(mistaken_assignment(self.source, target.span, span).into());
            }
            Form::Value(_) => {
                return Err(invalid(target.span, "this is not a variable, so it cannot be changed"));
            }
            _ if target.ty.is_array() => {
                return Err(invalid(target.span, "an array cannot be assigned; assign its elements"));
            }
            _ if target.ty.constant && !target.ty.pointer => {
                return Err(invalid(target.span, "this is `const`, so it cannot be changed"));
            }
            Form::Variable(object) => Place::Object(object),
            Form::Memory(pointer) => Place::Pointee(pointer),
        };
        let ty = target.ty.decayed();
        let value = match op {
            None => self.assigned(source, &ty)?,
            Some(op) => {
                let old = self.make(ExprKind::Old, ty.clone(), target.span);
                if source.ty.points() {
                    return Err(outside(source.span, "a pointer used as an integer"));
                }
                let new = self.binary(op, &old, source, span)?;
                self.assigned(&new, &ty)?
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

    /// How many cells a pointer of this type moves by.
    fn stride(&self, pointer: &CType, span: Span) -> Checked<u32> {
        match pointer.cell {
            Some(_) if pointer.cells() > 0 => Ok(pointer.cells()),
            _ => Err(outside(span, &format!("arithmetic on a pointer of type `{pointer}`"))),
        }
    }

    pub(super) fn offset(
        &mut self,
        base: &Operand,
        index: &Operand,
        backward: bool,
        span: Span,
    ) -> Checked<Operand> {
        let ty = base.ty.decayed();
        let stride = self.stride(&ty, span)? as i32 * if backward { -1 } else { 1 };
        let length =
            base.ty.dimensions.first().filter(|&&length| base.ty.is_array() && !backward && length > 0);
        let (pointer, (index, _)) = (self.load(base), self.integer(index)?);
        Ok(self.make(
            ExprKind::Offset { pointer, index, stride, bound: length.map(|length| length + 1) },
            ty,
            span,
        ))
    }

    pub(super) fn distance(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let stride = self.stride(&a.ty.decayed(), span)?;
        let kind =
            ExprKind::Distance { left: self.load(a), right: self.convertible(b, &a.ty.decayed())?, stride };
        Ok(self.make(kind, self.target.size(true), span))
    }

    pub(super) fn subscript(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let (base, index) = if b.ty.points() { (b, a) } else { (a, b) };
        if !base.ty.points() {
            return Err(invalid(
                a.span,
                "this is not an array; declare one with its length, as in `int a[4];`",
            ));
        }
        let element = self.offset(base, index, false, span)?;
        self.dereference(&element, span)
    }

    pub(super) fn dereference(&mut self, pointer: &Operand, span: Span) -> Checked<Operand> {
        if !pointer.ty.points() {
            let is_power = self.source.text()[..span.start as usize].ends_with('*');
            let message = if is_power {
                "C has no powers; write a product, such as `x * x`"
            } else {
                "this `*` needs a pointer"
            };
            return Err(invalid(span, message));
        }
        let ty = CType { pointer: false, ..pointer.ty.decayed() };
        if ty.is_void() {
            return Err(invalid(span, "a `void *` must be cast before it is read"));
        }
        let value = self.load(pointer);
        if !pointer.ty.is_array() {
            self.move_bound(value, -1);
        }
        Ok(Operand { form: Form::Memory(value), ty, span })
    }

    pub(super) fn address(&mut self, operand: &Operand, span: Span) -> Checked<Operand> {
        let ty = CType { pointer: true, ..operand.ty.clone() };
        match operand.form {
            Form::Value(_) => Err(invalid(span, "this is not a variable, so it has no address")),
            _ if operand.ty.pointer => Err(outside(span, "a pointer to a pointer")),
            Form::Variable(object) => Ok(self.make(ExprKind::Address(object), ty, span)),
            Form::Memory(pointer) => {
                self.move_bound(pointer, 1);
                Ok(Operand { form: Form::Value(pointer), ty, span })
            }
        }
    }

    fn move_bound(&mut self, pointer: ExprId, by: i32) {
        if let ExprKind::Offset { bound: Some(bound), .. } = &mut self.out.program.exprs[pointer.index()].kind
        {
            *bound = bound.saturating_add_signed(by);
        }
    }
}
