//! The lives of objects.

use super::bytes::{Blank, Byte, Bytes};
use super::ending::{Ending, Halt};
use super::machine::Machine;
use super::memory::{Instance, MAX_OBJECTS};
use super::record::{Write, Written};
use super::target::{Home, Life, Pointer};
use super::value::Value;
use crate::base::features::Feature;
use crate::base::options::Uninitialised;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::{BitField, ExprId, Number, ObjectId, Owner, Part, Storage, Type};
use crate::ir::{ScopeId, Slot};
use std::ops::Range;
use std::rc::Rc;

impl Machine<'_> {
    pub fn index(&self, slot: Slot) -> usize {
        slot.below as usize + if slot.global { 0 } else { self.frame.objects }
    }

    pub fn life(&self, slot: Slot) -> Life {
        self.memory.stack[self.index(slot)].life
    }

    pub fn address(&self, slot: Slot) -> Pointer {
        Home::Object(self.life(slot)).start()
    }

    /// Whether it is kept as a value, and not as bytes.
    pub fn is_variable(&self, object: ObjectId) -> bool {
        !Feature::Memory.is_built() || self.program[object].is_plain_scalar()
    }

    /// What an object holds when its life begins or it is declared again, and how often the run has seen that before.
    pub fn first_value(&mut self, id: ObjectId, zeroed: bool) -> (Value, u32) {
        let object = &self.program[id];
        if self.is_variable(id) {
            let zero = object.ty.unqualified.number().map(|ty| Value::Number(Word::zero(ty.bits())));
            return (
                if zeroed { zero.unwrap_or(Value::Pointer(Home::Null.start())) } else { Value::Void },
                0,
            );
        }
        let count = self.ledger.ordinals.entry(id).or_default();
        let ordinal = std::mem::replace(count, *count + u32::from(!self.quantifiers.in_progress()));
        let is_input = object.storage == Storage::Block(Owner::Outside)
            || self.options.uninitialised == Uninitialised::Input;
        let mut bytes = Bytes::new(match (zeroed, is_input) {
            (true, _) => Blank::Filled(0),
            (_, true) => Blank::Input(id, ordinal),
            _ => Blank::Uninitialised,
        });
        for (offset, &byte) in (0..).zip(object.literal.iter().flat_map(|text| &**text)).filter(|_| zeroed) {
            bytes.set(offset, Byte::of(byte));
        }
        (Value::Record(Rc::new(bytes)), ordinal)
    }

    pub fn new_instance(
        &mut self,
        object: ObjectId,
        index: usize,
        size: u64,
        zeroed: bool,
    ) -> Result<Instance, Halt> {
        if self.memory.objects() > MAX_OBJECTS {
            return Err(Halt::End(Ending::Unfinished));
        }
        let (value, ordinal) = self.first_value(object, zeroed);
        self.ledger.lives += 1;
        let life = Life { object, index, number: self.ledger.lives, ordinal };
        Ok(Instance { life, size, value, histories: None, freed: None })
    }

    pub fn allocate(&mut self, scope: ScopeId, zeroed: bool) -> Result<(), Halt> {
        let slot = self.frame.body[scope].slot;
        let instance =
            self.new_instance(slot.object, self.index(slot), self.program[slot.object].size, zeroed)?;
        self.memory.stack.truncate(self.index(slot));
        if Feature::Memory.is_built() && self.program[slot.object].restrict {
            self.ledger.promises.begin(instance.life);
        }
        self.memory.stack.push(instance);
        self.frame.scope = scope;
        Ok(())
    }

    pub fn allocate_input(&mut self, scope: ScopeId) -> Result<(), Error> {
        let slot = self.frame.body[scope].slot;
        self.allocate(scope, true).map_err(|_| Error::internal("an input does not fit"))?;
        for scalar in self.program.types.scalars(self.program[slot.object].ty.unqualified) {
            let input = self.world.input(scalar.input_type().bits())?;
            let word = input.resize(scalar.ty.number().expect("an input is a number").bits(), false);
            self.put(self.life(slot), scalar.part, scalar.ty, Value::Number(word), 0);
        }
        Ok(())
    }

    /// What the scalars of the entry's inputs hold.
    pub fn final_inputs(&mut self, inputs: usize) -> Vec<Word> {
        let mut finals = Vec::new();
        for at in 0..inputs {
            let Instance { life, value, .. } = self.memory.stack[at].clone();
            for scalar in self.program.types.scalars(self.program[life.object].ty.unqualified) {
                let ty = scalar.input_type();
                finals.push(match &value {
                    Value::Record(bytes) if Feature::Memory.is_built() => {
                        let length = scalar
                            .part
                            .bits
                            .map_or(self.program.types.size(scalar.ty), |field| field.bytes().into());
                        let own = self.fetch(bytes, scalar.part.offset, length);
                        self.decode(&own, scalar.part.bits).0.resize(ty.bits(), false)
                    }
                    value => value.word().clone(),
                });
            }
        }
        finals
    }

    pub fn clear(&mut self, slot: Slot, zeroed: bool) {
        let index = self.index(slot);
        self.memory.stack[index].value = self.first_value(slot.object, zeroed).0;
    }

    pub fn forget(&mut self, slot: Slot, bits: Range<u64>) {
        let Value::Record(blank) = self.first_value(slot.object, false).0 else {
            unreachable!("it has parts")
        };
        for offset in bits.start / 8..bits.end.div_ceil(8) {
            let (start, end) = (bits.start.max(8 * offset), bits.end.min(8 * offset + 8));
            let field = BitField { start: (start % 8) as u32, width: (end - start) as u32, signed: false };
            let own = self.bytes_of(self.life(slot));
            let mut byte = self.fetch(if field.width == 8 { &blank } else { &own }, offset, 1);
            drop(own);
            if field.width < 8 {
                byte = self.with_field(&byte, field, None);
            }
            self.store(self.life(slot), offset, byte);
        }
    }

    pub fn release(&mut self, scope: ScopeId) {
        self.frame.scope = scope;
        self.memory.stack.truncate(self.frame.objects + self.frame.body.objects(scope) as usize);
    }

    pub fn initialise(&mut self, slot: Slot, part: Part, ty: Type, value: Value, span: Span) {
        if !self.program[slot.object].ty.unqualified.is_array() {
            self.trace(slot.object, None, (part, ty), &value, span);
        }
        self.put(self.life(slot), part, ty, value, 0);
    }

    pub fn initialise_whole(&mut self, slot: Slot, value: Value, span: Span) {
        self.initialise(slot, Part::default(), self.program[slot.object].ty.unqualified, value, span);
    }

    pub fn note_value(&mut self, expr: ExprId, value: &Value) {
        match value {
            Value::Number(word) => self.record.end(expr, word),
            &Value::Pointer(pointer) if Feature::Memory.is_built() => {
                self.record.end_with_pointer(expr, self.pointed(pointer))
            }
            _ => {}
        }
    }

    /// Traces a write through a pointer.
    pub fn trace_write(&mut self, expr: ExprId, life: Life, (part, ty): (Part, Type), value: &Value) {
        let is_named = ty.is_scalar() && !self.program[life.object].is_declared();
        let name = is_named.then(|| self.part_name(expr, life, (part, ty), ""));
        self.trace(life.object, name, (part, ty), value, self.program[expr].span);
    }

    fn trace(
        &mut self,
        object: ObjectId,
        name: Option<String>,
        (part, ty): (Part, Type),
        value: &Value,
        span: Span,
    ) {
        if self.quantifiers.in_progress() || self.program[object].hidden {
            return;
        }
        let value = match (value, ty.number()) {
            (Value::Number(word), Some(ty)) => Written::Number(part.bits.map_or_else(
                || word.clone(),
                |field| word.extract(0, field.width).resize(ty.bits(), field.signed),
            )),
            (&Value::Pointer(pointer), _) if Feature::Memory.is_built() => {
                Written::Pointer(self.pointed(pointer))
            }
            _ => return,
        };
        self.record.write(Write { step: 0, object, part, name, value, ty, span });
    }

    pub fn fresh_input(&mut self, ty: Number) -> Result<Word, Halt> {
        self.fresh_inputs += 1;
        Ok(self.world.input(ty.bits())?)
    }
}
