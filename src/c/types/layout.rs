//! Sizes, alignments and the places of members, as the System V ABIs and GCC have them.

use super::int::IntKind;
use super::model::Layout;
use super::table::Types;
use super::ty::{Qualified, Type};
use crate::c::syntax::RecordKind;

impl Types {
    /// None for a type that is not complete, or whose size is known only at run time.
    pub fn layout(&self, ty: Qualified) -> Option<Layout> {
        let model = self.model;
        let natural = match ty.unqualified {
            Type::Void | Type::Function(_) | Type::VariableArray(..) => return None,
            Type::Array(element, length) => {
                let element = self.layout(self[element])?;
                Layout { size: element.size.saturating_mul(length?.into()), ..element }
            }
            Type::Record(record) => self[record].members.as_ref()?.as_ref().ok()?.layout,
            Type::Pointer(_) => model.scalar(model.pointer),
            Type::Float(float) => model.float(float),
            Type::Int(int) if int.kind == IntKind::BitInt && int.bits > 64 => {
                Layout { size: (int.bits.div_ceil(64) * 8).into(), align: model.pointer }
            }
            Type::Int(int) => model.scalar(int.bits.div_ceil(8).next_power_of_two()),
        };
        Some(Layout { align: ty.align.unwrap_or(natural.align), ..natural })
    }

    /// In bytes, or 0 if it has no layout.
    pub fn size(&self, ty: Type) -> u64 {
        self.layout(ty.into()).map_or(0, |layout| layout.size)
    }

    /// In bytes. An array has that of its elements, whatever its length.
    pub fn alignment(&self, ty: Qualified) -> u32 {
        let own = || self.layout(ty).map_or(1, |layout| layout.align);
        ty.align.unwrap_or_else(|| self.element(ty).map_or_else(own, |element| self.alignment(element)))
    }

    /// GNU C's `__alignof__`: on i386 a lone variable of 8 bytes is aligned better than a member.
    pub fn preferred_alignment(&self, ty: Qualified) -> u32 {
        match self.element(ty) {
            _ if self.model.pointer != 4 || ty.align.is_some() => self.alignment(ty),
            Some(element) => self.preferred_alignment(element),
            None if self.size(ty.unqualified) == 8 && ty.unqualified.is_scalar() => 8,
            None => self.alignment(ty),
        }
    }
}

/// Gives the members of one `struct` or `union` their places, in order.
pub struct Placer {
    kind: RecordKind,
    /// The limit of `#pragma pack` on the alignment of a member.
    pack: Option<u32>,
    /// The bits used so far.
    end: u64,
    align: u32,
}

impl Placer {
    pub fn new(kind: RecordKind, pack: Option<u32>) -> Placer {
        Placer { kind, pack, end: 0, align: 1 }
    }

    /// The offset in bits and the alignment of a member that is no bit-field. It may be `packed`, and ask to be `aligned`.
    pub fn member(&mut self, layout: Layout, packed: bool, aligned: Option<u32>) -> (u64, u32) {
        let align = self.limited(aligned.unwrap_or(1).max(if packed { 1 } else { layout.align }));
        self.align = self.align.max(align);
        (self.put(round_up(self.next(), align), layout.size * 8), align)
    }

    /// The offset of a bit-field whose declared type has the layout `unit`.
    pub fn bit_field(
        &mut self,
        unit: Layout,
        (width, is_named): (u32, bool),
        packed: bool,
        aligned: Option<u32>,
    ) -> u64 {
        if width == 0 {
            return self.put(round_up(self.next(), unit.align.max(aligned.unwrap_or(1))), 0);
        }
        let aligned = aligned.map(|align| self.limited(align));
        let mut offset = aligned.map_or(self.next(), |align| round_up(self.next(), align));
        // It may span no more units of its type's alignment than the type does.
        let step = u64::from(unit.align) * 8;
        if !packed
            && self.pack.is_none()
            && (offset % step + u64::from(width)).div_ceil(step) > unit.size * 8 / step
        {
            offset = round_up(offset, unit.align);
        }
        if is_named {
            let own = if packed && self.pack.is_none() { 1 } else { self.limited(unit.align) };
            self.align = self.align.max(own).max(aligned.unwrap_or(1));
        }
        self.put(offset, width.into())
    }

    /// The layout of the whole, which may itself ask to be `aligned`.
    pub fn finish(&self, aligned: Option<u32>) -> Layout {
        let align = self.align.max(aligned.unwrap_or(1));
        Layout { size: round_up(self.end, align) / 8, align }
    }

    fn limited(&self, align: u32) -> u32 {
        align.min(self.pack.unwrap_or(align))
    }

    fn next(&self) -> u64 {
        if self.kind == RecordKind::Union { 0 } else { self.end }
    }

    fn put(&mut self, offset: u64, bits: u64) -> u64 {
        self.end = self.end.max(offset + bits);
        offset
    }
}

fn round_up(bits: u64, align: u32) -> u64 {
    bits.next_multiple_of(u64::from(align) * 8)
}
