//! The types of one program, each held once.

use super::model::{DataModel, Layout};
use super::ty::{Qualified, Qualifiers, RecordId, SignatureId, Type, TypeId};
use crate::base::source::Error;
use crate::c::syntax::RecordKind;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Types {
    pub model: DataModel,
    /// Each with its [weight](Types::weight).
    types: Vec<(Qualified, u32)>,
    /// `uint8_t` is held apart from `unsigned char`, so that messages spell it as the source did.
    known: FxHashMap<(Qualified, bool), TypeId>,
    signatures: Vec<(Signature, u32)>,
    records: Vec<Record>,
}

/// The type of a function.
#[derive(Clone, Debug)]
pub struct Signature {
    pub returns: Type,
    /// Arrays and functions have become pointers.
    pub parameters: Vec<Type>,
    pub variadic: bool,
    /// It was not written with `()`, which says nothing of the parameters.
    pub has_prototype: bool,
}

impl Signature {
    /// Nothing is known of the parameters. An old-style definition has no prototype, but has those.
    fn is_open(&self) -> bool {
        !self.has_prototype && self.parameters.is_empty()
    }
}

#[derive(Clone, Debug)]
pub struct Record {
    pub kind: RecordKind,
    pub tag: Option<Rc<str>>,
    /// The translation unit that declares it.
    unit: u32,
    /// None until its closing brace. An error in its body matters only to what needs the members.
    pub members: Option<Result<Members, Error>>,
}

#[derive(Clone, Debug)]
pub struct Members {
    /// In order, without the bit-fields that have no name.
    pub fields: Vec<Field>,
    pub layout: Layout,
    /// How many records deep it goes, and how many members it has at all depths. Typing bounds both, so a walk
    /// over the members may recurse.
    pub depth: u32,
    pub weight: u32,
}

#[derive(Clone, Debug)]
pub struct Field {
    /// None for an anonymous `struct` or `union`.
    pub name: Option<Rc<str>>,
    pub ty: Qualified,
    /// In bits.
    pub offset: u64,
    /// That of a bit-field.
    pub width: Option<u32>,
    /// In bytes. It is less than its type's if it is packed.
    pub align: u32,
}

impl Types {
    /// How many types it takes to spell this one out. Typing bounds it, so a walk over a type may recurse.
    pub fn weight(&self, ty: Type) -> u32 {
        match ty {
            Type::Pointer(inner) | Type::Array(inner, _) | Type::VariableArray(inner, _) => {
                1 + self.types[inner.0 as usize].1
            }
            Type::Function(signature) => self.signatures[signature.0 as usize].1,
            _ => 1,
        }
    }

    fn intern(&mut self, ty: Qualified) -> TypeId {
        let (weight, is_exact) =
            (self.weight(ty.unqualified), ty.unqualified.int().is_some_and(|int| int.exact));
        *self.known.entry((ty, is_exact)).or_insert_with(|| {
            self.types.push((ty, weight));
            TypeId(self.types.len() as u32 - 1)
        })
    }

    pub fn pointer_to(&mut self, pointee: impl Into<Qualified>) -> Type {
        Type::Pointer(self.intern(pointee.into()))
    }

    pub fn array_of(&mut self, element: Qualified, length: Option<u32>) -> Qualified {
        let id = self.intern(Qualified { qualifiers: Qualifiers::default(), ..element });
        Qualified::from(Type::Array(id, length)).with(element.qualifiers)
    }

    /// An array whose count of units is in the object with this index.
    pub fn variable_array_of(&mut self, element: Qualified, count: u32) -> Qualified {
        let id = self.intern(Qualified { qualifiers: Qualifiers::default(), ..element });
        Qualified::from(Type::VariableArray(id, count)).with(element.qualifiers)
    }

    pub fn function(&mut self, signature: Signature) -> SignatureId {
        let parts = signature.parameters.iter().chain([&signature.returns]);
        let weight = parts.fold(1, |sum: u32, &part| sum.saturating_add(self.weight(part)));
        self.signatures.push((signature, weight));
        SignatureId(self.signatures.len() as u32 - 1)
    }

    /// A new type, with no members yet.
    pub fn record(&mut self, kind: RecordKind, tag: Option<&str>, unit: u32) -> RecordId {
        self.records.push(Record { kind, tag: tag.map(Rc::from), unit, members: None });
        RecordId(self.records.len() as u32 - 1)
    }

    pub fn pointee(&self, ty: Type) -> Option<Qualified> {
        if let Type::Pointer(pointee) = ty { Some(self[pointee]) } else { None }
    }

