//! What asks for a layout: `sizeof`, `_Alignof`, `offsetof` and the attributes (C17 6.5.3.4, 6.7.5, 7.19).

use super::checker::Checker;
use super::failure::{Checked, Failure, invalid, outside};
use super::value::{Children, Designator, Modifiers, Operand, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::Attribute;
use crate::c::types::Layout;
use crate::c::{Qualified, Type};

/// In bytes. Sums of sizes in bits then cannot overflow.
const MAX_SIZE: u64 = 1 << 36;
/// As in GCC.
const MAX_ALIGNMENT: i128 = 1 << 28;

impl Checker<'_> {
    pub(super) fn layout(&self, ty: Qualified, span: Span) -> Checked<Layout> {
        if let Type::Record(record) = ty.unqualified {
            self.members(record, span)?;
        }
        match self.target.data_model().layout(self.types(), ty) {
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

    pub(super) fn size_of(&mut self, children: &mut Children) -> Checked<Operand> {
        let ty = self.type_of(children)?;
        self.bytes(self.layout(ty, children.span)?.size.into(), children.span)
    }

    pub(super) fn align_of(&mut self, preferred: bool, children: &mut Children) -> Checked<Operand> {
        let (span, model) = (children.span, self.target.data_model());
        let Some(Value::Type(ty)) = children.values.next() else {
            return Err(outside(span, "the alignment of an expression"));
        };
        let layout = self.layout(ty, span)?;
        let align =
            if preferred { model.preferred_alignment(self.types(), ty, layout) } else { layout.align };
        self.bytes(align.into(), span)
    }

    pub(super) fn offset_of(&mut self, children: &mut Children) -> Checked<Operand> {
        let (mut ty, mut bytes, span) = (self.type_of(children)?, 0, children.span);
        for designator in children.designators() {
            match designator {
                Designator::Member(name) => {
                    let field = self.field(ty.unqualified, name, span)?;
                    (ty, bytes) = (field.ty, bytes + i128::from(field.offset / 8));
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
