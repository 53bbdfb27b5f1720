//! A function's result and parameters.

use super::ctype::CType;
use super::failure::{Checked, Failure};
use crate::base::source::{Error, Span};
use crate::c::syntax::Symbol;

#[derive(Clone)]
pub struct Parameter {
    pub name: Option<(Symbol, Span)>,
    /// As written, so an array has not decayed. `main` may have one that is outside the language.
    pub ty: Result<CType, Error>,
}

impl Parameter {
    pub fn is_named(&self, name: Symbol) -> bool {
        self.name.is_some_and(|(own, _)| own == name)
    }
}

#[derive(Clone)]
pub struct Signature {
    pub returns: CType,
    /// None for a prototype with empty parentheses.
    pub parameters: Option<Vec<Parameter>>,
}

impl Signature {
    pub fn parameters(&self) -> &[Parameter] {
        self.parameters.as_deref().unwrap_or_default()
    }

    /// The parameters' types as written.
    pub(super) fn types(&self) -> Checked<Vec<CType>> {
        self.parameters().iter().map(|parameter| parameter.ty.clone().map_err(Failure::deferred)).collect()
    }

    pub fn agrees_with(&self, other: &Signature) -> bool {
        let agree = |(a, b): (&Parameter, &Parameter)| match (&a.ty, &b.ty) {
            (Ok(a), Ok(b)) => a.decayed().agrees_with(&b.decayed()),
            (a, b) => a.is_err() && b.is_err(),
        };
        let (own, others) = (self.parameters(), other.parameters());
        self.returns.agrees_with(&other.returns)
            && own.len() == others.len()
            && own.iter().zip(others).all(agree)
    }
}
