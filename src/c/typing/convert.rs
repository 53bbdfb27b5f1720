//! Operands, and the conversions that C applies to them (C17 6.3).

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::{Form, Operand};
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{Callee, Conversion, ExprId, ExprKind, Float, Int, Number, Type, fold};

impl Checker<'_> {
    /// A new expression as an operand.
    pub(super) fn make(&mut self, kind: ExprKind, ty: impl Into<Type>, span: Span) -> Operand {
        let value = self.out.expr(kind, ty.into(), span);
        self.operand(value)
    }

    pub(super) fn operand(&self, value: ExprId) -> Operand {
        Operand {
            form: Form::Value(value),
            ty: self.out.program[value].ty,
            span: self.out.program[value].span,
        }
    }

    pub(super) fn make_number(&mut self, value: i128, ty: Int, span: Span) -> Operand {
        let value = self.out.number(value, ty, span);
        self.operand(value)
    }

    /// The type that it has once it is loaded.
    pub(super) fn value_type(&mut self, operand: &Operand) -> Type {
        match &operand.form {
            Form::Place(place) => self.types_mut().decayed(place.ty()),
            _ => operand.ty,
        }
    }

    /// Its value: what its place holds, or for an array or a function a pointer to it.
    pub(super) fn load(&mut self, operand: &Operand) -> Checked<ExprId> {
        match &operand.form {
            &Form::Value(value) => Ok(value),
            Form::Address(place) => self.address_of(place, operand.span),
            Form::Place(place) if operand.ty.points() && !operand.ty.is_pointer() => {
                self.decay(place, operand.span)
            }
            Form::Place(place) => {
                let kind = ExprKind::Read(self.accessed(place, operand.span)?);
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

    /// The value of an operand that must be of the `wanted` kind.
    fn loaded<T>(
        &mut self,
        operand: &Operand,
        kind: fn(Type) -> Option<T>,
        wanted: &str,
    ) -> Checked<(ExprId, T)> {
        let mut value = self.load(operand)?;
        // Some headers make `NULL` a plain 0.
        if let ExprKind::Convert(_, zero) = self.out.program[value].kind
            && operand.ty.is_pointer()
            && self.is_null(operand)
            && kind(operand.ty).is_none()
        {
            value = zero;
        }
        let ty = self.out.program[value].ty;
        match kind(ty) {
            Some(found) => Ok((value, found)),
            _ if ty.is_void() => Err(invalid(operand.span, "this is `void`, so it has no value to use")),
            _ => Err(invalid(
                operand.span,
                format!("this must be {wanted}, but is `{}`", self.types().spell(ty)),
            )),
        }
    }

    pub(super) fn integer(&mut self, operand: &Operand) -> Checked<(ExprId, Int)> {
        self.loaded(operand, Type::int, "an integer")
    }

    pub(super) fn scalar(&mut self, operand: &Operand) -> Checked<(ExprId, Type)> {
        self.loaded(operand, |ty| ty.is_scalar().then_some(ty), "a number or a pointer")
    }

    pub(super) fn promoted(&mut self, operand: &Operand) -> Checked<(ExprId, Int)> {
        let (value, ty) = self.integer(operand)?;
        let promoted = self.target.promoted(ty);
        Ok((self.convert(value, Type::Int(promoted), Conversion::Promotion), promoted))
    }

    /// A number, promoted if it is an integer.
    pub(super) fn arithmetic(&mut self, operand: &Operand) -> Checked<(ExprId, Number)> {
        let (value, ty) = self.loaded(operand, Type::number, "a number")?;
        let ty = if let Number::Int(int) = ty { self.target.promoted(int).into() } else { ty };
        Ok((self.convert(value, ty.into(), Conversion::Promotion), ty))
    }

    /// The default argument promotions (C17 6.5.2.2p6).
    pub(super) fn passed(&mut self, operand: &Operand) -> Checked<ExprId> {
        match operand.ty {
            Type::Float(Float::Single) => self.assigned(operand, Type::Float(Float::Double)),
            Type::Void | Type::Int(_) => Ok(self.arithmetic(operand)?.0),
            _ => self.load(operand),
        }
    }

    /// Both operands in their common type.
    pub(super) fn balanced(&mut self, a: &Operand, b: &Operand) -> Checked<(ExprId, ExprId, Type)> {
        let ((a, left), (b, right)) = (self.arithmetic(a)?, self.arithmetic(b)?);
        let ty = match (left, right) {
            (Number::Int(left), Number::Int(right)) => self.target.balanced(left, right).into(),
            (Number::Float(left), Number::Float(right)) => Type::Float(left.max(right)),
            (Number::Float(float), _) | (_, Number::Float(float)) => Type::Float(float),
        };
        let [a, b] = [a, b].map(|value| self.convert(value, ty, Conversion::Balancing));
        Ok((a, b, ty))
    }

    /// An integer that is 0 exactly when the operand is false.
    pub(super) fn truth(&mut self, operand: &Operand) -> Checked<ExprId> {
        let (value, ty) = self.scalar(operand)?;
        Ok(if ty.int().is_some() {
            value
        } else {
            self.convert(value, Int::BOOL.into(), Conversion::Assignment)
        })
    }

    pub(super) fn convert(&mut self, value: ExprId, to: Type, why: Conversion) -> ExprId {
        let (from, span) = (self.out.program[value].ty, self.out.program[value].span);
        if from == to || to.is_pointer() && self.types().agree(from, to) {
            return value;
        }
        self.name_blocks_after(value, to);
        self.out.expr(ExprKind::Convert(why, value), to, span)
    }

    /// Explanations show the block that a call allocates as an array of what its result is made to point at.
    pub(super) fn name_blocks_after(&mut self, call: ExprId, pointer: Type) {
        let ExprKind::Call { callee: Callee::Named(function), .. } = self.out.program[call].kind else {
            return;
        };
        let Some(element) =
            self.types().pointee(pointer).filter(|&element| self.types().layout(element).is_some())
        else {
            return;
        };
        let array = self.types_mut().array_of(element, None);
        for object in self.out.blocks.get(&function).cloned().unwrap_or_default() {
            let object = &mut self.out.program.objects[object as usize];
            if !object.is_declared() {
                object.ty = array;
            }
        }
    }

    /// Whether it is a null pointer constant (C17 6.3.2.3p3).
    pub(super) fn is_null(&self, operand: &Operand) -> bool {
        let Form::Value(value) = operand.form else { return false };
        let is_untyped = self.types().pointee(operand.ty).is_some_and(|pointee| pointee == Type::Void.into());
        (operand.ty.int().is_some() || is_untyped)
            && self.out.constant(value).is_some_and(|constant| constant.word.is_zero())
    }

    /// The operand's value, which must be one that can become one of type `to`.
    pub(super) fn convertible(&mut self, operand: &Operand, to: Type) -> Checked<ExprId> {
        let from = self.value_type(operand);
        let is_possible = match (from, to) {
            (Type::Void, _) => true,
            (Type::Record(_), _) | (_, Type::Record(_)) => self.types().agree(from, to),
            (Type::Float(_), Type::Pointer(_)) | (Type::Pointer(_), Type::Float(_)) => false,
            _ => to.is_scalar(),
        };
        match from {
            Type::Record(_) if is_possible => self.load(operand),
            _ if is_possible => Ok(self.scalar(operand)?.0),
            _ => {
                let [from, to] = [from, to].map(|ty| self.types().spell(ty));
                Err(invalid(operand.span, format!("this is `{from}`, which cannot become `{to}`")))
            }
        }
    }

    /// The operand converted as if by assignment.
    pub(super) fn assigned(&mut self, operand: &Operand, to: Type) -> Checked<ExprId> {
        let value = self.convertible(operand, to)?;
        let is_truth = to.int().is_some_and(Int::is_bool);
        if operand.ty.points() != to.is_pointer() && !is_truth && !self.is_null(operand) {
            let [from, to] = [self.out.program[value].ty, to].map(|ty| self.types().spell(ty));
            self.warn(operand.span, format!("this is `{from}`, and becomes `{to}` with no cast"));
        }
        Ok(if matches!(to, Type::Record(_)) {
            value
        } else {
            self.convert(value, to, Conversion::Assignment)
        })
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
