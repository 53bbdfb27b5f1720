//! The types that the language has: cells, arrays of them, and one level of pointer to either.

use crate::c::{Int, Type};
use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CType {
    /// None for `void`.
    pub cell: Option<Int>,
    /// Of the array, or of what the pointer points to. The first is 0 while an initialiser has yet to give
    /// it.
    pub dimensions: Vec<u32>,
    pub pointer: bool,
    /// The cells are `const`.
    pub constant: bool,
    /// The cells are `volatile`.
    pub volatile: bool,
    /// The pointer is `restrict`, or the array is a parameter that becomes such a pointer.
    pub restrict: bool,
}

impl From<Int> for CType {
    fn from(int: Int) -> CType {
        CType { cell: Some(int), ..CType::default() }
    }
}

impl CType {
    pub fn is_array(&self) -> bool {
        !self.pointer && !self.dimensions.is_empty()
    }

    /// It is a pointer, or an array, which becomes one when used.
    pub fn points(&self) -> bool {
        self.pointer || self.is_array()
    }

    pub fn is_void(&self) -> bool {
        self.cell.is_none() && !self.pointer
    }

    pub fn int(&self) -> Option<Int> {
        self.cell.filter(|_| !self.points())
    }

    /// How many cells the array has, or the pointer points to.
    pub fn cells(&self) -> u32 {
        self.dimensions.iter().product()
    }

    /// The type of its value.
    pub fn decayed(&self) -> CType {
        if !self.points() {
            return CType { cell: self.cell, ..CType::default() };
        }
        let dimensions = self.dimensions[usize::from(self.is_array())..].to_vec();
        CType { dimensions, pointer: true, ..*self }
    }

    /// The type of its value in the typed tree.
    pub fn flat(&self) -> Type {
        match self.cell {
            cell if self.points() => Type::Pointer(cell),
            Some(int) => Type::Int(int),
            None => Type::Void,
        }
    }

    /// The same but for qualifiers and for which of two like types, such as `long` and `long long`, it names.
    pub fn agrees_with(&self, other: &CType) -> bool {
        let shape = |ty: &CType| (ty.cell.map(|int| (int.bits, int.signed, int.is_bool())), ty.pointer);
        shape(self) == shape(other) && self.dimensions == other.dimensions
    }
}

impl fmt::Display for CType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.cell {
            Some(int) => write!(f, "{int}")?,
            None => f.write_str("void")?,
        }
        if self.pointer {
            f.write_str(if self.dimensions.is_empty() { " *" } else { " (*)" })?;
        }
        self.dimensions.iter().try_for_each(|length| write!(f, "[{length}]"))
    }
}
