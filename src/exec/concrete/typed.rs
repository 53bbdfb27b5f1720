//! Between bytes and values of a type.

use super::bytes::{Blank, Byte, Bytes};
use super::machine::Machine;
use super::target::{Life, Pointer};
use super::value::Value;
use crate::base::options::Endian;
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

    /// Which byte of a value, from the lowest, lies at this place among so many.
    fn significance(&self, at: usize, count: usize) -> usize {
        if self.options.endian == Endian::Big { count - 1 - at } else { at }
    }

    fn lowest_bit(&self, field: BitField) -> u32 {
        if self.options.endian == Endian::Big {
            8 * field.bytes() - field.start - field.width
        } else {
            field.start
        }
    }

    /// The bits of these bytes or of a bit-field in them, and which of those are initialised.
    pub fn decode(&mut self, bytes: &[Byte], field: Option<BitField>) -> (Word, Word) {
        let mut values = Vec::with_capacity(bytes.len());
        for at in 0..bytes.len() {
            let byte = &bytes[self.significance(at, bytes.len())];
            let value = byte
                .pointer
                .as_ref()
                .map_or(byte.value, |pointer| (self.address_in(**pointer) >> (8 * byte.value)) as u8);
            values.push([value, byte.defined]);
        }
        let [value, defined] = [0, 1].map(|side| {
            let limb = |limb: usize| {
                values
                    .iter()
                    .skip(8 * limb)
                    .take(8)
                    .rev()
                    .fold(0, |all, byte| all << 8 | u64::from(byte[side]))
            };
            let word = Word::from_limbs(8 * bytes.len() as u32, limb);
            field.map_or_else(|| word.clone(), |field| word.extract(self.lowest_bit(field), field.width))
        });
        (value, defined)
    }

    fn encode(&self, value: &Word, defined: &Word, types: u16) -> Vec<Byte> {
        let count = value.width() as usize / 8;
        let byte =
            |word: &Word, at: usize| word.extract(8 * self.significance(at, count) as u32, 8).low_u64() as u8;
        (0..count)
            .map(|at| Byte { value: byte(value, at), defined: byte(defined, at), types, pointer: None })
            .collect()
    }

    /// With no value, the bit-field becomes uninitialised.
    pub fn with_field(&mut self, old: &[Byte], field: BitField, value: Option<&Word>) -> Vec<Byte> {
        let ((mut bits, mut defined), low) = (self.decode(old, None), self.lowest_bit(field));
        for at in 0..field.width {
            bits.set_bit(low + at, value.is_some_and(|value| value.bit(at)));
            defined.set_bit(low + at, value.is_some());
        }
        self.encode(&bits, &defined, 0)
    }

    /// The pointer that the bytes are, if they were all written as that one.
    pub fn whole_pointer(&self, bytes: &[Byte]) -> Option<Pointer> {
        let is_its_byte = |(at, byte): (usize, &Byte)| {
            byte.pointer == bytes[0].pointer && usize::from(byte.value) == self.significance(at, bytes.len())
        };
        bytes[0].pointer.as_deref().copied().filter(|_| bytes.iter().enumerate().all(is_its_byte))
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
                    ..Byte::of(self.significance(at, size as usize) as u8)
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
