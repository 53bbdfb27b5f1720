//! A function's type, with its parameters as they were declared.

use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{Qualified, SignatureId, Type};

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: Option<(Symbol, Span)>,
    /// An array or a function has become a pointer (C17 6.7.6.3p7).
    pub ty: Qualified,
    /// An array's length here can give the function an input.
    pub written: Type,
    pub span: Span,
}

impl Parameter {
    pub fn is_named(&self, name: Symbol) -> bool {
        self.name.is_some_and(|(own, _)| own == name)
    }
}

#[derive(Clone)]
pub struct Prototype {
    pub signature: SignatureId,
    pub parameters: Vec<Parameter>,
    /// From its specifiers to its name.
    pub span: Span,
}
