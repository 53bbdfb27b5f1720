//! Pointers.

use crate::c::{FunctionId, ObjectId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub home: Home,
    /// In bytes. With no object, it is the address.
    pub offset: u64,
    /// The start and the end of the part of its object that it was derived from.
    pub row: Option<(u64, u64)>,
    /// The number of the `restrict` pointer that it is based on, or 0.
    pub basis: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Home {
    Null,
    /// It was made from an integer that is the address of no object.
    Nowhere,
    Function(FunctionId),
    Object(Life),
}

/// One life of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Life {
    pub object: ObjectId,
    /// Its place on the stack, or for a block on the heap.
    pub index: usize,
    /// No other life has it.
    pub number: u64,
    /// How many lives of the object have begun before.
    pub ordinal: u32,
}

impl Home {
    pub fn start(self) -> Pointer {
        Pointer { home: self, offset: 0, row: None, basis: 0 }
    }
}

impl Pointer {
    pub fn at(self, offset: u64) -> Pointer {
        Pointer { offset, ..self }
    }

    pub fn is_null(self) -> bool {
        self.is_number() && self.offset == 0
    }

    pub fn is_number(self) -> bool {
        matches!(self.home, Home::Null | Home::Nowhere)
    }
}
