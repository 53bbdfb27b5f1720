//! Places: how `*`, `[]`, `.` and `&` make them, and the pointer arithmetic that one stands for when it is used.
//!
//! Nothing is emitted before the use, because the use decides the bound: an address may lie one past the end of
//! its array, and a place that is read or written may not (C17 6.5.6p8).

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::{Base, Form, Operand, Place, Projection, Selection};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{self, Builtin, Conversion, ExprId, ExprKind, Lvalue, Object, ObjectId, Qualified, Type};

/// No object is as large, and sums of a few such offsets do not wrap.
const BEYOND_ALL_OBJECTS: u64 = 1 << 61;

/// A place as far as it has been emitted.
struct Way {
    pointer: ExprId,
    ty: Qualified,
    span: Span,
    lvalue: Lvalue,
    extent: Extent,
}

/// How far a pointer into a place may go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// The place is all of a named object.
    Whole,
    /// It is all that a pointer points at.
    Pointee,
    /// It is the last member of that, at any depth, and may run to the end of its allocation.
    Trailing,
    Part,
}

impl Checker<'_> {
    pub(super) fn variable(&self, object: ObjectId, span: Span) -> Operand {
        let Object { ty, literal, .. } = &self.out.program[object];
        // A literal may not be written, but its type does not say so (C17 6.4.5p7).
        let ty = if literal.is_some() { ty.unqualified.into() } else { *ty };
        Place::new(Base::Object(object), ty, span).into()
    }

    pub(super) fn subscript(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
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
        Feature::Memory.require()?;
        let ty = self.value_type(base);
        if let Form::Place(array) = &base.form
            && let Some(element) = self.types().element(array.ty()).filter(|_| !backward)
        {
            let element = array.clone().project(Projection::Index(self.integer(index)?.0), element, span);
            return Ok(Operand { form: Form::Address(element), ty, span });
        }
        let (pointer, (index, _)) = (self.load(base)?, self.integer(index)?);
        let (index, stride) = self.steps(index, self.types().pointee(ty).unwrap_or_default(), span)?;
        let stride = if backward { -stride } else { stride };
        Ok(self.make(ExprKind::Offset { pointer, index, stride, bound: None }, ty, span))
    }

    pub(super) fn distance(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let (ty, difference) = (self.value_type(a), self.target.size(true));
        let pointee = self.types().pointee(ty).unwrap_or_default();
        let stride = self.stride(pointee, span)?.max(1);
        let kind = ExprKind::Distance { left: self.load(a)?, right: self.assigned(b, ty)?, stride };
        let units = self.out.expr(kind, difference.into(), span);
        let elements = self.in_units(c::BinaryOp::Divide, units, pointee.unqualified);
        Ok(self.operand(elements))
    }

    /// The bytes of the units that a pointer to this type moves by. As in GNU C, `void` has one.
    fn stride(&self, pointee: Qualified, span: Span) -> Checked<u64> {
        match self.types().unit(pointee.unqualified) {
            Type::Void | Type::Function(_) => Ok(1),
            unit => Ok(self.layout(unit.into(), span)?.size),
        }
    }

    /// The index and the stride that pass so many elements.
    fn steps(&mut self, index: ExprId, element: Qualified, span: Span) -> Checked<(ExprId, i64)> {
        let stride = self.stride(element, span)? as i64;
        Ok((self.in_units(c::BinaryOp::Multiply, index, element.unqualified), stride))
    }

    pub(super) fn dereference(&mut self, pointer: &Operand, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let ty = self.value_type(pointer);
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
            Form::Address(place) => place.clone(),
            _ => Place::new(Base::Pointee(self.load(pointer)?), pointee, span),
        };
        Ok(Operand { span, ..place.into() })
    }

    pub(super) fn address(&mut self, operand: &Operand, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let Form::Place(place) = &operand.form else {
            return Err(invalid(span, "this is not a variable, so it has no address"));
        };
        if place.selection().is_some_and(|selection| selection.part.bits.is_some()) {
            return Err(invalid(span, "a bit-field has no address"));
        }
        let ty = self.types_mut().pointer_to(place.ty());
        Ok(Operand { form: Form::Address(place.clone()), ty, span })
    }

    /// `record.name`.
    pub(super) fn select(&mut self, record: &Operand, name: Symbol, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let path = self.path_to_member(record.ty, name, span)?;
        let mut place = match &record.form {
            Form::Place(place) => place.clone(),
            _ => self.materialised(record)?,
        };
        self.budget.spend(10 * place.projections.len() as u64)?;
        for at in path {
            let (types, record) = (self.types(), place.ty());
            let (fields, in_union) = (types.fields(record.unqualified), types.is_union(record.unqualified));
            let field = &fields[at];
            let is_last = in_union || at + 1 == fields.len();
            let selection = Selection { part: field.part(0), align: field.align, in_union, is_last };
            let mut ty = field.ty.with(record.qualifiers);
            // A bit-field is promoted by its width (C17 6.3.1.1p2).
            if let Some((width, own)) =
                field.width.zip(ty.unqualified.int()).filter(|(_, own)| !own.is_bool())
            {
                let int = self.target.int();
                if width <= int.bits && own.kind != c::IntKind::BitInt {
                    ty.unqualified = c::Int { signed: own.signed || width < int.bits, ..int }.into();
                }
            }
            place = place.project(Projection::Member(selection), ty, span);
        }
        Ok(place.into())
    }

    /// A place that is read or written.
    pub(super) fn accessed(&mut self, place: &Place, span: Span) -> Checked<c::Place> {
        if place.ty().unqualified.is_void() {
            return Err(invalid(span, "a `void *` must be cast before it is read"));
        }
        self.layout(place.ty(), span)?;
        Ok(match place.base {
            Base::Object(object) if place.projections.is_empty() => c::Place::Object(object),
            _ => {
                let Way { pointer, lvalue, ty, .. } = self.way_to(place, false, span)?;
                c::Place::Pointee(pointer, Lvalue { volatile: ty.qualifiers.volatile, ..lvalue })
            }
        })
    }

    /// A pointer to the first element of an array, or to a function.
    pub(super) fn decay(&mut self, place: &Place, span: Span) -> Checked<ExprId> {
        let way = self.way_to(place, false, span)?;
        Ok(if way.ty.unqualified.is_array() { self.first_element(&way) } else { way.pointer })
    }

    pub(super) fn address_of(&mut self, place: &Place, span: Span) -> Checked<ExprId> {
        let way = self.way_to(place, true, span)?;
        Ok(match place.selection() {
            Some(Selection { in_union: false, .. }) if self.has_own_bounds(&way) => self.row(&way, way.ty),
            _ => way.pointer,
        })
    }

    /// With `is_address`, the place may be one past the end of its array.
    fn way_to(&mut self, place: &Place, is_address: bool, span: Span) -> Checked<Way> {
        Feature::Memory.require()?;
        let (ty, span) = (place.base_type, if place.projections.is_empty() { span } else { place.base_span });
        let mut way = match place.base {
            Base::Object(object) => {
                let pointer = self.pointing(ExprKind::Address(object), ty, span);
                Way { pointer, ty, span, lvalue: Lvalue::default(), extent: Extent::Whole }
            }
            Base::Pointee(pointer) => {
                let lvalue =
                    Lvalue { align: self.types().alignment(ty), is_typed: true, ..Lvalue::default() };
                Way { pointer, ty, span, lvalue, extent: Extent::Pointee }
            }
        };
        for (at, &(projection, ty, span)) in place.projections.iter().enumerate() {
            let (kind, extent) = match projection {
                Projection::Member(Selection { part, align, in_union, is_last }) => {
                    let (align, is_typed) = (way.lvalue.align.min(align), way.lvalue.is_typed && !in_union);
                    way.lvalue = Lvalue {
                        align,
                        is_typed: is_typed && part.bits.is_none(),
                        bits: part.bits,
                        ..way.lvalue
                    };
                    let trails = is_last && matches!(way.extent, Extent::Pointee | Extent::Trailing);
                    (
                        ExprKind::Member(way.pointer, part.offset),
                        if trails { Extent::Trailing } else { Extent::Part },
                    )
                }
                Projection::Index(index) => {
                    let may_be_past = is_address && at + 1 == place.projections.len();
                    let (index, stride) = self.steps(index, ty, span)?;
                    let bound = match way.ty.unqualified {
                        Type::Array(_, Some(length @ 1..)) if way.extent != Extent::Trailing => {
                            Some(u64::from(length) + u64::from(may_be_past))
                        }
                        Type::Array(..) if !may_be_past => Some(BEYOND_ALL_OBJECTS / stride.max(1) as u64),
                        _ => None,
                    };
                    let pointer =
                        if may_be_past || bound.is_none() { self.first_element(&way) } else { way.pointer };
                    way.lvalue.align = way.lvalue.align.min(self.types().alignment(ty));
                    (ExprKind::Offset { pointer, index, stride, bound }, Extent::Part)
                }
            };
            way = Way { pointer: self.pointing(kind, ty, span), ty, span, extent, lvalue: way.lvalue };
        }
        Ok(way)
    }

    /// Whether a pointer to the place, or into it, must stay within it. One to characters may range over the whole object.
    fn has_own_bounds(&self, way: &Way) -> bool {
        let ty = way.ty.unqualified;
        let has_size = self.types().size(ty) > 0 || matches!(ty, Type::VariableArray(..));
        let is_open = way.extent == Extent::Whole || way.extent == Extent::Trailing && !ty.is_scalar();
        has_size && !is_open && !self.types().innermost(ty).is_character()
    }

    fn first_element(&mut self, array: &Way) -> ExprId {
        let element = self.types().element(array.ty).unwrap_or_default();
        if self.has_own_bounds(array) {
            return self.row(array, element);
        }
        let ty = self.types_mut().pointer_to(element);
        match self.out.program[array.pointer].kind {
            ExprKind::Address(_) | ExprKind::Member(..) => {
                self.out.program.exprs[array.pointer.index()].ty = ty;
                array.pointer
            }
            _ => self.convert(array.pointer, ty, Conversion::Assignment),
        }
    }

    /// A pointer that must stay within the place.
    fn row(&mut self, way: &Way, pointee: Qualified) -> ExprId {
        let unit = self.types().size(self.types().unit(way.ty.unqualified));
        let kind = match self.count_of_units(way.ty.unqualified, way.span) {
            Some(count) => ExprKind::Builtin(Builtin::Row(unit), vec![way.pointer, count]),
            None => ExprKind::Convert(Conversion::Row(unit), way.pointer),
        };
        self.pointing(kind, pointee, way.span)
    }

    pub(super) fn pointing(&mut self, kind: ExprKind, pointee: Qualified, span: Span) -> ExprId {
        let ty = self.types_mut().pointer_to(pointee);
        self.out.expr(kind, ty, span)
    }
}
