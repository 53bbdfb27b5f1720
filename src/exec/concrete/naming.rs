//! Objects and pointers in the words of a message.

use super::machine::Machine;
use super::target::{Home, Pointer};
use super::value::Value;
use crate::c::{ObjectId, Owner, Storage, Type};

pub(super) fn counted(count: u64, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

impl Machine<'_> {
    pub fn object_name(&self, id: ObjectId) -> String {
        let object = &self.program[id];
        match object.storage {
            Storage::Block(Owner::Heap | Owner::Stack) => format!("the block from `{}`", object.name),
            _ if object.name == "..." => "the arguments for `...`".into(),
            _ => format!("`{}`", object.name),
        }
    }

    /// As C writes it, such as `&a[3]`.
    pub fn describe_pointer(&self, pointer: Pointer) -> String {
        let life = match pointer.home {
            Home::Object(life) => life,
            Home::Function(function) => return self.program[function].name.clone(),
            _ if pointer.offset == 0 => return "NULL".into(),
            _ => return format!("{:#x}", pointer.offset),
        };
        let (object, types) = (&self.program[life.object], &self.program.types);
        let list = if object.is_declared() { &self.memory.stack } else { &self.memory.heap };
        let size = list
            .get(life.index)
            .filter(|instance| instance.life == life)
            .map_or(object.size, |instance| instance.size);
        match types
            .find_part(object.ty.unqualified, pointer.offset.saturating_mul(8), &|ty, _| !ty.is_array())
        {
            _ if pointer.offset == size && size > 0 => format!("the end of {}", object.name),
            _ if pointer.offset == 0 && (object.literal.is_some() || !object.is_declared()) => {
                object.name.clone()
            }
            Some(path) => format!("&{}{path}", object.name),
            None => format!("(char *){}{} + {}", object.address_of(), object.name, pointer.offset),
        }
    }

    pub fn describe_value(&self, value: &Value, ty: Type) -> String {
        match (value, ty.number()) {
            (Value::Number(word), Some(ty)) => ty.decimal(word),
            (&Value::Pointer(pointer), _) => self.describe_pointer(pointer),
            _ => "{...}".into(),
        }
    }

    /// The array of this size that starts where the pointer is. A row goes by the name of its whole array.
    pub fn array_name(&self, pointer: Pointer, size: u64) -> String {
        let Home::Object(life) = pointer.home else { return "its array".into() };
        let (object, types) = (&self.program[life.object], &self.program.types);
        let is_it = |ty: Type, _| ty.is_array() && types.size(ty) == size;
        match types
            .find_part(object.ty.unqualified, pointer.offset.saturating_mul(8), &is_it)
            .filter(|path| path.contains('.'))
        {
            Some(path) => format!("`{}{path}`", object.name),
            None if object.is_declared() => self.object_name(life.object),
            None => format!("an array in {}", self.object_name(life.object)),
        }
    }
}
