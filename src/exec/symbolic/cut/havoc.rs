//! Gives a state fresh variables for all that a shape lets change, and reads those parts back from another state.

use super::widen::row_on_entry;
use crate::exec::symbolic::cuts::Component;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::memory::plain;
use crate::exec::symbolic::offset::{Offset, bits_for, select};
use crate::exec::symbolic::plan::{Aim, Change, Row, Shape, Spot, Values, Writes};
use crate::exec::symbolic::store::{Havoc, Initialised, Instance, Source};
use crate::exec::symbolic::target::{Home, Key, Target, settled};
use crate::exec::symbolic::value::{Below, Cell, Contents, Value};
use crate::term::Term;
use crate::term::horn::Symbol;
use num_integer::gcd;
use std::rc::Rc;

/// The variables, each with where it stands in the state.
type Parts = Vec<(Component, Term)>;

impl Machine<'_> {
    pub(super) fn havoc(&mut self, shape: &Shape) -> Vec<(Component, Symbol)> {
        let mut parts = Parts::new();
        for (spot, change) in &shape.scalars {
            self.havoc_scalar(*spot, change, &mut parts);
        }
        for &(key, writes) in &shape.blocks {
            self.havoc_block(key, writes, &mut parts);
        }
        let named = |(component, term)| {
            let symbol = self.name_component(&component, term, shape);
            (component, symbol)
        };
        parts.into_iter().map(named).collect()
    }

    fn part(&mut self, component: Component, bits: u32, parts: &mut Parts) -> Term {
        let variable = self.terms.variable(bits);
        parts.push((component, variable));
        variable
    }

    fn havoc_scalar(&mut self, spot: Spot, change: &Change, parts: &mut Parts) {
        let mut cell = self.scalar(&self.state.store.clone(), spot);
        cell.value = match &change.values {
            Values::Same | Values::Numbers(0) => cell.value,
            &Values::Numbers(bits) => Value::Number(self.part(Component::Number(spot, bits), bits, parts)),
            Values::Pointers(aims) => self.any_pointer(spot, aims, &cell.value, parts),
            Values::Lost => Home::Lost.start().into(),
        };
        if change.defined {
            cell.defined = self.part(Component::IsDefined(spot), 1, parts);
        }
        cell.types = change.types.map_or(cell.types, |types| self.any_of_the_types(types));
        match spot {
            Spot::Variable(_) => {
                *self.state.store.entry(spot.key()) = Some(Instance::Variable(cell.value, cell.defined))
            }
            Spot::Cell { key, offset, .. } => {
                self.change(key, |this, contents| this.write_cell(contents, Offset::at(offset), cell))
            }
        }
    }

    fn any_pointer(&mut self, spot: Spot, aims: &[Aim], entry: &Value, parts: &mut Parts) -> Value {
        let (mut targets, mut no_earlier) = (Vec::new(), Term::TRUE);
        for (at, aim) in aims.iter().enumerate() {
            let mut target = Target { basis: aim.basis, ..Home::Null.start() };
            target.row = match (aim.row, entry) {
                (Row::Constant(ends), _) => Some(Rc::new(ends.map(Offset::at))),
                (Row::AsOnEntry, Value::Pointer(known)) => row_on_entry(known, aim.key).cloned(),
                _ => None,
            };
            if let Some((key, block)) = aim.key.and_then(|key| Some((key, self.state.store.block(key)?))) {
                target.home = match key {
                    Key::Stack(position) => Home::Stack { object: block.object, position, life: block.life },
                    Key::Heap(life) => Home::Heap(life),
                };
                // In steps of its own type where it can be, as the source would count.
                let scale = if aim.stride == 0 { 0 } else { gcd(aim.stride, self.element_size(spot)) };
                if let Some(last @ 1..) = block.size.greatest.checked_div(scale) {
                    let index = self.terms.variable(bits_for(last));
                    target.offset = Offset { least: 0, greatest: last * scale, scale, index };
                    parts.push((Component::Index(spot, target.clone()), index));
                }
            }
            let is_chosen = match at + 1 == aims.len() {
                true => Term::TRUE,
                false => self.part(Component::PointsAt(spot, target.clone()), 1, parts),
            };
            let is_not_chosen = self.terms.not(is_chosen);
            target.when = self.terms.and(no_earlier, is_chosen);
            no_earlier = self.terms.and(no_earlier, is_not_chosen);
            targets.push(target);
        }
        if targets.is_empty() { Value::Void } else { Value::Pointer(settled(targets)) }
    }

    fn havoc_block(&mut self, key: Key, writes: Writes, parts: &mut Parts) {
        let block = self.state.store.block(key).expect("it is alive").clone();
        let before = self.writes(&block.contents, None);
        self.cuts.has_failed |= before.has_pointers;
        let (unit, size) = (u64::from(writes.widest.max(1)), block.size.greatest);
        let initialised = if writes.has_uninitialised {
            Initialised::None
        } else if before.has_uninitialised {
            let index = self.terms.variable(bits_for(size / unit));
            let prefix = Offset { least: 0, greatest: size / unit * unit, scale: unit, index };
            parts.push((Component::Prefix(key, prefix), index));
            Initialised::Grows(prefix)
        } else {
            Initialised::All
        };
        // No run begins such a life, so these bytes are no inputs of a witness.
        let (source, ordinal) = (self.memory.sources.len() as u32, Some(self.terms.number(32, -1)));
        self.memory.sources.push(Source {
            object: block.object,
            ordinal,
            known: Contents::over(Below::Unread(source)),
        });
        let (old, types) = (block.contents.clone(), before.types | writes.types);
        let mut contents = Contents::over(Below::Havoc(self.memory.havocs.len() as u32));
        self.memory.havocs.push(Havoc { source, old, initialised, types });
        if let Some(end) = self.terminator(&block.contents).filter(|_| initialised == Initialised::All) {
            let byte = self.part(Component::Byte(key, end), 8, parts);
            let cell = Cell { types: self.any_of_the_types(types), ..Cell::of(Value::Number(byte), 1) };
            self.write_cell(&mut contents, end, cell);
        }
        for (spot, ty) in self.members(key).into_iter().filter(|_| initialised == Initialised::All) {
            let (Spot::Cell { offset, bytes, .. }, bits) =
                (spot, 8 * self.program.types.size(ty.into()) as u32)
            else {
                continue;
            };
            let value = Value::Number(self.part(Component::Number(spot, bits), bits, parts));
            let cell = Cell { types: self.any_of_the_types(types), ..Cell::of(value, bytes) };
            self.write_cell(&mut contents, Offset::at(offset), cell);
        }
        self.state.store.block_mut(key).contents = contents;
    }

    /// It is right if the shape of the component covers the state.
    pub(super) fn read_component(&mut self, component: &Component) -> Term {
        let store = self.state.store.clone();
        let contents = |key| store.block(key).map(|block| block.contents.clone()).unwrap_or_default();
        match *component {
            Component::Number(spot, bits) => match self.scalar(&store, spot).value {
                Value::Number(term) => self.terms.resize(term, bits, false),
                _ => self.terms.variable(bits),
            },
            Component::IsDefined(spot) => {
                let defined = self.scalar(&store, spot).defined;
                self.terms.extract(defined, 0, 1)
            }
            Component::PointsAt(spot, ref like) => {
                let targets = self.targets_like(spot, like);
                self.terms.any(targets.iter().map(|target| target.when))
            }
            Component::Index(spot, ref like) => {
                let (bits, mut index) = (self.terms.width(like.offset.index), None);
                for target in self.targets_like(spot, like) {
                    let own = target.offset.in_steps(&mut self.terms, 0, like.offset.scale, bits);
                    index = Some(index.map_or(own, |other| select(&mut self.terms, target.when, own, other)));
                }
                index.unwrap_or_else(|| self.terms.number(bits, 0))
            }
            Component::Prefix(key, like) => self.initialised_prefix(&contents(key), like),
            Component::Byte(key, at) => {
                let cell = self.read_cell(&contents(key), at, 1, plain(1));
                self.bits_of(&cell)
            }
        }
    }

    fn targets_like(&mut self, spot: Spot, like: &Target) -> Vec<Target> {
        let Value::Pointer(targets) = self.scalar(&self.state.store.clone(), spot).value else {
            return Vec::new();
        };
        let is_like =
            |target: &&Target| (target.home, target.basis, &target.row) == (like.home, like.basis, &like.row);
        targets.iter().filter(is_like).cloned().collect()
    }
}
