//! What lies where in an object of some type: its scalars, their names, and the padding between them.

use super::int::{Int, IntKind};
use super::number::Number;
use super::table::{Field, Types};
use super::ty::Type;
use crate::base::sort;
use std::ops::Range;

/// Where a value lies in an object.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Part {
    /// In bytes.
    pub offset: u64,
    pub bits: Option<BitField>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    /// How many bits of its first byte come before it.
    pub start: u32,
    pub width: u32,
    pub signed: bool,
}

pub struct Scalar {
    /// What follows the object's name, as in `[2].x`.
    pub path: String,
    pub part: Part,
    pub ty: Type,
}

impl Scalar {
    /// The type of the number that it holds. That of a bit-field has only its bits.
    pub fn input_type(&self) -> Number {
        match (self.ty.number().expect("it is a number"), self.part.bits) {
            (Number::Int(int), Some(field)) if field.width < int.bits => {
                Int::new(IntKind::BitInt, field.width, field.signed).into()
            }
            (ty, _) => ty,
        }
    }
}

impl BitField {
    /// How many bytes it touches.
    pub fn bytes(self) -> u32 {
        (self.start + self.width).div_ceil(8)
    }
}

impl Field {
    /// In a record that starts at the byte `base`.
    pub fn part(&self, base: u64) -> Part {
        let signed = self.ty.unqualified.int().is_some_and(|int| int.signed);
        let bits = self.width.map(|width| BitField { start: (self.offset % 8) as u32, width, signed });
        Part { offset: base + self.offset / 8, bits }
    }

    fn path(&self) -> String {
        self.name.as_ref().map_or(String::new(), |name| format!(".{name}"))
    }
}

impl Types {
    /// The bits that it takes. A flexible array member takes all that follow.
    fn extent(&self, field: &Field) -> Range<u64> {
        match (field.width, field.ty.unqualified) {
            (Some(width), _) => field.offset..field.offset + u64::from(width),
            (_, Type::Array(_, None | Some(0))) => field.offset..u64::MAX,
            (_, ty) => field.offset..field.offset + 8 * self.size(ty),
        }
    }

    /// The members that hold all of a value. For a union that is its first largest one.
    fn covering_fields(&self, ty: Type) -> &[Field] {
        let fields = self.fields(ty);
        let largest = fields.iter().min_by_key(|field| std::cmp::Reverse(self.extent(field).end));
        largest.filter(|_| self.is_union(ty)).map_or(fields, std::slice::from_ref)
    }

    pub fn count_scalars(&self, ty: Type) -> u64 {
        match ty {
            Type::Array(element, length) => {
                self.count_scalars(self[element].unqualified).saturating_mul(length.unwrap_or(0).into())
            }
            Type::Record(_) => {
                self.covering_fields(ty).iter().map(|field| self.count_scalars(field.ty.unqualified)).sum()
            }
            _ => ty.is_scalar().into(),
        }
    }

    /// In the order of memory.
    pub fn scalars(&self, ty: Type) -> Vec<Scalar> {
        let (mut scalars, mut pending) =
            (Vec::new(), vec![Scalar { path: String::new(), part: Part::default(), ty }]);
        while let Some(Scalar { path, part, ty }) = pending.pop() {
            match ty {
                Type::Array(element, length) if self.size(ty) > 0 => {
                    let (ty, size) = (self[element].unqualified, self.size(self[element].unqualified));
                    pending.extend((0..length.unwrap_or(0)).rev().map(|index| Scalar {
                        path: format!("{path}[{index}]"),
                        part: Part { offset: part.offset + u64::from(index) * size, bits: None },
                        ty,
                    }));
                }
                Type::Record(_) => {
                    pending.extend(self.covering_fields(ty).iter().rev().map(|field| Scalar {
                        path: path.clone() + &field.path(),
                        part: field.part(part.offset),
                        ty: field.ty.unqualified,
                    }))
                }
                _ => scalars.extend(ty.is_scalar().then_some(Scalar { path, part, ty })),
            }
        }
        scalars
    }

    pub fn contains(&self, ty: Type, is_wanted: &dyn Fn(Type) -> bool) -> bool {
        let ty = self.innermost(ty);
        is_wanted(ty) || self.fields(ty).iter().any(|field| self.contains(field.ty.unqualified, is_wanted))
    }

