//! Initialisers: braces, elided braces, designators and strings, flattened to the parts of an object (C17 6.7.9).

use super::checker::{Checker, MAX_EXPRESSIONS};
use super::failure::{Checked, invalid, outside};
use super::value::{Children, Content, Designator, Element};
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::syntax::Kind;
use crate::c::{ExprId, ObjectId, Part, Type};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

/// Braces around one scalar, and with them the depth of the recursion.
const MAX_BRACES: usize = 1100;
/// Further padding of one object is taken for 0.
const MAX_PADDINGS: usize = 10_000;

/// What an initialiser has given so far.
#[derive(Default)]
struct Given {
    /// By their first bits and then in order, each with the bit after it.
    values: BTreeMap<(u64, usize), (Part, ExprId, u64)>,
    count: usize,
    /// The bits of each union after the member that was given, by the union's first bit and its size.
    rests: BTreeMap<(u64, u64), Range<u64>>,
    /// The member that was last given of the union of each type at each bit.
    members: FxHashMap<(u64, Type), u64>,
    /// How many bytes of the object they cover.
    end: u64,
    depth: usize,
}

impl Given {
    /// Drops all that lies within a union, when another of its members is given.
    fn forget(&mut self, Range { start, end }: Range<u64>) {
        let values = self.values.range((start, 0)..(end, 0)).filter(|(_, value)| value.2 <= end);
        for key in values.map(|(&key, _)| key).collect::<Vec<_>>() {
            self.values.remove(&key);
        }
        let rests = self.rests.range((start, 0)..(end, 0)).filter(|(_, rest)| rest.end <= end);
        for key in rests.map(|(&key, _)| key).collect::<Vec<_>>() {
            self.rests.remove(&key);
        }
    }
}

/// An aggregate that is being filled, and its element or member that comes next.
#[derive(Clone, Copy)]
struct Level {
    ty: Type,
    offset: u64,
    next: u64,
}

