//! The types of one program, each held once.

use super::ty::{Qualified, Qualifiers, RecordId, SignatureId, Type, TypeId};
use crate::base::source::Error;
use crate::c::syntax::RecordKind;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Types {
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

#[derive(Clone, Debug)]
pub struct Record {
    pub kind: RecordKind,
    pub tag: Option<Rc<str>>,
    /// None until its closing brace. An error in its body matters only to what needs the members.
    pub members: Option<Result<Members, Error>>,
}

#[derive(Clone, Debug)]
pub struct Members {
    /// Those with names, also from within anonymous members.
    pub fields: Vec<Field>,
    pub layout: Layout,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Rc<str>,
    pub ty: Qualified,
    /// In bits.
    pub offset: u64,
    /// That of a bit-field.
    pub width: Option<u32>,
}

/// In bytes.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub size: u64,
    pub align: u32,
}

impl Types {
    /// How many types it takes to spell this one out. Typing bounds it, so a walk over a type may recurse.
    pub fn weight(&self, ty: Type) -> u32 {
        match ty {
            Type::Pointer(inner) | Type::Array(inner, _) => 1 + self.types[inner.0 as usize].1,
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

    pub fn function(&mut self, signature: Signature) -> SignatureId {
        let parts = signature.parameters.iter().chain([&signature.returns]);
        let weight = parts.fold(1, |sum: u32, &part| sum.saturating_add(self.weight(part)));
        self.signatures.push((signature, weight));
        SignatureId(self.signatures.len() as u32 - 1)
    }

    /// A new type, with no members yet.
    pub fn record(&mut self, kind: RecordKind, tag: Option<&str>) -> RecordId {
        self.records.push(Record { kind, tag: tag.map(Rc::from), members: None });
        RecordId(self.records.len() as u32 - 1)
    }

    pub fn pointee(&self, ty: Type) -> Option<Qualified> {
        if let Type::Pointer(pointee) = ty { Some(self[pointee]) } else { None }
    }

    pub fn element(&self, array: Qualified) -> Option<Qualified> {
        if let Type::Array(element, _) = array.unqualified {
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

    /// The innermost element type, and the lengths around it, outermost first. One that is not known is 0.
    pub fn dimensions(&self, mut ty: Type) -> (Type, Vec<u32>) {
        let mut lengths = Vec::new();
        while let Type::Array(element, length) = ty {
            lengths.push(length.unwrap_or(0));
            ty = self[element].unqualified;
        }
        (ty, lengths)
    }

    /// They are compatible (C17 6.2.7) but for qualifiers, and for which of two like integers, such as `long`
    /// and `long long`, they name.
    pub fn agree(&self, a: Type, b: Type) -> bool {
        match (a, b) {
            (Type::Int(a), Type::Int(b)) => {
                (a.bits, a.signed, a.is_bool()) == (b.bits, b.signed, b.is_bool())
            }
            (Type::Pointer(a), Type::Pointer(b)) => self.agree(self[a].unqualified, self[b].unqualified),
            (Type::Array(a, m), Type::Array(b, n)) => {
                m.or(n) == n.or(m) && self.agree(self[a].unqualified, self[b].unqualified)
            }
            (Type::Function(a), Type::Function(b)) => {
                let (a, b) = (&self[a], &self[b]);
                self.agree(a.returns, b.returns)
                    && (a.parameters.len(), a.variadic) == (b.parameters.len(), b.variadic)
                    && a.parameters.iter().zip(&b.parameters).all(|(&a, &b)| self.agree(a, b))
            }
            _ => a == b,
        }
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