    /// The path to a part that starts at this bit and is wanted, given its type and the width of a bit-field.
    /// The outermost comes first.
    pub fn find_part(
        &self,
        ty: Type,
        bit: u64,
        is_wanted: &dyn Fn(Type, Option<u32>) -> bool,
    ) -> Option<String> {
        let mut steps = Vec::new();
        self.descend(ty, bit, is_wanted, &mut |step| steps.push(step()))
            .then(|| steps.into_iter().rev().collect())
    }

    /// Whether an object of this type has a scalar at this byte that may be used as `used` (C17 6.5p7).
    pub fn has_scalar(&self, ty: Type, offset: u64, used: Type) -> bool {
        let size = self.size(used);
        // A bit-field at the start of its unit stands for that (C17 6.7.2.1p15).
        let fits = |own: Type, width: Option<u32>| {
            (width.is_none() || offset.is_multiple_of(size))
                && own.alias_set() == used.alias_set()
                && self.size(own) == size
        };
        self.descend(ty, offset.saturating_mul(8), &fits, &mut |_| {})
    }

    /// On success, tells `step` the way there, from the end.
    fn descend(
        &self,
        ty: Type,
        bit: u64,
        is_wanted: &dyn Fn(Type, Option<u32>) -> bool,
        step: &mut dyn FnMut(&dyn Fn() -> String),
    ) -> bool {
        if bit == 0 && is_wanted(ty, None) {
            return true;
        }
        if let Some(element) = self.element(ty.into()) {
            let unit = self.unit(element.unqualified);
            let size = (8 * self.size(unit)).max(1);
            let is_found = self.descend(unit, bit % size, is_wanted, step);
            is_found.then(|| step(&|| format!("[{}]", bit / size)));
            return is_found;
        }
        let found =
            self.fields(ty).iter().filter(|field| self.extent(field).contains(&bit)).find(
                |field| match field.width {
                    Some(_) => field.offset == bit && is_wanted(field.ty.unqualified, field.width),
                    None => self.descend(field.ty.unqualified, bit - field.offset, is_wanted, step),
                },
            );
        found.map(|field| step(&|| field.path())).is_some()
    }

    /// The ranges of bits that belong to no member, in order. It gives up after `most` of them.
    pub fn padding(&self, ty: Type, most: usize) -> Vec<Range<u64>> {
        let shifted = |ranges: &[Range<u64>], by: u64| -> Vec<_> {
            ranges.iter().map(|range| range.start + by..range.end + by).collect()
        };
        if let Type::Array(element, Some(length)) = ty {
            let (own, bits) =
                (self.padding(self[element].unqualified, most), 8 * self.size(self[element].unqualified));
            let rows = if own.is_empty() { 0 } else { length.into() };
            return (0..rows).flat_map(|index| shifted(&own, index * bits)).take(most).collect();
        }
        if self.members(ty).is_none() {
            return Vec::new();
        }
        let (mut ranges, mut end, bits) = (Vec::new(), 0, 8 * self.size(ty));
        let has_one_way = !self.is_union(ty) || self.fields(ty).len() == 1;
        for field in self.covering_fields(ty) {
            ranges.push(end..field.offset);
            if has_one_way {
                ranges.extend(shifted(&self.padding(field.ty.unqualified, most), field.offset));
            }
            end = match field.ty.unqualified {
                Type::Array(_, Some(0)) => field.offset,
                _ => self.extent(field).end,
            };
        }
        ranges.push(end..bits);
        ranges.retain(|range| !range.is_empty());
        sort::by_key(&mut ranges, |range| range.start);
        ranges.truncate(most);
        ranges
    }

    /// Whether a byte of an object of this type has padding. With no offset, whether any has.
    pub fn is_padding(&self, ty: Type, offset: Option<u64>) -> bool {
        let ty = self.innermost(ty);
        let bit = offset.map(|offset| offset % self.size(ty).max(1) * 8);
        let meets = |range: &Range<u64>| bit.is_none_or(|bit| range.start < bit + 8 && bit < range.end);
        self.padding(ty, 10_000).iter().any(meets)
    }
}
