//! How a run uses the pointers that it is given, found without running it.
//!
//! This only chooses the objects that a function with no caller is checked on. Each choice is listed with the
//! verdict, so a poor guess gives a less useful answer, and never a wrong one.

mod flow;
mod shape;

pub use flow::analyse;
pub use shape::{Extent, Neighbour, extent, is_capacity, is_length};

use super::{FunctionId, ObjectId, Type};

/// Where a value is kept. All instances of a member count as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Holder {
    base: Base,
    /// How many pointers are followed from there.
    indirections: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Base {
    Variable(ObjectId),
    /// Of a record, by its offset in bytes.
    Member(Type, u64),
    Result(FunctionId),
}

/// What is done with the pointer that a holder has at the start.
#[derive(Clone, Debug, Default)]
pub struct Usage {
    /// How far the accesses at fixed offsets go.
    pub bytes: u64,
    /// It is used at an offset that is not fixed.
    pub varies: bool,
    /// One of its indices is a product, so no bound on a factor is its length.
    is_scaled: bool,
    is_followed: bool,
    /// A `requires` of the function that is asked about says how much it points at.
    is_specified: bool,
    pub is_tested_for_null: bool,
    /// One of its characters is compared with 0.
    is_string: bool,
    /// The library looks for its terminator.
    is_library_string: bool,
    /// What another pointer points at is written through it.
    is_destination: bool,
    /// The first type that it is cast to point at.
    pub viewed_as: Option<Type>,
    /// The integers that its indices are kept below, or that count its bytes in a copy.
    bounds: Vec<Holder>,
    /// The integers that its indices are computed from.
    indices: Vec<Holder>,
    /// The pointers that it is ordered with or subtracted from.
    pub partners: Vec<Holder>,
}

impl Holder {
    fn of(base: Base) -> Holder {
        Holder { base, indirections: 0 }
    }

    pub fn variable(object: ObjectId) -> Holder {
        Holder::of(Base::Variable(object))
    }

    pub fn member(record: Type, offset: u64) -> Holder {
        Holder::of(Base::Member(record, offset))
    }

    /// What its pointer points at. The count stops, as `p = *(void **)p` would not.
    pub fn pointee(self) -> Holder {
        Holder { indirections: (self.indirections + 1).min(4), ..self }
    }
}
