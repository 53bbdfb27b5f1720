//! An object as a row of cells. Of a long array only the first elements are there, and those that are of interest.

use crate::c::{Part, Type, Types};
use std::collections::BTreeSet;

/// An array with more elements has some left out.
const MAX_WHOLE: u64 = 20;
const FIRST_ELEMENTS: u64 = 4;
/// After a place that has been opened.
const OPENED_ELEMENTS: u64 = 32;
const MAX_CELLS: usize = 300;

pub enum Shape {
    Scalar(Type),
    Padding,
    /// So many elements.
    Omitted(u64),
}

pub struct Slot {
    pub path: String,
    pub part: Part,
    pub size: u64,
    pub shape: Shape,
}

pub struct Layout<'a> {
    pub types: &'a Types,
    /// Offsets, such as those that are pointed at.
    pub marked: &'a BTreeSet<u64>,
    pub opened: &'a [u64],
    pub slots: Vec<Slot>,
}

impl Layout<'_> {
    fn push(&mut self, path: String, offset: u64, size: u64, shape: Shape) {
        self.slots.push(Slot { path, part: Part { offset, bits: None }, size, shape });
    }

    /// An array of unknown length takes all the `room`.
    pub fn add(&mut self, path: String, ty: Type, part: Part, room: u64) {
        let types = self.types;
        if let Some(element) = types.element(ty.into()) {
            let is_fixed = matches!(ty, Type::Array(_, Some(1..)));
            let size = if is_fixed { types.size(ty).min(room) } else { room };
            self.add_elements(&path, types.unit(element.unqualified), part.offset, size);
        } else if ty.is_scalar() {
            let size = part.bits.map_or(types.size(ty), |field| field.bytes().into());
            self.slots.extend((size <= room).then_some(Slot { path, part, size, shape: Shape::Scalar(ty) }));
        } else {
            self.add_members(&path, ty, part.offset, room);
        }
    }

    fn add_members(&mut self, path: &str, ty: Type, start: u64, room: u64) {
        let (types, mut end) = (self.types, start);
        for field in types.fields(ty).iter().take(MAX_CELLS) {
            let (part, own) = (field.part(start), field.ty.unqualified);
            let Some(left) = (start + room).checked_sub(part.offset) else { return };
            if part.offset > end {
                self.push(path.into(), end, part.offset - end, Shape::Padding);
            }
            let size = match (part.bits, own) {
                (Some(field), _) => field.bytes().into(),
                (_, Type::Array(_, None | Some(0))) => left,
                _ => types.size(own),
            };
            let name = field.name.as_ref().map_or(path.into(), |name| format!("{path}.{name}"));
            self.add(name, own, part, left.min(size));
            end = end.max(part.offset + size);
        }
        let whole = start + types.size(ty).min(room);
        if whole > end {
            self.push(path.into(), end, whole - end, Shape::Padding);
        }
    }

    pub fn add_elements(&mut self, path: &str, element: Type, start: u64, size: u64) {
        let (fields, stride) = (self.types.fields(element), self.types.size(element).max(1));
        // A block for a struct with a flexible array member is one element, however large.
        if fields.last().is_some_and(|field| matches!(field.ty.unqualified, Type::Array(_, None | Some(0)))) {
            return self.add(path.into(), element, Part { offset: start, bits: None }, size);
        }
        let (count, index) = (size / stride, |offset: u64| (offset - start) / stride);
        let near = self
            .marked
            .range(start..=start + size)
            .flat_map(|&offset| index(offset).saturating_sub(1)..=index(offset) + 1);
        let opened = self.opened.iter().filter(|offset| (start..start + size).contains(offset));
        let opened = opened.flat_map(|&offset| index(offset)..index(offset) + OPENED_ELEMENTS);
        let first = 0..if count <= MAX_WHOLE { count } else { FIRST_ELEMENTS };
        let shown: BTreeSet<u64> = first.chain(near).chain(opened).filter(|&at| at < count).collect();
        let mut next = 0;
        for at in shown.into_iter().chain([count]) {
            let offset = start + at * stride;
            let is_wanted = self.marked.range(offset..offset + stride).next().is_some();
            if at < count && self.slots.len() >= MAX_CELLS && !is_wanted {
                continue;
            } else if at > next {
                self.push(
                    format!("{path}[{next}]"),
                    start + next * stride,
                    (at - next) * stride,
                    Shape::Omitted(at - next),
                );
            }
            if at < count {
                self.add(format!("{path}[{at}]"), element, Part { offset, bits: None }, stride);
            }
            next = at + 1;
        }
    }
}
