//! Operands, and the conversions that C applies to them (C17 6.3).

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::value::{Form, Operand};
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{Builtin, Conversion, ExprId, ExprKind, Int, Type, fold};

impl Checker<'_> {
    /// A new expression as an operand.
    pub(super) fn make(&mut self, kind: ExprKind, ty: impl Into<Type>, span: Span) -> Operand {
        let ty = ty.into();
        Operand { form: Form::Value(self.out.expr(kind, ty, span)), ty, span }
    }

    pub(super) fn make_number(&mut self, value: i128, ty: Int, span: Span) -> Operand {
        Operand { form: Form::Value(self.out.number(value, ty, span)), ty: ty.into(), span }
    }

    /// The type that it has once it is loaded.
    pub(super) fn value_type(&mut self, operand: &Operand) -> Type {
        match &operand.form {
            Form::Place(place) => self.types_mut().decayed(place.ty()),
            _ => operand.ty,
        }
    }

    /// Its value: what its place holds, or for an array a pointer to its start.
    pub(super) fn load(&mut self, operand: &Operand) -> Checked<ExprId> {
        match &operand.form {
            &Form::Value(value) | &Form::Null(value, _) => Ok(value),
            Form::Address(place) => self.pointer(place, true, operand.span),
            Form::Place(place) if operand.ty.is_array() => self.decay(place, operand.span),
            Form::Place(place) => {
                let kind = ExprKind::Read(self.cell(place, operand.span)?);
                Ok(self.out.expr(kind, operand.ty, operand.span))
            }
        }
    }

    /// Evaluates it for its effects.
    pub(super) fn discarded(&mut self, operand: &Operand) -> Checked<ExprId> {
        let value = self.load(operand)?;
        self.out.discard(value);
        Ok(value)
    }

    pub(super) fn integer(&mut self, operand: &Operand) -> Checked<(ExprId, Int)> {
        let value = self.load(operand)?;
        match (operand.ty.int(), &self.out.program[value].kind) {
            (Some(int), _) => Ok((value, int)),
            (None, ExprKind::Builtin(Builtin::Printf | Builtin::Put, _)) => {
                Err(outside(operand.span, "the result of printing"))
            }
            (None, _) if operand.ty.is_void() => {
                Err(invalid(operand.span, "this is `void`, so it has no value to use"))
            }
            (None, _) => Err(outside(operand.span, "a pointer used as an integer")),
        }
    }

    pub(super) fn promoted(&mut self, operand: &Operand) -> Checked<(ExprId, Int)> {
        let (value, ty) = self.integer(operand)?;
        let promoted = self.target.promoted(ty);
        Ok((self.convert(value, Type::Int(promoted), Conversion::Promotion), promoted))
    }

    /// Both operands in their common type.
    pub(super) fn balanced(&mut self, a: &Operand, b: &Operand) -> Checked<(ExprId, ExprId, Int)> {
        let ((a, left), (b, right)) = (self.promoted(a)?, self.promoted(b)?);
        let ty = self.target.balanced(left, right);
        let [a, b] = [a, b].map(|value| self.convert(value, Type::Int(ty), Conversion::Balancing));
        Ok((a, b, ty))
    }

    /// An integer that is 0 exactly when the operand is false. A pointer is never null.
    pub(super) fn truth(&mut self, operand: &Operand) -> Checked<ExprId> {
        if !operand.ty.points() {
            return Ok(self.integer(operand)?.0);
        }
        self.after(operand, 1, operand.span)
    }

    /// Evaluates `first`, then gives the `int` `value`.
    pub(super) fn after(&mut self, first: &Operand, value: i128, span: Span) -> Checked<ExprId> {
        let int = self.target.int();
        let (first, value) = (self.load(first)?, self.out.number(value, int, span));
        Ok(self.out.expr(ExprKind::Comma(first, value), Type::Int(int), span))
    }

    pub(super) fn convert(&mut self, value: ExprId, to: Type, why: Conversion) -> ExprId {
        let (program, from) = (&self.out.program, &self.out.program[value]);
        let reads_alike =
            to.is_pointer() && from.ty.is_pointer() && program.cell_at(from.ty) == program.cell_at(to);
        if from.ty == to || reads_alike {
            value
        } else {
            self.out.expr(ExprKind::Convert(why, value), to, from.span)
        }
    }

    pub(super) fn is_null(&self, operand: &Operand) -> bool {
        let (Form::Value(value) | Form::Null(value, _)) = operand.form else { return false };
        self.out.constant(value).is_some_and(|constant| constant.word.is_zero())
    }

    /// The operand's value, which must be one that can become a scalar of type `to`.
    pub(super) fn convertible(&mut self, operand: &Operand, to: Type) -> Checked<ExprId> {
        if !to.is_pointer() {
            return if to.int().is_some_and(Int::is_bool) {
                self.truth(operand)
            } else {
                Ok(self.integer(operand)?.0)
            };
        }
        if !operand.ty.points() {
            let construct =
                if self.is_null(operand) { "a null pointer" } else { "an integer used as a pointer" };
            return Err(outside(operand.span, construct));
        }
        let (from, program) = (self.value_type(operand), &self.out.program);
        if program.cell_at(from).zip(program.cell_at(to)).is_some_and(|(from, to)| from.bits != to.bits) {
            let [from, to] = [from, to].map(|ty| program.types.spell(ty));
            return Err(outside(operand.span, &format!("converting a pointer from `{from}` to `{to}`")));
        }
        self.load(operand)
    }

    /// The operand converted as if by assignment.
    pub(super) fn assigned(&mut self, operand: &Operand, to: Type) -> Checked<ExprId> {
        let value = self.convertible(operand, to)?;
        Ok(self.convert(value, to, Conversion::Assignment))
    }

    /// A value that a compiler would compute, and like GCC with only a warning if it overflows.
    pub(super) fn noted_constant(&mut self, value: ExprId) -> Option<Word> {
        let (constant, expr) = (self.out.constant(value)?.clone(), &self.out.program[value]);
        let (span, signed) = (expr.span, expr.ty.int()?.signed);
        if !constant.modular || !signed && constant.word.is_negative() {
            self.depend_on_width(self.source.slice(span));
        }
        if constant.overflowed {
            let wrapped = constant.word.to_decimal(signed);
            self.warn(span, format!("this constant overflows; as in GCC, it is taken for {wrapped}"));
        }
        Some(constant.word)
    }

    /// The value of an integer constant expression, if it is one.
    pub(super) fn constant_value(&mut self, operand: &Operand) -> Checked<Option<i128>> {
        let (value, ty) = self.integer(operand)?;
        let Some(word) = self.noted_constant(value) else { return Ok(None) };
        fold::value_of(&word, ty).map(Some).ok_or_else(|| invalid(operand.span, "this constant is too large"))
    }

    pub(super) fn required_constant(&mut self, operand: &Operand) -> Checked<i128> {
        self.constant_value(operand)?
            .ok_or_else(|| invalid(operand.span, "this must be a constant with a defined value"))
    }
}
