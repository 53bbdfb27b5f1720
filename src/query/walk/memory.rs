//! What is drawn of the memory at one step: the calls nearest to each end of the stack, and what they lead to.

use super::cells::{Layout, Shape, Slot};
use crate::c::{Int, IntKind, Object, Owner, Part, Storage, Type};
use crate::exec::concrete::{Held, Seen, Shown, View, nth};
use crate::query::formula::{Formula, Location};
use crate::report::walk::{Area, AreaKind, Cell, CellState, Drawn, Spot};
use crate::report::witness::encoding;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

const OUTER_CALLS: usize = 2;
const INNER_CALLS: usize = 6;
const MAX_OBJECTS_OF_AN_AREA: usize = 40;
/// An array that has at most so many bytes written, or given, shows them all.
const MAX_MARKED_BYTES: u64 = 256;
const BYTE: Type = Type::Int(Int::new(IntKind::Char, 8, false));

pub struct Painter<'a> {
    pub formula: &'a Formula<'a>,
    pub given: BTreeMap<Location, u8>,
    pub opened: &'a [Spot],
    pub landing: Option<Spot>,
}

/// The offsets that are pointed at, by the numbers of the lives.
type Marks = FxHashMap<u64, BTreeSet<u64>>;

impl Painter<'_> {
    fn object(&self, seen: Seen) -> &Object {
        &self.formula.program[seen.object()]
    }

    pub fn areas(&self, view: View) -> Vec<Area> {
        let mut areas = self.calls(view);
        let mut pending = VecDeque::from_iter(areas.iter().rev().flat_map(|(_, objects)| objects).copied());
        let mut known = FxHashSet::from_iter(pending.iter().map(|seen| seen.number()));
        let (mut marks, mut blocks) = (Marks::default(), Vec::new());
        let landed = view.blocks().find(|seen| self.landing.is_some_and(|spot| spot.object == seen.number()));
        let is_live =
            |seen: &Seen| !seen.is_freed() && self.object(*seen).storage == Storage::Block(Owner::Heap);
        // A block that no pointer leads to is drawn too, if there is room.
        let mut lost = landed.into_iter().chain(view.blocks().rev().filter(is_live));
        while let Some(seen) = pending.pop_front().or_else(|| {
            let seen = lost
                .find(|seen| !known.contains(&seen.number()))
                .filter(|_| blocks.len() < MAX_OBJECTS_OF_AN_AREA)?;
            known.insert(seen.number());
            blocks.push(seen);
            Some(seen)
        }) {
            for slot in self.slots(seen, &marks) {
                let Shape::Scalar(ty @ Type::Pointer(_)) = slot.shape else { continue };
                let Held::Pointer(pointed, Some(target)) = self.read(view, seen, slot.part, ty).0 else {
                    continue;
                };
                marks.entry(target.number()).or_default().insert(pointed.offset);
                let is_landing = landed.is_some_and(|own| own.number() == target.number());
                if (blocks.len() < MAX_OBJECTS_OF_AN_AREA || is_landing) && known.insert(target.number()) {
                    blocks.push(target);
                    pending.push_back(target);
                }
            }
        }
        let omitted = view.blocks().filter(is_live).count() - blocks.iter().copied().filter(is_live).count();
        let area = Area {
            kind: AreaKind::Blocks,
            name: String::new(),
            objects: Vec::new(),
            omitted: omitted as u32,
        };
        blocks.sort_by_key(|seen| seen.number());
        areas.push((area, blocks));
        let painted = areas.into_iter().map(|(area, objects)| Area {
            objects: objects.into_iter().map(|seen| self.drawn(view, seen, &marks)).collect(),
            ..area
        });
        painted.filter(|area| area.kind == AreaKind::Call || !area.objects.is_empty()).collect()
    }

    /// The areas of the globals and the calls, each beside the objects that it is yet to get.
    fn calls<'v>(&self, view: View<'v>) -> Vec<(Area, Vec<Seen<'v>>)> {
        let (program, entry) = (&*self.formula.program, self.formula.run());
        let is_named = |seen: &Seen| {
            let object = self.object(*seen);
            // The arguments are drawn as the function's parameters, except an array, which its parameter points at.
            !object.hidden
                && object.literal.is_none()
                && object.name != "..."
                && !entry.arguments.contains(&seen.object())
        };
        let (mut areas, mut omitted) = (Vec::new(), 0);
        for depth in 0..=view.depth() {
            let (function, objects) = view.frame(depth);
            let function = function.map(|function| &program[function]);
            if function.is_some_and(|function| function.is_library) {
                continue;
            } else if depth > OUTER_CALLS && depth + INNER_CALLS <= view.depth() {
                omitted += 1;
                continue;
            }
            let kind = if function.is_some() { AreaKind::Call } else { AreaKind::Globals };
            let name = function.map_or(String::new(), |function| function.name.clone());
            let area = Area { kind, name, objects: Vec::new(), omitted: std::mem::take(&mut omitted) };
            let mut objects = Vec::from_iter(objects.filter(is_named));
            let is_landing = |seen: &Seen| self.landing.is_some_and(|spot| spot.object == seen.number());
            let mut left = objects.len();
            objects.retain(|seen| {
                left -= 1;
                left < MAX_OBJECTS_OF_AN_AREA || is_landing(seen)
            });
            areas.push((area, objects));
        }
        areas
    }

    fn read<'v>(&self, view: View<'v>, seen: Seen<'v>, part: Part, ty: Type) -> (Held<'v>, Vec<Shown>) {
        view.read(seen, part, ty, &|object, ordinal, offset| {
            self.given.get(&(object, ordinal, Some(offset))).copied()
        })
    }

    fn slots(&self, seen: Seen, marks: &Marks) -> Vec<Slot> {
        if seen.is_freed() {
            return Vec::new();
        }
        let offsets = |spots: &[Spot]| {
            Vec::from_iter(
                spots.iter().filter(|spot| spot.object == seen.number()).map(|spot| spot.offset as u64),
            )
        };
        let [first, last] = [0, u64::MAX].map(|offset| (seen.object(), seen.ordinal(), Some(offset)));
        let given = self
            .given
            .range(first..=last)
            .filter_map(|(location, _)| location.2)
            .take(MAX_MARKED_BYTES as usize);
        let mut marked = marks.get(&seen.number()).cloned().unwrap_or_default();
        let landing = offsets(self.landing.as_slice()).into_iter().map(|offset| offset.min(seen.size()));
        marked.extend(given.chain(seen.written(MAX_MARKED_BYTES)).chain(landing));

        let (types, ty) = (&self.formula.program.types, self.object(seen).ty.unqualified);
        let mut layout = Layout { types, marked: &marked, opened: &offsets(self.opened), slots: Vec::new() };
        let element = types.element(ty.into()).map(|element| element.unqualified);
        match element.filter(|_| !self.object(seen).is_declared()) {
            // A block for one struct reads better without an index.
            Some(only @ Type::Record(_)) if types.size(only) == seen.size() => {
                layout.add(String::new(), only, Part::default(), seen.size())
            }
            _ if types.innermost(ty).is_void()
                || element.is_some_and(|own| types.size(types.unit(own)) > seen.size()) =>
            {
                layout.add_elements("", BYTE, 0, seen.size())
            }
            _ => layout.add(String::new(), ty, Part::default(), seen.size()),
        }
        layout.slots
    }

    fn drawn(&self, view: View, seen: Seen, marks: &Marks) -> Drawn {
        let (object, types) = (self.object(seen), &self.formula.program.types);
        let is_later = !object.is_declared() && seen.ordinal() > 0;
        let ty = types.element(object.ty).filter(|_| !object.is_declared()).unwrap_or(object.ty);
        let count = seen
            .size()
            .checked_div(types.size(ty.unqualified))
            .filter(|&count| count != 1 && !object.is_declared());
        let length = count.map_or(String::new(), |count| format!("[{count}]"));
        Drawn {
            id: seen.number(),
            name: if is_later {
                format!("{} {}", nth(seen.ordinal()), object.name)
            } else {
                object.name.clone()
            },
            type_name: types.declaration(ty, &length),
            size: seen.size(),
            is_freed: seen.is_freed(),
            place: self.formula.place(object.span),
            cells: self.slots(seen, marks).into_iter().map(|slot| self.cell(view, seen, slot)).collect(),
        }
    }

    fn cell(&self, view: View, seen: Seen, Slot { path, part, size, shape }: Slot) -> Cell {
        let (state, text, bytes) = (CellState::Padding, "padding".into(), Vec::new());
        let mut cell =
            Cell { path, offset: part.offset, size, state, text, bytes, encoding: None, target: None };
        let ty = match shape {
            Shape::Padding => return cell,
            Shape::Omitted(count) => {
                return Cell { state: CellState::Omitted, text: count.to_string(), ..cell };
            }
            Shape::Scalar(ty) => ty,
        };
        let (held, bytes) = self.read(view, seen, part, ty);
        cell.bytes.extend(bytes.into_iter().map(|byte| match byte {
            Shown::Value(value) => format!("{value:02x}"),
            Shown::Uninitialised => "??".into(),
            Shown::Unknown => "..".into(),
        }));
        (cell.state, cell.text) = match (held, ty.number()) {
            (Held::Uninitialised, _) => (CellState::Uninitialised, "uninitialised".into()),
            (Held::Number(word), Some(number)) => {
                let decimal = number.decimal(&word);
                cell.encoding = number.format().and_then(|_| encoding(&decimal, number.bits()));
                let character = char::from(word.low_u64() as u8);
                let is_text = ty.int().is_some_and(|int| int.kind == IntKind::PlainChar)
                    && matches!(character, ' '..='~');
                (CellState::Value, if is_text { format!("{character:?}") } else { decimal })
            }
            (Held::Pointer(pointed, target), _) => {
                cell.target =
                    target.map(|target| Spot { object: target.number(), offset: pointed.offset as f64 });
                let dangles = pointed.has_object() && target.is_none_or(Seen::is_freed);
                (
                    if dangles { CellState::Dangling } else { CellState::Value },
                    pointed.describe(&self.formula.program, ""),
                )
            }
            _ => (CellState::Unknown, "any".into()),
        };
        cell
    }
}
