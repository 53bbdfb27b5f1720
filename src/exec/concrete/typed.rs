//! Between bytes and values of a type.

use super::bytes::{Blank, Byte, Bytes, assemble, lowest_bit, significance};
use super::machine::Machine;
use super::target::Life;
use super::value::Value;
use crate::base::word::Word;
use crate::c::{BitField, Part, Type};
use std::rc::Rc;

impl Machine<'_> {
    /// Those of a living object that is no plain scalar.
    pub fn bytes_of(&mut self, life: Life) -> Rc<Bytes> {
        match self.memory.instance(self.program, life).map(|instance| &instance.value) {
            Some(Value::Record(bytes)) => bytes.clone(),
            _ => unreachable!("it is alive"),
        }
    }

    pub fn fetch(&mut self, bytes: &Bytes, start: u64, length: u64) -> Vec<Byte> {
        self.charge(length / 4);
        let byte = |offset| match (bytes.get(offset), bytes.blank) {
            (Some(byte), _) => byte.clone(),
            (_, Blank::Uninitialised) => Byte::default(),
            (_, Blank::Filled(value)) => Byte::of(value),
            (_, Blank::Input(object, ordinal)) => Byte::of(self.world.byte(object, ordinal, offset)),
        };
        (start..start + length).map(byte).collect()
    }

    /// Into a living object, with no check.
    pub fn store(&mut self, life: Life, start: u64, new: Vec<Byte>) {
        let Some(Value::Record(bytes)) =
            self.memory.instance(self.program, life).map(|instance| &mut instance.value)
        else {
            unreachable!("it is alive")
        };
        // Another holder makes it copy them all.
        let work = new.len() as u64 + if Rc::strong_count(bytes) > 1 { bytes.held() } else { 0 };
        let bytes = Rc::make_mut(bytes);
        (start..).zip(new).for_each(|(offset, byte)| bytes.set(offset, byte));
        self.charge(work / 4);
    }

    /// The bits of these bytes or of a bit-field in them, and which of those are initialised.
    pub fn decode(&mut self, bytes: &[Byte], field: Option<BitField>) -> (Word, Word) {
        let known = |byte: &Byte| match &byte.pointer {
            Some(pointer) => [(self.address_in(**pointer) >> (8 * byte.value)) as u8, byte.defined],
            None => [byte.value, byte.defined],
        };
        let bytes = Vec::from_iter(bytes.iter().map(known));
        assemble(self.options.endian, &bytes, field)
    }

    fn encode(&self, value: &Word, defined: &Word, types: u16) -> Vec<Byte> {
        let count = value.width() as usize / 8;
        let byte = |word: &Word, at: usize| {
            word.extract(8 * significance(self.options.endian, at, count) as u32, 8).low_u64() as u8
        };
        (0..count)
            .map(|at| Byte { value: byte(value, at), defined: byte(defined, at), types, pointer: None })
            .collect()
    }

    /// With no value, the bit-field becomes uninitialised.
    pub fn with_field(&mut self, old: &[Byte], field: BitField, value: Option<&Word>) -> Vec<Byte> {
        let ((mut bits, mut defined), low) = (self.decode(old, None), lowest_bit(self.options.endian, field));
        for at in 0..field.width {
            bits.set_bit(low + at, value.is_some_and(|value| value.bit(at)));
            defined.set_bit(low + at, value.is_some());
        }
        self.encode(&bits, &defined, 0)
    }

    /// Writes into a living object, with no check.
    pub fn put(&mut self, life: Life, Part { offset, bits }: Part, ty: Type, value: Value, types: u16) {
        if self.is_variable(life.object) {
            return self.memory.stack[life.index].value = value;
        }
        let size = self.program.types.size(ty);
        let new = match (value, bits) {
            (Value::Record(bytes), _) => self.fetch(&bytes, 0, size),
            (Value::Pointer(pointer), _) => {
                let pointer = Some(Rc::new(pointer));
                let byte = |at| Byte {
                    types,
                    pointer: pointer.clone(),
                    ..Byte::of(significance(self.options.endian, at, size as usize) as u8)
                };
                (0..size as usize).map(byte).collect()
            }
            (value, Some(field)) => {
                let own = self.bytes_of(life);
                let old = self.fetch(&own, offset, field.bytes().into());
                self.with_field(&old, field, Some(value.word()))
            }
            (value, None) => {
                self.encode(&value.word().resize(8 * size as u32, false), &Word::ones(8 * size as u32), types)
            }
        };
        self.store(life, offset, new);
    }
}
