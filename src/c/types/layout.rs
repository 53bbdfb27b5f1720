//! Sizes, alignments and the places of members, as the System V ABIs and GCC have them.

use super::int::IntKind;
use super::table::{Layout, Types};
use super::ty::{Float, Qualified, Type};
use crate::c::syntax::RecordKind;

/// What tells the layouts of targets apart. With pointers of 8, 4 and 2 bytes they are those of x86-64, i386 and MSP430.
#[derive(Clone, Copy)]
pub struct DataModel {
    /// In bytes.
    pub pointer: u32,
}

impl DataModel {
    /// None for a type that is not complete.
    pub fn layout(self, types: &Types, ty: Qualified) -> Option<Layout> {
        let natural = match ty.unqualified {
            Type::Void | Type::Function(_) => return None,
            Type::Array(element, length) => {
                let element = self.layout(types, types[element])?;
                Layout { size: element.size.saturating_mul(length?.into()), ..element }
            }
            Type::Record(record) => types[record].members.as_ref()?.as_ref().ok()?.layout,
            Type::Pointer(_) => self.scalar(self.pointer),
            Type::Float(float) => self.float(float),
            Type::Int(int) if int.kind == IntKind::BitInt && int.bits > 64 => {
                Layout { size: (int.bits.div_ceil(64) * 8).into(), align: self.pointer }
            }
            Type::Int(int) => self.scalar(int.bits.div_ceil(8).next_power_of_two()),
        };
        Some(Layout { align: ty.align.unwrap_or(natural.align), ..natural })
    }

    pub fn float(self, float: Float) -> Layout {
        self.scalar(match (float, self.pointer) {
            (Float::Single, _) => 4,
            (Float::Extended, 8) => 16,
            (Float::Extended, 4) => 12,
            _ => 8,
        })
    }

    fn scalar(self, size: u32) -> Layout {
        Layout { size: size.into(), align: if self.pointer == 8 { size } else { size.min(self.pointer) } }
    }

    /// What `aligned` with no argument asks for.
    pub fn greatest_alignment(self) -> u32 {
        if self.pointer >= 4 { 16 } else { self.pointer }
    }

    /// GNU C's `__alignof__`: on i386 a lone variable of 8 bytes is aligned better than a member.
    pub fn preferred_alignment(self, types: &Types, ty: Qualified, layout: Layout) -> u32 {
        match types.element(ty) {
            _ if self.pointer != 4 || ty.align.is_some() => layout.align,
            Some(element) => self
                .layout(types, element)
                .map_or(layout.align, |own| self.preferred_alignment(types, element, own)),
            None if layout.size == 8 && !matches!(ty.unqualified, Type::Record(_)) => 8,
            None => layout.align,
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

    /// The offset in bits of a member that is no bit-field. It may be `packed`, and ask to be `aligned`.
    pub fn member(&mut self, layout: Layout, packed: bool, aligned: Option<u32>) -> u64 {
        let align = self.limited(aligned.unwrap_or(1).max(if packed { 1 } else { layout.align }));
        self.align = self.align.max(align);
        self.put(round_up(self.next(), align), layout.size * 8)
    }

    /// As [`Placer::member`], for a bit-field whose declared type has the layout `unit`.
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
