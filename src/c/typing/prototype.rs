//! A function's type, with its parameters as they were declared.

use crate::base::source::Span;
use crate::c::syntax::{NodeId, Symbol};
use crate::c::{ExprId, ObjectId, Qualified, SignatureId, Type};

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: Option<(Symbol, Span)>,
    /// An array or a function has become a pointer (C17 6.7.6.3p7).
    pub ty: Qualified,
    /// An array's length here can give the function an input.
    pub written: Type,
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
    /// The lengths in the parameters' types, which a call evaluates.
    pub lengths: Vec<VariableLength>,
    pub behaviour: Behaviour,
}

/// What attributes say about a function.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Behaviour {
    #[default]
    Any,
    /// It writes nothing.
    Pure,
    /// Its value depends only on its arguments.
    Const,
    Noreturn,
}

/// The length of a variable array, which has yet to be evaluated.
#[derive(Clone, Copy)]
pub struct VariableLength {
    pub value: ExprId,
    /// Where it is written. A constant length has no node.
    pub node: Option<NodeId>,
    /// The node whose type it is part of.
    pub owner: NodeId,
    pub element: Type,
    /// It gets the array's count of units.
    pub count: ObjectId,
}

impl Behaviour {
    pub fn named(attribute: &str) -> Option<Behaviour> {
        match attribute.trim_matches('_') {
            "pure" => Some(Behaviour::Pure),
            "const" => Some(Behaviour::Const),
            "noreturn" => Some(Behaviour::Noreturn),
            _ => None,
        }
    }
}