    pub fn element(&self, array: Qualified) -> Option<Qualified> {
        if let Type::Array(element, _) | Type::VariableArray(element, _) = array.unqualified {
            Some(self[element].with(array.qualifiers))
        } else {
            None
        }
    }

    /// The type of its value (C17 6.3.2.1).
    pub fn decayed(&mut self, ty: Qualified) -> Type {
        match self.element(ty) {
            Some(element) => self.pointer_to(element),
            None if matches!(ty.unqualified, Type::Function(_)) => self.pointer_to(ty),
            None => ty.unqualified,
        }
    }

    /// What is left of a type without the arrays around it.
    pub fn innermost(&self, mut ty: Type) -> Type {
        while let Some(element) = self.element(ty.into()) {
            ty = element.unqualified;
        }
        ty
    }

    /// What is left of a type without the variable arrays around it.
    pub fn unit(&self, mut ty: Type) -> Type {
        while let Type::VariableArray(element, _) = ty {
            ty = self[element].unqualified;
        }
        ty
    }

    /// None unless it is a complete `struct` or `union`.
    pub fn members(&self, ty: Type) -> Option<&Members> {
        let Type::Record(record) = ty else { return None };
        self[record].members.as_ref()?.as_ref().ok()
    }

    pub fn fields(&self, ty: Type) -> &[Field] {
        self.members(ty).map_or(&[], |members| &members.fields)
    }

    pub fn is_union(&self, ty: Type) -> bool {
        matches!(ty, Type::Record(record) if self[record].kind == RecordKind::Union)
    }

    /// They are compatible (C17 6.2.7) but for qualifiers, and for which of two like integers, such as `long`
    /// and `long long`, they name.
    pub fn agree(&self, a: Type, b: Type) -> bool {
        self.matches(a.into(), b.into(), false)
    }

    /// C17 6.2.7.
    pub fn are_compatible(&self, a: Type, b: Type) -> bool {
        self.matches(a.into(), b.into(), true)
    }

    fn matches(&self, a: Qualified, b: Qualified, exactly: bool) -> bool {
        let inner = |a: Qualified, b: Qualified| self.matches(a, b, exactly);
        if exactly && a.qualifiers != b.qualifiers {
            return false;
        }
        match (a.unqualified, b.unqualified) {
            (Type::Int(a), Type::Int(b)) if !exactly => {
                (a.bits, a.signed, a.is_bool()) == (b.bits, b.signed, b.is_bool())
            }
            (Type::Pointer(a), Type::Pointer(b)) => inner(self[a], self[b]),
            (Type::Array(_, Some(m)), Type::Array(_, Some(n))) if m != n => false,
            (
                Type::Array(a, _) | Type::VariableArray(a, _),
                Type::Array(b, _) | Type::VariableArray(b, _),
            ) => inner(self[a], self[b]),
            (Type::Function(a), Type::Function(b)) => {
                let (a, b) = (&self[a], &self[b]);
                let has_same_parameters = || {
                    (a.parameters.len(), a.variadic) == (b.parameters.len(), b.variadic)
                        && a.parameters.iter().zip(&b.parameters).all(|(&a, &b)| inner(a.into(), b.into()))
                };
                inner(a.returns.into(), b.returns.into())
                    && (a.is_open() || b.is_open() || has_same_parameters())
            }
            // Each file of a program has its own copy of a header's types.
            (Type::Record(a), Type::Record(b)) if self[a].unit != self[b].unit => self.are_alike(a, b),
            (a, b) => a == b,
        }
    }

    fn are_alike(&self, a: RecordId, b: RecordId) -> bool {
        let shape = |record| {
            let members = self.members(Type::Record(record))?;
            let places = members.fields.iter().map(|field| (field.name.clone(), field.offset, field.width));
            Some((members.layout.size, places.collect::<Vec<_>>()))
        };
        (self[a].kind, &self[a].tag) == (self[b].kind, &self[b].tag)
            && shape(a).zip(shape(b)).is_none_or(|(a, b)| a == b)
    }
}

impl Index<TypeId> for Types {
    type Output = Qualified;

    fn index(&self, id: TypeId) -> &Qualified {
        &self.types[id.0 as usize].0
    }
}

impl Index<SignatureId> for Types {
    type Output = Signature;

    fn index(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.0 as usize].0
    }
}

impl Index<RecordId> for Types {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.records[id.0 as usize]
    }
}

impl IndexMut<RecordId> for Types {
    fn index_mut(&mut self, id: RecordId) -> &mut Record {
        &mut self.records[id.0 as usize]
    }
}
