//! The tree of a program. Names and constants are kept as their places in the text.

use crate::base::source::Span;
use smallvec::SmallVec;
use std::ops::{Index, Range};

/// An expression's index. Operands come before their users.
pub type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    Word,
    Truth(bool),
    Member(Span),
    Index,
    Slice,
    Call(Span),
    /// By its spelling. `A [ p U q ]` is `AU`.
    Operator(&'static str),
    /// Conditions and their values in turn. An odd one at the end is the value when none holds.
    Choice,
    Set,
    Array,
}

pub struct Expression {
    pub kind: Kind,
    pub operands: SmallVec<[Id; 2]>,
    pub span: Span,
    /// It has a temporal operator.
    pub is_temporal: bool,
}

#[derive(Default)]
pub struct Tree(pub Vec<Expression>);

impl Kind {
    pub fn is_temporal(self) -> bool {
        matches!(self, Kind::Operator(sign) if sign.starts_with(|first: char| first.is_ascii_uppercase()))
    }
}

impl Tree {
    pub fn add(&mut self, kind: Kind, operands: impl IntoIterator<Item = Id>, place: Range<usize>) -> Id {
        let operands: SmallVec<[Id; 2]> = operands.into_iter().collect();
        let is_temporal = kind.is_temporal() || operands.iter().any(|&operand| self[operand].is_temporal);
        self.0.push(Expression { kind, operands, span: Span::new(place.start, place.end), is_temporal });
        self.0.len() - 1
    }
}

impl Index<Id> for Tree {
    type Output = Expression;

    fn index(&self, id: Id) -> &Expression {
        &self.0[id]
    }
}

pub struct Module {
    pub name: Span,
    pub parameters: Vec<Span>,
    pub items: Vec<Item>,
}

pub enum Item {
    Variable(Storage, Span, Type),
    Define(Id, Id),
    Assign(Id, Id),
    Constant(Span),
    Constraint(Section, Id),
    Compassion(Id, Id),
    Specification(Logic, Id),
    Compute(Span),
    /// `ISA`.
    Include(Span),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    State,
    Input,
    Frozen,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Init,
    Invar,
    Trans,
    Fairness,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Logic {
    Ctl,
    Ltl,
    Invariant,
}

pub struct Type {
    /// The ranges of the arrays that it is in, the outermost first.
    pub dimensions: Vec<Id>,
    pub element: Element,
}

pub enum Element {
    Boolean,
    /// Whether it is signed, and its width.
    Word(bool, Id),
    Process(Id),
    /// A range, an enumeration or a module, each of which looks like an expression.
    Written(Id),
}
