//! Pointers and blocks in words, which need only the program.

use super::target::Home;
use crate::c::{Object, Owner, Program, Storage, Type};

pub(super) fn counted(count: u64, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

/// "2nd" for what has one before it.
pub fn nth(earlier: u32) -> String {
    let number = u64::from(earlier) + 1;
    let ending = match number % 10 {
        _ if number / 10 % 10 == 1 => "th",
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

pub(super) fn is_allocated(object: &Object) -> bool {
    matches!(object.storage, Storage::Block(Owner::Heap | Owner::Stack))
}

/// One of the blocks that a call allocates, with the call between `quotes`.
pub fn block_name(object: &Object, ordinal: u32, quotes: &str) -> String {
    let which = if ordinal == 0 { String::new() } else { nth(ordinal) + " " };
    format!("the {which}block from {quotes}{}{quotes}", object.name)
}

/// A pointer with the size that its object had, so that it can be described after the run.
#[derive(Clone, Copy, Debug)]
pub struct Pointed {
    pub(super) home: Home,
    /// In bytes. With no object, it is the address.
    pub offset: u64,
    pub(super) size: u64,
}

impl Pointed {
    /// It was derived from an object, whether or not that is still alive.
    pub fn has_object(self) -> bool {
        matches!(self.home, Home::Object(_))
    }

    /// As C writes it, such as `&a[3]`. A block has no name in C, so it is told in words, with code between `quotes`.
    pub fn describe(self, program: &Program, quotes: &str) -> String {
        let Pointed { home, offset, size } = self;
        let life = match home {
            Home::Object(life) => life,
            Home::Function(function) => return program[function].name.clone(),
            _ if offset == 0 => return "NULL".into(),
            _ => return format!("{offset:#x}"),
        };
        let object = &program[life.object];
        let name = match is_allocated(object) {
            true => block_name(object, life.ordinal, quotes),
            false => object.name.clone(),
        };
        let is_element = |ty: Type, _| !ty.is_array();
        match program.types.find_part(object.ty.unqualified, offset.saturating_mul(8), &is_element) {
            _ if offset == size && size > 0 => format!("the end of {name}"),
            _ if offset == 0 && (object.literal.is_some() || !object.is_declared()) => name,
            _ if is_allocated(object) => format!("{} into {name}", counted(offset, "byte")),
            Some(path) => format!("&{name}{path}"),
            None => format!("(char *){}{name} + {offset}", object.address_of()),
        }
    }
}
