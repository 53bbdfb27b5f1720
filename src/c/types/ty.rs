//! One type, and its qualifiers.

use super::int::Int;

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
    /// A `struct` or a `union`.
    Record(RecordId),
    Function(SignatureId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Float {
    Single,
    Double,
    /// `long double`.
    Extended,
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

    pub fn is_void(self) -> bool {
        matches!(self, Type::Void)
    }

    pub fn is_pointer(self) -> bool {
        matches!(self, Type::Pointer(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Type::Array(..))
    }

    /// It is a pointer, or an array, which becomes one when used.
    pub fn points(self) -> bool {
        self.is_pointer() || self.is_array()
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

impl<T: Into<Type>> From<T> for Qualified {
    fn from(ty: T) -> Qualified {
        Qualified { unqualified: ty.into(), ..Qualified::default() }
    }
}
