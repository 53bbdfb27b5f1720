//! The lives of objects, and the inputs that they hold.

use super::read::plain;
use crate::base::features::Feature;
use crate::base::options::Uninitialised;
use crate::base::source::Error;
use crate::c::{BitField, Number, ObjectId, Owner, Part, Storage, Type};
use crate::exec::symbolic::history::History;
use crate::exec::symbolic::lowered::{Input, Widths};
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::store::{Block, Instance, Life, Source};
use crate::exec::symbolic::target::{Home, Key};
use crate::exec::symbolic::value::{Below, Cell, Contents, Value};
use crate::ir::{ScopeId, Slot};
use crate::term::Term;
use std::ops::Range;
use std::rc::Rc;

/// The most objects with names that live at one time.
const MAX_OBJECTS: u32 = 2_000_000;

impl Machine<'_> {
    /// How many objects are on the stack.
    pub fn living(&self) -> u32 {
        self.frame.base + self.frame.body.objects(self.frame.scope)
    }

    pub fn position(&self, slot: Slot) -> u32 {
        slot.below + if slot.global { 0 } else { self.frame.base }
    }

    /// Whether it is kept as an [`Instance::Variable`].
    pub fn is_variable(&self, object: ObjectId) -> bool {
        !Feature::Memory.is_built() || self.program[object].is_plain_scalar()
    }

    pub fn home(&self, slot: Slot) -> Home {
        let position = self.position(slot);
        Home::Stack {
            object: slot.object,
            position,
            life: self.state.store.block(Key::Stack(position)).expect("it is alive").life,
        }
    }

    /// The block that lies where a pointer's did, and whether it is another by now or has been freed.
    pub fn block_at(&mut self, home: Home) -> Option<(Rc<Block>, Term)> {
        let block = self.state.store.block(home.key()?)?.clone();
        let has_ended = match home {
            Home::Stack { object, position, .. } if object != block.object || position >= self.living() => {
                return None;
            }
            Home::Stack { life, .. } => self.terms.ne(life, block.life),
            _ => self.terms.not(block.life),
        };
        (has_ended != Term::TRUE).then_some((block, has_ended))
    }

    pub fn allocate(&mut self, scope: ScopeId, zeroed: bool) -> Result<(), Error> {
        let slot = self.frame.body[scope].slot;
        let (object, position) = (&self.program[slot.object], self.position(slot));
        self.frame.scope = scope;
        if position >= MAX_OBJECTS {
            return Err(Error::limit(MAX_OBJECTS as usize, "variables").with_span(object.span));
        }
        let history = History::new(self.order.tick());
        match self.memory.stack_histories.get_mut(position as usize) {
            Some(earlier) => *earlier = history,
            None => self.memory.stack_histories.push(history),
        }
        if self.is_variable(slot.object) {
            self.clear(slot, zeroed);
        } else {
            let life = self.terms.number(32, self.memory.lives.len() as i64);
            self.begin_life(
                slot.object,
                Home::Stack { object: slot.object, position, life },
                Offset::at(object.size),
                zeroed,
            );
        }
        if Feature::Memory.is_built() {
            self.memory.promises.end_from(position);
            object.restrict.then(|| self.memory.promises.basis_of(slot.object, position));
        }
        Ok(())
    }

    pub fn begin_life(&mut self, object: ObjectId, home: Home, size: Offset, zeroed: bool) {
        let (contents, ordinal) = self.first_contents(object, zeroed);
        let guard = self.guard();
        self.memory.lives.push(Life { object, ordinal, home, guard, address: None });
        self.memory.has_open_size |= size.constant().is_none();
        self.unrolling.steps += 4;
        let life = if let Home::Stack { life, .. } = home { life } else { Term::TRUE };
        *self.state.store.entry(home.key().expect("it is an object")) =
            Some(Instance::Block(Rc::new(Block { object, life, size, contents })));
    }

    /// What an object holds when its life begins or it is declared again, and how often its run has seen that before.
    pub fn first_contents(&mut self, id: ObjectId, zeroed: bool) -> (Contents, Option<Term>) {
        let (object, ordinal) = (&self.program[id], (!self.in_quantifier()).then(|| self.count_life(id)));
        let is_input = object.storage == Storage::Block(Owner::Outside)
            || self.options.uninitialised == Uninitialised::Input;
        let mut contents = Contents::default();
        if zeroed {
            contents.below = Below::Filled(self.terms.number(8, 0));
            for (offset, &byte) in (0..).zip(object.literal.iter().flat_map(|bytes| &**bytes)) {
                contents.insert(offset, Cell::of(Value::Number(self.terms.number(8, byte.into())), 1));
                self.unrolling.steps += 1;
            }
        } else if is_input {
            let source = self.memory.sources.len() as u32;
            self.memory.sources.push(Source {
                object: id,
                ordinal,
                known: Contents::over(Below::Unread(source)),
            });
            contents.below = Below::Input(source);
        }
        (contents, ordinal)
    }

    fn count_life(&mut self, object: ObjectId) -> Term {
        let (guard, before) = (self.guard(), self.memory.ordinals.get(&object).copied());
        let (before, step) =
            (before.unwrap_or_else(|| self.terms.number(32, 0)), self.terms.resize(guard, 32, false));
        self.memory.ordinals.insert(object, self.terms.add(before, step));
        let never = self.terms.number(32, -1);
        self.terms.ite(guard, before, never)
    }

    pub fn clear(&mut self, slot: Slot, zeroed: bool) {
        let key = Key::Stack(self.position(slot));
        if !self.is_variable(slot.object) {
            return self.state.store.block_mut(key).contents = self.first_contents(slot.object, zeroed).0;
        }
        let value = match self.program[slot.object].ty.unqualified.number() {
            Some(number)
                if !zeroed && self.is_cutting() && self.options.uninitialised == Uninitialised::Input =>
            {
                Value::Number(self.terms.variable(number.bits()))
            }
            _ if !zeroed => Value::Void,
            Some(number) => Value::Number(self.terms.number(number.bits(), 0)),
            None => Home::Null.start().into(),
        };
        *self.state.store.entry(key) =
            Some(Instance::Variable(value, if zeroed { Term::TRUE } else { Term::FALSE }));
    }

    /// Changes the contents of a living block.
    pub fn change(&mut self, key: Key, change: impl FnOnce(&mut Self, &mut Contents)) {
        // It is taken out so that nothing else holds it, and it need not be copied.
        let mut contents = std::mem::take(&mut self.state.store.block_mut(key).contents);
        change(self, &mut contents);
        self.state.store.block_mut(key).contents = contents;
    }

    /// Writes with no check.
    pub fn initialise(&mut self, slot: Slot, part: Part, ty: Type, value: Value) {
        let key = Key::Stack(self.position(slot));
        if self.is_variable(slot.object) {
            return *self.state.store.entry(key) = Some(Instance::Variable(value, Term::TRUE));
        }
        self.put(Term::TRUE, (key, Offset::at(part.offset)), (ty, part.bits), &value, Term::FALSE);
    }

    pub fn initialise_whole(&mut self, slot: Slot, value: Value) {
        self.initialise(slot, Part::default(), self.program[slot.object].ty.unqualified, value);
    }

    pub fn forget(&mut self, slot: Slot, bits: Range<u64>) {
        let (whole, nothing) =
            (bits.start.div_ceil(8)..bits.end / 8, self.first_contents(slot.object, false).0);
        let head = bits.start..bits.end.min(8 * whole.start);
        self.change(Key::Stack(self.position(slot)), |this, contents| {
            let (start, length) =
                (Offset::at(whole.start), Offset::at(whole.end.saturating_sub(whole.start)));
            this.copy((contents, start), (&nothing, start), length);
            for bits in
                [head.end.max(8 * whole.end)..bits.end, head].into_iter().filter(|bits| !bits.is_empty())
            {
                let (at, field) = (
                    Offset::at(bits.start / 8),
                    BitField {
                        start: (bits.start % 8) as u32,
                        width: (bits.end - bits.start) as u32,
                        signed: false,
                    },
                );
                let old = this.read_cell(contents, at, 1, plain(1));
                let new = this.with_field(&old, field, None);
                this.write_cell(contents, at, new);
            }
        });
    }

    pub fn allocate_input(&mut self, scope: ScopeId, widths: Widths) -> Result<(), Error> {
        self.allocate(scope, true)?;
        let slot = self.frame.body[scope].slot;
        let object = &self.program[slot.object];
        for scalar in self.program.types.scalars(object.ty.unqualified) {
            self.count_step()?;
            let (own, ty) = (scalar.ty.number().expect("an input is a number"), scalar.input_type());
            let variable = self.terms.variable(if object.truth_only && widths == Widths::Narrow {
                1
            } else {
                ty.bits()
            });
            self.inputs.push(Input {
                name: object.name.clone() + &scalar.path,
                ty,
                variable,
                fresh: None,
                read_by: None,
                lazy: None,
            });
            let value = self.terms.resize(variable, own.bits(), false);
            self.initialise(slot, scalar.part, scalar.ty, Value::Number(value));
        }
        Ok(())
    }

    /// What the scalars of the entry's inputs hold.
    pub fn final_inputs(&mut self) -> Vec<Term> {
        let (entry, mut finals) = (self.frame.body, Vec::new());
        for slot in entry.parameters.iter().map(|&scope| entry[scope].slot) {
            let (instance, ty) =
                (self.state.store.stack.get(slot.below.into()).cloned(), self.program[slot.object].ty);
            for scalar in self.program.types.scalars(ty.unqualified) {
                finals.push(match &instance {
                    Some(Instance::Variable(Value::Number(term), _)) => *term,
                    Some(Instance::Block(block)) if Feature::Memory.is_built() => {
                        self.peek(&block.contents, scalar.part, scalar.input_type())
                    }
                    _ => self.inputs[finals.len()].variable,
                });
            }
        }
        finals
    }

    fn peek(&mut self, contents: &Contents, Part { offset, bits }: Part, ty: Number) -> Term {
        let bytes = bits.map_or(self.program.types.size(ty.into()) as u32, BitField::bytes);
        let cell = self.read_cell(contents, Offset::at(offset), bytes, plain(bytes));
        let word = match bits {
            Some(field) => self.field_of(&cell, field).0,
            None => self.bits_of(&cell),
        };
        self.terms.resize(word, ty.bits(), false)
    }
}
