//! Places: how `*`, `[]`, `.` and `&` make them, and the pointer arithmetic that one stands for when it is used.
//!
//! Nothing is emitted before the use, because the use decides the bound: an address may lie one past the end of
//! its array, and a place that is read or written may not (C17 6.5.6p8).

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::value::{Base, Form, Operand, Place, Projection};
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{self, Conversion, ExprId, ExprKind, Int, Object, ObjectId, Qualified, Type};

impl Checker<'_> {
    pub(super) fn variable(&self, object: ObjectId, span: Span) -> Operand {
        let Object { ty, literal, .. } = &self.out.program[object];
        // A literal may not be written, but its type does not say so (C17 6.4.5p7).
        let ty = if literal.is_some() { ty.unqualified.into() } else { *ty };
        Place::new(Base::Object(object), ty, span).into()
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

    /// `base + index`, or `base - index`.
    pub(super) fn offset(
        &mut self,
        base: &Operand,
        index: &Operand,
        backward: bool,
        span: Span,
    ) -> Checked<Operand> {
        let ty = self.value_type(base);
        if let Form::Place(array) = &base.form
            && let Some(element) = self.types().element(array.ty()).filter(|_| !backward)
        {
            let element = array.clone().project(Projection::Index(self.integer(index)?.0), element, span);
            return Ok(Operand { form: Form::Address(element), ty, span });
        }
        let stride = self.stride(ty, span)? as i32 * if backward { -1 } else { 1 };
        let (pointer, (index, _)) = (self.load(base)?, self.integer(index)?);
        Ok(self.make(ExprKind::Offset { pointer, index, stride, bound: None }, ty, span))
    }

    pub(super) fn distance(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let ty = self.value_type(a);
        let stride = self.stride(ty, span)?;
        let kind = ExprKind::Distance { left: self.load(a)?, right: self.convertible(b, ty)?, stride };
        Ok(self.make(kind, self.target.size(true), span))
    }

    /// How many cells a pointer of this type moves by.
    fn stride(&self, pointer: Type, span: Span) -> Checked<u32> {
        let pointee = self.types().pointee(pointer).unwrap_or_default();
        match self.cells(pointee.unqualified) {
            (Some(_), cells @ 1..) => Ok(cells),
            _ => Err(outside(
                span,
                &format!("arithmetic on a pointer of type `{}`", self.types().spell(pointer)),
            )),
        }
    }

    /// The integers that an object of this type is made of, and how many. None are counted while a length is unknown.
    fn cells(&self, ty: Type) -> (Option<Int>, u32) {
        let (cell, lengths) = self.types().dimensions(ty);
        (cell.int(), lengths.iter().product())
    }

    pub(super) fn dereference(&mut self, pointer: &Operand, span: Span) -> Checked<Operand> {
        let ty = if let Form::Null(_, ty) = pointer.form { ty } else { self.value_type(pointer) };
        let Some(pointee) = self.types().pointee(ty) else {
            let is_power = self.source.around(span.start).0.ends_with('*');
            let message = if is_power {
                "C has no powers; write a product, such as `x * x`"
            } else {
                "this `*` needs a pointer"
            };
            return Err(invalid(span, message));
        };
        let place = match &pointer.form {
            _ if pointee.unqualified.is_void() => {
                return Err(invalid(span, "a `void *` must be cast before it is read"));
            }
            Form::Address(place) => place.clone(),
            Form::Null(..) => Place::new(Base::Null, pointee, span),
            _ => Place::new(Base::Pointee(self.load(pointer)?), pointee, span),
        };
        Ok(Operand { span, ..place.into() })
    }

    pub(super) fn address(&mut self, operand: &Operand, span: Span) -> Checked<Operand> {
        let Form::Place(place) = &operand.form else {
            return Err(invalid(span, "this is not a variable, so it has no address"));
        };
        let ty = self.types_mut().pointer_to(place.ty());
        self.require_supported(ty, span)?;
        Ok(Operand { form: Form::Address(place.clone()), ty, span })
    }

    /// `record.name`.
    pub(super) fn select(&mut self, record: &Operand, name: Symbol, span: Span) -> Checked<Operand> {
        let Form::Place(place) = &record.form else { return Err(outside(span, "a member of a `struct`")) };
        self.budget.spend(10 * place.projections.len() as u64)?;
        let ty = self.field(record.ty, name, span)?.ty.with(place.ty().qualifiers);
        Ok(place.clone().project(Projection::Member, ty, span).into())
    }

    /// The one cell that a place of scalar type is.
    pub(super) fn cell(&mut self, place: &Place, span: Span) -> Checked<c::Place> {
        Ok(match place.base {
            Base::Object(object) if place.projections.is_empty() => c::Place::Object(object),
            _ => c::Place::Pointee(self.pointer(place, false, span)?),
        })
    }

    /// A pointer to the first element of a place that is an array.
    pub(super) fn decay(&mut self, place: &Place, span: Span) -> Checked<ExprId> {
        let pointer = self.pointer(place, false, span)?;
        let is_whole = matches!(place.base, Base::Object(_)) && place.projections.is_empty();
        Ok(self.first_element(pointer, place.ty(), is_whole, span))
    }

    /// A pointer to the place, which `may_be_past` the end of its array.
    pub(super) fn pointer(&mut self, place: &Place, may_be_past: bool, span: Span) -> Checked<ExprId> {
        let (mut ty, mut span) =
            (place.base_type, if place.projections.is_empty() { span } else { place.base_span });
        let mut pointer = match place.base {
            Base::Object(object) => self.pointing(ExprKind::Address(object), ty, span),
            Base::Pointee(pointer) => pointer,
            Base::Null => return Err(outside(span, "a null pointer")),
        };
        for (at, &(projection, part, whole_span)) in place.projections.iter().enumerate() {
            let (Projection::Index(index), Type::Array(_, length)) = (projection, ty.unqualified) else {
                return Err(outside(whole_span, "a member of a `struct`"));
            };
            pointer = self.first_element(pointer, ty, at == 0 && matches!(place.base, Base::Object(_)), span);
            let bound =
                length.map(|length| length + u32::from(may_be_past && at + 1 == place.projections.len()));
            let stride = self.cells(part.unqualified).1 as i32;
            (ty, span) = (part, whole_span);
            pointer = self.pointing(ExprKind::Offset { pointer, index, stride, bound }, ty, span);
        }
        Ok(pointer)
    }

    /// From a pointer to an array. Unless that `is_whole` an object, the result must stay within it.
    fn first_element(&mut self, pointer: ExprId, array: Qualified, is_whole: bool, span: Span) -> ExprId {
        match self.cells(array.unqualified) {
            // A pointer to characters may range over the whole object.
            (Some(cell), cells @ 1..) if !is_whole && !cell.is_character() => {
                let element = self.types().element(array).unwrap_or(array);
                self.pointing(ExprKind::Convert(Conversion::Row(cells), pointer), element, span)
            }
            _ => pointer,
        }
    }

    fn pointing(&mut self, kind: ExprKind, pointee: Qualified, span: Span) -> ExprId {
        let ty = self.types_mut().pointer_to(pointee);
        self.out.expr(kind, ty, span)
    }
}
