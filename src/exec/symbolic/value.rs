//! What a register or a cell can hold.

use crate::c::ObjectId;
use crate::term::{Op, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// No value, or one that no run sees.
    Void,
    Int(Term),
    Pointer(Pointer),
    /// A pointer whose object depends on the inputs, by its place among the [`Choices`](super::choice::Choices).
    Choice(u32),
    /// What the cell before an object holds: which of its lives this is.
    Life(ObjectId, Term),
}

impl Value {
    pub fn term(self) -> Term {
        let Value::Int(term) = self else { unreachable!("the IR is well typed") };
        term
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub value: Value,
    pub initialised: Term,
}

impl Cell {
    pub const EMPTY: Cell = Cell { value: Value::Void, initialised: Term::FALSE };

    pub fn of(value: Value) -> Cell {
        Cell { value, initialised: Term::TRUE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub object: ObjectId,
    /// Its place among the living objects.
    pub instance: u32,
    /// Of its first cell.
    pub address: u32,
    pub life: Term,
    /// In cells, from 0 to one past the last.
    pub offset: Term,
    /// No run that is still going has a greater offset.
    pub greatest: u32,
    pub row: Row,
    pub basis: Basis,
}

/// The row of an array that a pointer was derived from, and must stay within.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub start: Term,
    pub cells: u32,
}

impl Row {
    /// The pointer ranges over its whole object.
    pub const NONE: Row = Row { start: Term::FALSE, cells: 0 };
    /// The row's length depends on the inputs.
    pub const MIXED: Row = Row { start: Term::FALSE, cells: u32::MAX };
}

impl Pointer {
    /// Two pointers that are both alive point into one object exactly if this holds.
    pub fn same_place(self, other: Pointer) -> bool {
        (self.object, self.instance, self.address) == (other.object, other.instance, other.address)
    }

    pub fn within_row(self, cells: u32) -> Pointer {
        Pointer { row: Row { start: self.offset, cells }, ..self }
    }

    /// One of two pointers into the same object.
    pub fn select(terms: &mut Terms, condition: Term, a: Pointer, b: Pointer) -> Pointer {
        let row = match a.row.cells == b.row.cells {
            true => Row { start: select(terms, condition, a.row.start, b.row.start), ..a.row },
            false => Row::MIXED,
        };
        Pointer {
            life: select(terms, condition, a.life, b.life),
            offset: select(terms, condition, a.offset, b.offset),
            greatest: a.greatest.max(b.greatest),
            row,
            basis: if a.basis == b.basis { a.basis } else { Basis::MIXED },
            ..a
        }
    }

    pub fn offset_bits(cells: u32) -> u32 {
        cells.max(1).ilog2() + 1
    }
}

/// The `restrict` pointer that a pointer is based on. They are numbered as their lives begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Basis(pub u32);

impl Basis {
    pub const NONE: Basis = Basis(0);
    /// It depends on the inputs.
    pub const MIXED: Basis = Basis(u32::MAX);
}

pub(super) fn select(terms: &mut Terms, condition: Term, then: Term, otherwise: Term) -> Term {
    match terms.op(condition) {
        _ if otherwise == Term::FALSE || then == Term::TRUE => terms.ite(condition, then, otherwise),
        _ if then == Term::FALSE || otherwise == Term::TRUE => {
            let opposite = terms.not(condition);
            terms.ite(opposite, otherwise, then)
        }
        Op::Not(inner) => terms.ite(inner, otherwise, then),
        _ => terms.ite(condition, then, otherwise),
    }
}
