//! What a register or a cell can hold.

use super::ending::Ending;
use crate::base::word::Word;
use crate::c::{ObjectId, Program};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Void,
    Int(Word),
    Pointer(Pointer),
    /// What a lenient operand has in place of a value when it faults.
    Failed(Ending),
}

impl Value {
    pub fn truth(holds: bool, bits: u32) -> Value {
        Value::Int(Word::new(bits, holds.into()))
    }

    pub fn word(&self) -> &Word {
        match self {
            Value::Int(word) => word,
            _ => unreachable!("the IR is well typed"),
        }
    }

    pub fn pointer(&self) -> Pointer {
        match self {
            Value::Pointer(pointer) => *pointer,
            _ => unreachable!("the IR is well typed"),
        }
    }

    pub fn is_true(&self) -> bool {
        !self.word().is_zero()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub object: ObjectId,
    pub slot: usize,
    /// Tells apart the instances that have had this slot.
    pub life: u64,
    pub cell: u32,
    /// The first cell and the end of the row that it was derived from.
    pub row: Option<(u32, u32)>,
}

impl Pointer {
    pub fn same_object(self, other: Pointer) -> bool {
        self.life == other.life
    }

    pub fn at(self, cell: u32) -> Pointer {
        Pointer { cell, ..self }
    }

    pub fn describe(self, program: &Program) -> String {
        let object = &program[self.object];
        if self.cell < object.cells() {
            format!("&{}", object.cell_name(self.cell))
        } else {
            format!("the end of {}", object.name)
        }
    }
}
