//! The bytes of one object, in pages that are made when they are first written.

use super::target::Pointer;
use crate::base::options::Endian;
use crate::base::word::Word;
use crate::c::{BitField, ObjectId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const PAGE: u64 = 32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Byte {
    /// For a part of a pointer, which of its bytes this is.
    pub value: u8,
    /// The bits that are initialised.
    pub defined: u8,
    /// In a block, the [alias set](crate::c::Type::alias_set) of the type that it was written as.
    pub types: u16,
    pub pointer: Option<Rc<Pointer>>,
}

/// What the bytes are until they are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Blank {
    #[default]
    Uninitialised,
    Filled(u8),
    /// Those of this object in its life with this ordinal.
    Input(ObjectId, u32),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Bytes {
    pages: FxHashMap<u64, [Option<Byte>; PAGE as usize]>,
    pub blank: Blank,
}

impl Byte {
    pub fn of(value: u8) -> Byte {
        Byte { value, defined: u8::MAX, ..Byte::default() }
    }
}

impl Bytes {
    pub fn new(blank: Blank) -> Bytes {
        Bytes { pages: FxHashMap::default(), blank }
    }

    /// None if it is blank.
    pub fn get(&self, offset: u64) -> Option<&Byte> {
        self.pages.get(&(offset / PAGE))?[(offset % PAGE) as usize].as_ref()
    }

    pub fn set(&mut self, offset: u64, byte: Byte) {
        self.pages.entry(offset / PAGE).or_default()[(offset % PAGE) as usize] = Some(byte);
    }

    /// Each pointer that it has a byte of.
    pub fn pointers(&self) -> impl Iterator<Item = Pointer> {
        self.pages.values().flatten().filter_map(|byte| byte.as_ref()?.pointer.as_deref().copied())
    }

    /// The offset of the first byte that is not blank in each page, in no order.
    pub fn written(&self) -> impl Iterator<Item = u64> {
        self.pages
            .iter()
            .filter_map(|(page, bytes)| Some(page * PAGE + bytes.iter().position(Option::is_some)? as u64))
    }

    /// How many bytes it has room for.
    pub fn held(&self) -> u64 {
        self.pages.len() as u64 * PAGE
    }
}

/// Which byte of a value, from the lowest, lies at this place among so many.
pub(super) fn significance(endian: Endian, at: usize, count: usize) -> usize {
    if endian == Endian::Big { count - 1 - at } else { at }
}

pub(super) fn lowest_bit(endian: Endian, field: BitField) -> u32 {
    if endian == Endian::Big { 8 * field.bytes() - field.start - field.width } else { field.start }
}

/// From the value of each byte and its initialised bits, the same two of the whole or of a bit-field in it.
pub(super) fn assemble(endian: Endian, bytes: &[[u8; 2]], field: Option<BitField>) -> (Word, Word) {
    let [value, defined] = [0, 1].map(|side| {
        let byte = |at| u64::from(bytes[significance(endian, at, bytes.len())][side]);
        let limb = |limb: usize| {
            (8 * limb..bytes.len().min(8 * limb + 8)).rev().fold(0, |all, at| all << 8 | byte(at))
        };
        let word = Word::from_limbs(8 * bytes.len() as u32, limb);
        field.map_or_else(|| word.clone(), |field| word.extract(lowest_bit(endian, field), field.width))
    });
    (value, defined)
}

/// The pointer that the bytes are, if they were all written as that one.
pub(super) fn whole_pointer(endian: Endian, bytes: &[Byte]) -> Option<Pointer> {
    let is_its_byte = |(at, byte): (usize, &Byte)| {
        byte.pointer == bytes[0].pointer && usize::from(byte.value) == significance(endian, at, bytes.len())
    };
    bytes[0].pointer.as_deref().copied().filter(|_| bytes.iter().enumerate().all(is_its_byte))
}
