//! The bytes of one object, in pages that are made when they are first written.

use super::target::Pointer;
use crate::c::ObjectId;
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

    /// How many bytes it has room for.
    pub fn held(&self) -> u64 {
        self.pages.len() as u64 * PAGE
    }
}
