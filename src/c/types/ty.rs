//! One type, and its qualifiers.

use super::int::{Int, IntKind};
use super::number::{Float, Number};

/// Equal types are the same type. Types that differ may still [agree](super::Types::agree).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Type {
    #[default]
    Void,
    Int(Int),
    Float(Float),
    Pointer(TypeId),
    /// With its length, if that is known.
    Array(TypeId, Option<u32>),
    /// An array whose size is known only at run time. The object with this index holds how many
    /// [units](super::Types::unit) it has.
    VariableArray(TypeId, u32),
    /// A `struct` or a `union`.
    Record(RecordId),
    Function(SignatureId),
}

/// Of a [`Qualified`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecordId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignatureId(pub(super) u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Qualifiers {
    pub constant: bool,
    pub volatile: bool,
    pub restrict: bool,
}

/// The type of an object. An array has the qualifiers of its elements (C23 6.7.4.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Qualified {
    pub unqualified: Type,
    pub qualifiers: Qualifiers,
    /// The alignment in bytes that an attribute of a typedef or a pointer sets.
    pub align: Option<u32>,
}

impl Type {
    pub fn int(self) -> Option<Int> {
        match self {
            Type::Int(int) => Some(int),
            _ => None,
        }
    }

    pub fn number(self) -> Option<Number> {
        match self {
            Type::Int(int) => Some(Number::Int(int)),
            Type::Float(float) => Some(Number::Float(float)),
            _ => None,
        }
    }

    pub fn is_void(self) -> bool {
        matches!(self, Type::Void)
    }

    pub fn is_scalar(self) -> bool {
        matches!(self, Type::Int(_) | Type::Float(_) | Type::Pointer(_))
    }

    pub fn is_character(self) -> bool {
        self.int().is_some_and(Int::is_character)
    }

    /// A bit for each set of scalar types that may stand for each other in an access (C17 6.5p7). The character
    /// types, which may stand for any, have none.
    pub fn alias_set(self) -> u16 {
        match self {
            Type::Int(int) if int.is_character() => 0,
            Type::Int(int) => 1 << int.kind as u16,
            Type::Float(float) => 2 << (IntKind::Int128 as u16 + float as u16),
            Type::Pointer(_) => 1 << 15,
            _ => 0,
        }
    }

    pub fn is_pointer(self) -> bool {
        matches!(self, Type::Pointer(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Type::Array(..) | Type::VariableArray(..))
    }

    /// It is a pointer, or an array or a function, which become one when used.
    pub fn points(self) -> bool {
        self.is_pointer() || self.is_array() || matches!(self, Type::Function(_))
    }
}

impl Qualifiers {
    pub const CONST: Qualifiers = Qualifiers { constant: true, volatile: false, restrict: false };

    pub fn or(self, other: Qualifiers) -> Qualifiers {
        Qualifiers {
            constant: self.constant || other.constant,
            volatile: self.volatile || other.volatile,
            restrict: self.restrict || other.restrict,
        }
    }
}

impl Qualified {
    pub fn with(self, qualifiers: Qualifiers) -> Qualified {
        Qualified { qualifiers: self.qualifiers.or(qualifiers), ..self }
    }
}

impl From<Int> for Type {
    fn from(int: Int) -> Type {
        Type::Int(int)
    }
}

impl From<Number> for Type {
    fn from(number: Number) -> Type {
        match number {
            Number::Int(int) => Type::Int(int),
            Number::Float(float) => Type::Float(float),
        }
    }
}

impl<T: Into<Type>> From<T> for Qualified {
    fn from(ty: T) -> Qualified {
        Qualified { unqualified: ty.into(), ..Qualified::default() }
    }
}