impl Checker<'_> {
    pub(super) fn indices(&mut self, children: &mut Children) -> Checked<Range<u32>> {
        let first = self.required_constant(&children.operand()?)?;
        let last = if children.is_empty() { first } else { self.required_constant(&children.operand()?)? };
        if first < 0 || last < first || last >= u32::MAX.into() {
            return Err(invalid(children.span, "this index is outside the array"));
        }
        Ok(first as u32..last as u32 + 1)
    }

    pub(super) fn element(&mut self, kind: Kind, children: &mut Children) -> Checked<Element> {
        let span = children.span;
        if kind == Kind::Designated {
            let element = Element::of(children.values.next_back(), span)?;
            return Ok(Element { designators: children.designators().collect(), span, ..element });
        }
        let elements =
            children.values.by_ref().map(|value| Element::of(Some(value), span)).collect::<Checked<_>>()?;
        self.braces.push(elements);
        Ok(Element { designators: Vec::new(), content: Content::Braces(self.braces.len() - 1), span })
    }

    /// The parts that the initialiser gives. An array with no length gets it here.
    pub(super) fn initialiser(&mut self, id: ObjectId, element: Element) -> Checked<Vec<(Part, ExprId)>> {
        let (ty, mut given) = (self.out.program[id].ty, Given::default());
        if matches!(ty.unqualified, Type::VariableArray(..)) {
            return Err(invalid(element.span, "an array of variable length cannot have an initialiser"));
        }
        self.layout(self.types().innermost(ty.unqualified).into(), element.span)?;
        self.fill(&element, ty.unqualified, Part::default(), &mut given)?;
        let whole = match (ty.unqualified, self.types().element(ty)) {
            (Type::Array(_, None), Some(row)) => {
                let length = given.end.div_ceil(self.types().size(row.unqualified).max(1));
                self.array_of(row, Some(length.into()), element.span)?
            }
            _ => ty,
        };
        self.layout(whole, element.span)?;
        self.set_type(id, whole);
        // The value of a whole `struct` brings its own padding, and that of a static object is 0 (C17 6.7.9p10).
        let has_braces = matches!(element.content, Content::Braces(_));
        if self.out.program[id].automatic && has_braces {
            let padding = self.types().padding(whole.unqualified, MAX_PADDINGS);
            self.out.program.objects[id.index()].unspecified =
                padding.into_iter().chain(given.rests.into_values()).collect();
        }
        // In GNU C a flexible array member has the elements that it is given.
        let object = &mut self.out.program.objects[id.index()];
        object.size = object.size.max(given.end);
        Ok(given.values.into_values().map(|(part, value, _)| (part, value)).collect())
    }

    /// The characters of a string literal, if that is what the element is and they can fill an array of this type.
    fn characters(&self, element: &Element, array: Type) -> Option<Vec<u32>> {
        let (object, types) = (&self.out.program[element.operand()?.object()?], self.types());
        let (bytes, own) = (object.literal.as_ref()?, types.innermost(object.ty.unqualified));
        types
            .element(array.into())?
            .unqualified
            .int()
            .filter(|int| own.int().is_some_and(|own| own.bits == int.bits))?;
        let from_highest = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let decode = |bytes: &[u8]| match self.target.is_big_endian {
            true => bytes.iter().fold(0, from_highest),
            false => bytes.iter().rev().fold(0, from_highest),
        };
        Some(bytes.chunks(types.size(own) as usize).map(decode).collect())
    }

    /// Initialises a part of this type, in place of what was given for it before.
    fn fill(&mut self, element: &Element, ty: Type, part: Part, given: &mut Given) -> Checked<()> {
        self.budget.spend(20)?;
        if given.count > MAX_EXPRESSIONS || given.depth > MAX_BRACES {
            let (most, what) = if given.depth > MAX_BRACES {
                (MAX_BRACES, "nested braces")
            } else {
                (MAX_EXPRESSIONS, "operations")
            };
            return Err(Error::limit(most, what).with_span(element.span).into());
        }
        let first = 8 * part.offset + part.bits.map_or(0, |bits| bits.start.into());
        let end = first + part.bits.map_or(8 * self.types().size(ty), |bits| bits.width.into());
        let is_replaced = |&(_, value, own_end): &(Part, ExprId, u64)| {
            own_end <= end || self.out.program[value].ty.is_scalar()
        };
        let replaced: Vec<_> = given
            .values
            .range((first, 0)..(end, 0))
            .filter(|(_, old)| is_replaced(old))
            .map(|(&key, _)| key)
            .collect();
        replaced.iter().for_each(|key| _ = given.values.remove(key));
        (given.count, given.end) = (given.count + 1, given.end.max(end.div_ceil(8)));

        let elements = match element.content {
            Content::Braces(index) => self.braces[index].clone(),
            Content::Operand(_) if ty.is_array() => {
                return self.fill_with_string(element, ty, part.offset, given);
            }
            Content::Operand(ref operand) => {
                let value = self.assigned(operand, ty)?;
                given.values.insert((first, given.count), (part, value, end));
                return Ok(());
            }
        };
        given.depth += 1;
        match &elements[..] {
            [] => {}
            [only]
                if only.designators.is_empty() && (ty.is_scalar() || self.characters(only, ty).is_some()) =>
            {
                self.fill(only, ty, part, given)?
            }
            _ if ty.is_scalar() => return Err(invalid(element.span, "a scalar takes one value")),
            _ => {
                let mut levels = vec![Level { ty, offset: part.offset, next: 0 }];
                for element in &elements {
                    if !element.designators.is_empty() {
                        levels.truncate(1);
                    }
                    self.designate(element, &element.designators, &mut levels, given)?;
                }
            }
        }
        given.depth -= 1;
        Ok(())
    }

    fn fill_with_string(
        &mut self,
        element: &Element,
        array: Type,
        offset: u64,
        given: &mut Given,
    ) -> Checked<()> {
        Feature::Memory.require()?;
        let (Some(characters), Type::Array(ty, length)) = (self.characters(element, array), array) else {
            return Err(invalid(element.span, "an array's initialiser needs braces"));
        };
        let (ty, count) = (self.types()[ty].unqualified, characters.len() as u64 - 1);
        let (size, int) = (self.types().size(ty), ty.int().expect("it has characters"));
        match length {
            Some(length) if count > length.into() => {
                return Err(invalid(element.span, "this string is longer than its array"));
            }
            Some(_) => {}
            None => given.end = given.end.max(offset + (count + 1) * size),
        }
        for (index, &character) in (0..count).zip(&characters) {
            let (offset, value) =
                (offset + index * size, self.out.number(character.into(), int, element.span));
            given
                .values
                .insert((8 * offset, given.count), (Part { offset, bits: None }, value, 8 * (offset + size)));
        }
        Ok(())
    }

    /// Follows the designators from the innermost level, and puts the element there.
    fn designate(
        &mut self,
        element: &Element,
        designators: &[Designator],
        levels: &mut Vec<Level>,
        given: &mut Given,
    ) -> Checked<()> {
        Feature::Memory.require()?;
        let Some((designator, rest)) = designators.split_first() else {
            return self.put(element, levels, given);
        };
        let (level, span) = (levels[levels.len() - 1], element.span);
        let positions = match designator {
            &Designator::Member(name) => {
                let path = self.path_to_member(level.ty, name, span)?;
                for &at in &path[..path.len() - 1] {
                    levels.last_mut().expect("there is one").next = at as u64;
                    self.descend(levels, given);
                }
                path[path.len() - 1] as u32..path[path.len() - 1] as u32 + 1
            }
            Designator::Indices(range)
                if level.ty.is_array() && u64::from(range.end) <= self.capacity(level.ty) =>
            {
                range.clone()
            }
            Designator::Indices(_) => return Err(invalid(span, "this index is outside the array")),
        };
        let (depth, before) = (levels.len(), self.out.program.exprs.len());
        for position in positions.clone() {
            levels.truncate(depth);
            levels[depth - 1].next = position.into();
            if !rest.is_empty() {
                self.descend(levels, given);
            }
            self.designate(element, rest, levels, given)?;
            // The elements of a range share their expressions, but GNU C evaluates those once.
            if position == positions.start && positions.len() > 1 && self.has_effects(element, before) {
                return Err(outside(span, "a range with a value that has effects"));
            }
        }
        Ok(())
    }

    fn has_effects(&self, element: &Element, first_new: usize) -> bool {
        let is_inside = |span: Span| element.span.start <= span.start && span.end <= element.span.end;
        let earlier = self.out.program.exprs[..first_new].iter().rev();
        earlier
            .skip_while(|expr| !is_inside(expr.span))
            .take_while(|expr| is_inside(expr.span))
            .any(|expr| expr.effects)
    }

    /// Gives the element to what comes next, or with its braces left out to the first part of that.
    fn put(&mut self, element: &Element, levels: &mut Vec<Level>, given: &mut Given) -> Checked<()> {
        loop {
            self.budget.spend(10)?;
            let level = levels[levels.len() - 1];
            if level.next < self.capacity(level.ty) {
                let (ty, part) = self.next_part(level, given);
                let fits = element.operand().is_none_or(|operand| match ty {
                    Type::Record(_) => self.types().agree(operand.ty, ty),
                    _ => ty.is_scalar() || self.characters(element, ty).is_some(),
                });
                if !fits {
                    self.descend(levels, given);
                    continue;
                }
                self.fill(element, ty, part, given)?;
                self.advance(levels);
                return Ok(());
            }
            if levels.len() == 1
                || level.next == 0 && level.ty.is_array() && levels[levels.len() - 2].ty.is_array()
            {
                let room =
                    if levels[0].ty.is_array() { "the array has elements" } else { "there are members for" };
                return Err(invalid(element.span, format!("there are more values than {room}")));
            }
            levels.pop();
            self.advance(levels);
        }
    }

    fn capacity(&self, ty: Type) -> u64 {
        match ty {
            Type::Array(_, length) => length.unwrap_or(u32::MAX).into(),
            _ => self.types().fields(ty).len() as u64,
        }
    }

    fn next_part(&self, Level { ty, offset, next }: Level, given: &mut Given) -> (Type, Part) {
        let types = self.types();
        if let Some(element) = types.element(ty.into()) {
            let size = types.size(element.unqualified);
            given.end = given.end.max(offset.saturating_add((next + 1).saturating_mul(size)));
            return (
                element.unqualified,
                Part { offset: offset.saturating_add(next.saturating_mul(size)).min(1 << 40), bits: None },
            );
        }
        let field = &types.fields(ty)[next as usize];
        if types.is_union(ty) {
            let (first, bits) = (8 * offset, 8 * types.size(ty));
            if given.members.insert((first, ty), next).is_some_and(|earlier| earlier != next) {
                given.forget(first..first + bits);
            }
            let own = field.width.map_or(8 * types.size(field.ty.unqualified), u64::from);
            given.rests.insert((first, bits), first + own..first + bits);
        }
        (field.ty.unqualified, field.part(offset))
    }

    fn descend(&self, levels: &mut Vec<Level>, given: &mut Given) {
        let (ty, part) = self.next_part(levels[levels.len() - 1], given);
        levels.push(Level { ty, offset: part.offset, next: 0 });
    }

    /// A union takes only one value.
    fn advance(&self, levels: &mut [Level]) {
        let level = levels.last_mut().expect("there is one");
        level.next = if self.types().is_union(level.ty) { u64::MAX } else { level.next + 1 };
    }
}
