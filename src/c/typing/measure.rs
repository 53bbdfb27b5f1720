//! What asks for a layout: `sizeof`, `_Alignof`, `offsetof` and the attributes (C17 6.5.3.4, 6.7.5, 7.19).

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid, outside};
use super::value::{Children, Designator, Form, Modifiers, Operand, Value};
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::syntax::{Attribute, NodeId};
use crate::c::types::Layout;
use crate::c::{BinaryOp, Conversion, ExprKind, Qualified, Type};

/// In bytes. Sums of sizes in bits then cannot overflow.
const MAX_SIZE: u64 = 1 << 36;
/// As in GCC.
const MAX_ALIGNMENT: i128 = 1 << 28;

impl Checker<'_> {
    pub(super) fn layout(&self, ty: Qualified, span: Span) -> Checked<Layout> {
        if let Type::Record(record) = ty.unqualified {
            self.members(record, span)?;
        }
        match self.types().layout(ty) {
            Some(layout) if layout.size <= MAX_SIZE => Ok(layout),
            Some(_) => Err(Failure::deferred(Error::limit(64, "GiB in one object").with_span(span))),
            None => Err(invalid(span, format!("`{}` has no size", self.types().spell(ty)))),
        }
    }

    fn bytes(&mut self, count: i128, span: Span) -> Checked<Operand> {
        if !self.target.has_all_types() {
            return Err(self.only_int("`sizeof`", span));
        }
        self.fitted(count, self.target.size(false), span)
    }

    pub(super) fn size_of(&mut self, node: NodeId, children: &mut Children) -> Checked<Operand> {
        let (span, operand) = (children.span, children.next_if(|value| matches!(value, Value::Operand(_))));
        let ty = match &operand {
            Some(Value::Operand(operand)) => self.type_of_operand(operand),
            _ => self.type_of(children)?,
        };
        let unit = self.types().unit(ty.unqualified);
        let unit = self.bytes(self.layout(Qualified { unqualified: unit, ..ty }, span)?.size.into(), span)?;
        let Some(mut count) = self.count_of_units(ty.unqualified, span) else {
            self.claim_lengths(node);
            return Ok(unit);
        };
        // The operand is evaluated only if its size depends on the run (C17 6.5.3.4p2).
        if let Some(Value::Operand(operand)) = &operand {
            let kind = ExprKind::Comma(self.load(operand)?, count);
            count = self.out.expr(kind, self.out.program[count].ty, span);
        }
        let count = self.convert(count, unit.ty, Conversion::Balancing);
        let size = self.binary(BinaryOp::Multiply, &self.operand(count), &unit, span)?;
        self.after_lengths(node, size)
    }

    pub(super) fn align_of(&mut self, preferred: bool, children: &mut Children) -> Checked<Operand> {
        let span = children.span;
        let (ty, own) = match children.values.next() {
            Some(Value::Type(ty)) => (ty, None),
            Some(Value::Operand(operand)) => {
                let member = if let Form::Place(place) = &operand.form { place.selection() } else { None };
                let of_object = operand.object().map(|object| self.out.program[object].align);
                (self.type_of_operand(&operand), of_object.or(member.map(|member| member.align)))
            }
            _ => return Err(invalid(span, "expected a type")),
        };
        self.layout(self.types().innermost(ty.unqualified).into(), span)?;
        let of_type =
            if preferred { self.types().preferred_alignment(ty) } else { self.types().alignment(ty) };
        self.bytes(own.unwrap_or(of_type).into(), span)
    }

    pub(super) fn offset_of(&mut self, children: &mut Children) -> Checked<Operand> {
        Feature::Memory.require()?;
        let (mut ty, mut bytes, span) = (self.type_of(children)?, 0, children.span);
        for designator in children.designators() {
            match designator {
                Designator::Member(name) => {
                    for at in self.path_to_member(ty.unqualified, name, span)? {
                        let field = &self.types().fields(ty.unqualified)[at];
                        if field.width.is_some() {
                            return Err(invalid(span, "a bit-field has no offset in bytes"));
                        }
                        (ty, bytes) = (field.ty, bytes + i128::from(field.offset / 8));
                    }
                }
                Designator::Indices(range) => {
                    let element = self.types().element(ty).filter(|_| range.len() == 1);
                    ty =
                        element.ok_or_else(|| invalid(span, "only an array takes an index, and only one"))?;
                    bytes += i128::from(range.start) * i128::from(self.layout(ty, span)?.size);
                }
            }
        }
        self.bytes(bytes, span)
    }

    pub(super) fn attribute(&mut self, attribute: Attribute, children: &mut Children) -> Checked<Modifiers> {
        let (span, none) = (children.span, Modifiers::default());
        let align = match (attribute, children.values.next()) {
            (Attribute::Packed, _) => return Ok(Modifiers { packed: true, ..none }),
            (Attribute::Pack(0), _) => {
                return Err(outside(span, "the form of the `#pragma pack` before this"));
            }
            (Attribute::Pack(limit), _) => return Ok(Modifiers { pack: Some(limit.into()), ..none }),
            (_, Some(Value::Type(ty))) => self.layout(ty, span)?.align,
            (_, Some(Value::Operand(operand))) => match self.required_constant(&operand)? {
                0 => return Ok(none),
                bytes @ 1..=MAX_ALIGNMENT if bytes.count_ones() == 1 => bytes as u32,
                _ => return Err(invalid(operand.span, "an alignment must be a power of 2, at most 2^28")),
            },
            _ => self.target.data_model().greatest_alignment(),
        };
        Ok(Modifiers { aligned: Some(align), last_aligned: Some(align), ..none })
    }
}
