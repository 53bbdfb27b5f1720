//! What a register or a variable can hold.

use super::bytes::Bytes;
use super::ending::Ending;
use super::target::Pointer;
use crate::base::word::Word;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Void,
    /// An integer, or the bits of a floating-point number.
    Number(Word),
    Pointer(Pointer),
    /// A `struct` or a `union`.
    Record(Rc<Bytes>),
    /// What a lenient operand has in place of a value when it faults.
    Failed(Ending),
}

impl Value {
    pub fn truth(holds: bool, bits: u32) -> Value {
        Value::Number(Word::new(bits, holds.into()))
    }

    pub fn word(&self) -> &Word {
        match self {
            Value::Number(word) => word,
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

    pub fn is_same(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Pointer(a), Value::Pointer(b)) => a == b,
            (Value::Record(a), Value::Record(b)) => a == b,
            (a, b) => matches!((a, b), (Value::Void, Value::Void)),
        }
    }
}
