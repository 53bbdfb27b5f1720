//! What the source calls the parts of a state. Where C has no word, it is ACSL's.

use crate::c::{Int, Number, ObjectId, Part, Type};
use crate::exec::symbolic::cuts::Component;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::plan::{Shape, Spot};
use crate::exec::symbolic::store::Instance;
use crate::exec::symbolic::target::{Home, Key, Target};
use crate::exec::symbolic::value::Value;
use crate::ir::ScopeId;
use crate::term::Term;
use crate::term::horn::Symbol;

/// The members of a larger `struct` are not part of a context.
const MAX_BYTES_OF_A_RECORD: u64 = 1 << 13;
const MAX_MEMBERS: usize = 8;

impl Machine<'_> {
    /// The objects on the stack with their positions: first those of the running function, in their order.
    pub fn named_objects(&self) -> Vec<(u32, ObjectId)> {
        let mut objects = Vec::new();
        for frame in self.frames() {
            let (first, mut scope) = (objects.len(), frame.scope);
            while scope != ScopeId::EMPTY {
                let slot = frame.body[scope].slot;
                objects.push((slot.below + if slot.global { 0 } else { frame.base }, slot.object));
                scope = frame.body[scope].parent;
            }
            objects[first..].reverse();
        }
        objects
    }

    /// The name and the type of a scalar.
    fn describe_spot(&self, spot: Spot) -> (String, Type) {
        let (types, block) = (&self.program.types, self.state.store.block(spot.key()));
        match (spot, block) {
            (Spot::Cell { offset, bytes, .. }, Some(block)) => {
                let (whole, found) = (self.program[block.object].ty.unqualified, std::cell::Cell::new(None));
                let is_scalar = |ty: Type, _| {
                    let is_it = ty.is_scalar() && types.size(ty) == u64::from(bytes);
                    found.set(is_it.then_some(ty));
                    is_it
                };
                types.find_part(whole, offset * 8, &is_scalar);
                let ty = found.get().unwrap_or(crate::exec::symbolic::memory::plain(bytes).into());
                (
                    self.program
                        .part_name(block.object, Part { offset, bits: None }, ty)
                        .replacen("[0].", "->", 1),
                    ty,
                )
            }
            _ => {
                let found = self
                    .named_objects()
                    .into_iter()
                    .find(|&(position, _)| Key::Stack(position) == spot.key());
                let object = &self.program[found.expect("it is on the stack").1];
                (object.name.clone(), object.ty.unqualified)
            }
        }
    }

    /// Of what the pointer at a spot points at.
    pub(super) fn element_size(&self, spot: Spot) -> u64 {
        let types = &self.program.types;
        types.pointee(self.describe_spot(spot).1).map_or(1, |pointee| types.size(pointee.unqualified).max(1))
    }

    /// A pointer to the start of a block, which no round changes.
    fn base(&self, key: Key, shape: &Shape) -> String {
        let object = &self.program[self.state.store.block(key).expect("it is alive").object];
        let (mut fixed, mut moving) = (None, None);
        let in_scope =
            |&(position, id): &(u32, ObjectId)| position >= self.frame.base && !self.program[id].hidden;
        for (position, id) in self.named_objects().into_iter().filter(in_scope) {
            if let Some(Instance::Variable(Value::Pointer(targets), _)) =
                self.state.store.stack.get(position.into())
                && let Some(target) = targets.iter().find(|target| target.home.key() == Some(key))
            {
                let is_fixed = target.offset == Offset::ZERO && shape.keeps_value(Spot::Variable(position));
                if is_fixed { &mut fixed } else { &mut moving }.get_or_insert(&self.program[id].name);
            }
        }
        match (fixed, moving) {
            (Some(name), _) => name.clone(),
            (_, Some(name)) if !object.is_declared() => format!("\\base_addr({name})"),
            _ if object.is_declared() => format!("{}{}", object.address_of(), object.name),
            _ => object.name.clone(),
        }
    }

    /// The index of a pointer's offset.
    fn name_index(&self, spot: Spot, target: &Target, shape: &Shape) -> String {
        let (name, base) =
            (self.describe_spot(spot).0, self.base(target.home.key().expect("it is an object"), shape));
        match target.offset.scale {
            scale if scale == self.element_size(spot) => format!("({name} - {base})"),
            1 => format!("((char *){name} - (char *){base})"),
            scale => format!("(((char *){name} - (char *){base}) / {scale})"),
        }
    }

    pub(super) fn name_component(&self, component: &Component, term: Term, shape: &Shape) -> Symbol {
        let (mut signed, name_of) = (false, |spot| self.describe_spot(spot).0);
        let name = match *component {
            Component::Number(spot, _) => {
                let (name, ty) = self.describe_spot(spot);
                signed = ty.int().is_some_and(|int| int.signed);
                if ty.int().is_some() { name } else { format!("\\bits({name})") }
            }
            Component::IsDefined(spot) => format!("\\initialized(&{})", name_of(spot)),
            Component::PointsAt(spot, Target { home: Home::Null, .. }) => {
                format!("({} == NULL)", name_of(spot))
            }
            Component::PointsAt(spot, ref target) => {
                let base = self.base(target.home.key().expect("it is an object"), shape);
                format!("(\\base_addr({}) == {base})", name_of(spot))
            }
            Component::Index(spot, ref target) => self.name_index(spot, target, shape),
            Component::Prefix(key, _) => format!("\\initialized_length({})", self.base(key, shape)),
            Component::Byte(key, _) => format!("{0}[strlen({0})]", self.base(key, shape)),
        };
        Symbol { name, term, signed }
    }

    /// The whole numbers of the present state that depend on the inputs, and that no round changes.
    pub(super) fn context(&mut self, shape: &Shape) -> Vec<Symbol> {
        let (mut symbols, mut blocks, store) = (Vec::new(), Vec::new(), self.state.store.clone());
        for (position, id) in self.named_objects() {
            let (object, spot) = (&self.program[id], Spot::Variable(position));
            let is_named = !object.hidden && shape.keeps_value(spot);
            match (store.stack.get(position.into()), object.ty.unqualified.int()) {
                (Some(&Instance::Variable(Value::Number(term), _)), Some(Int { signed, .. })) if is_named => {
                    symbols.push(Symbol { name: object.name.clone(), term, signed })
                }
                (Some(Instance::Variable(Value::Pointer(targets), _)), _) => {
                    for target in targets
                        .iter()
                        .filter(|target| self.block_at(target.home).is_some())
                        .collect::<Vec<_>>()
                    {
                        blocks.extend(target.home.key());
                        if is_named && target.offset.least == 0 && target.offset.constant().is_none() {
                            let name = self.name_index(spot, target, shape);
                            symbols.push(Symbol { name, term: target.offset.index, signed: false });
                        }
                    }
                }
                (Some(Instance::Block(_)), _) if !object.hidden => blocks.push(spot.key()),
                _ => {}
            }
        }
        for (at, &key) in blocks.iter().enumerate().filter(|&(at, key)| !blocks[..at].contains(key)) {
            self.unrolling.steps += at;
            self.add_symbols_of_block(key, shape, &mut symbols);
        }
        symbols.retain(|symbol| self.terms.value(symbol.term).is_none());
        symbols
    }

    /// The length of a string, or the members of a lone `struct`.
    fn add_symbols_of_block(&mut self, key: Key, shape: &Shape, symbols: &mut Vec<Symbol>) {
        let block = self.state.store.block(key).expect("it is alive").clone();
        if let Some(end @ Offset { least: 0, scale: 1, .. }) = self.terminator(&block.contents) {
            symbols.push(Symbol {
                name: format!("strlen({})", self.base(key, shape)),
                term: end.index,
                signed: false,
            });
        }
        for (spot, ty) in self
            .members(key)
            .into_iter()
            .filter(|_| shape.blocks.iter().all(|overwritten| overwritten.0 != key))
        {
            let Spot::Cell { offset, bytes, .. } = spot else { continue };
            let cell = self.read_cell(&block.contents, Offset::at(offset), bytes, Number::Int(ty));
            if let (Value::Number(term), true) = (cell.value, shape.keeps_value(spot)) {
                symbols.push(Symbol { name: self.describe_spot(spot).0, term, signed: ty.signed });
            }
        }
    }

    /// The first integers of a block that is one small object, apart from those in arrays.
    pub(super) fn members(&self, key: Key) -> Vec<(Spot, Int)> {
        let (block, types) = (self.state.store.block(key).expect("it is alive"), &self.program.types);
        let element = types.innermost(self.program[block.object].ty.unqualified);
        let is_lone =
            block.size == Offset::at(types.size(element)) && block.size.least <= MAX_BYTES_OF_A_RECORD;
        let scalars = if is_lone && !types.contains(element, &|ty| types.is_union(ty)) {
            types.scalars(element)
        } else {
            Vec::new()
        };
        let members = scalars.into_iter().filter_map(|scalar| {
            let ty = scalar.ty.int().filter(|_| scalar.part.bits.is_none() && !scalar.path.contains('['))?;
            Some((Spot::Cell { key, offset: scalar.part.offset, bytes: types.size(scalar.ty) as u32 }, ty))
        });
        members.take(MAX_MEMBERS).collect()
    }
}
