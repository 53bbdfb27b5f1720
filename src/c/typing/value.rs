//! What each node of the parse tree turns out to be, for its parent to take.

use super::ctype::CType;
use super::failure::{Checked, invalid};
use super::signature::Parameter;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::{ExprId, ObjectId, StmtId};
use std::ops::Range;

/// What a node has turned out to be.
pub(super) enum Value {
    Nothing,
    Operand(Operand),
    Type(CType),
    Keyword(crate::c::syntax::Keyword),
    /// They are on top of the checker's `specifiers` until the parent is done.
    Specifiers,
    Declarator(Declarator),
    Parameter(Parameter),
    Object(ObjectId),
    Element(Element),
    Designator(Range<u32>),
    Statements(Statements),
}

/// The values of a node's children, taken from the first.
pub(super) struct Children {
    pub values: std::vec::IntoIter<Value>,
    pub span: Span,
}

impl Children {
    /// The grammar puts an expression here.
    pub fn operand(&mut self) -> Checked<Operand> {
        match self.values.next() {
            Some(Value::Operand(operand)) => Ok(operand),
            _ => Err(invalid(self.span, "expected an expression")),
        }
    }

    pub fn operands(&mut self) -> Vec<Operand> {
        self.values
            .by_ref()
            .filter_map(|value| if let Value::Operand(operand) = value { Some(operand) } else { None })
            .collect()
    }

    pub fn is_empty(&self) -> bool {
        self.values.len() == 0
    }
}

/// A checked expression, not yet read if it names cells.
#[derive(Clone)]
pub struct Operand {
    pub form: Form,
    pub ty: CType,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Form {
    Value(ExprId),
    Variable(ObjectId),
    /// What this pointer points at.
    Memory(ExprId),
}

#[derive(Default)]
pub struct Declarator {
    pub name: Option<(Symbol, Span)>,
    /// From the name outward, as one reads them: "array of", "pointer to".
    pub steps: Vec<(Step, Span)>,
}

pub(super) enum Step {
    Pointer {
        restrict: bool,
    },
    Array {
        length: Option<i128>,
        restrict: bool,
    },
    /// None for `()`, which says nothing of the parameters.
    Function(Option<Vec<Parameter>>),
}

#[derive(Clone)]
pub struct Element {
    pub designators: Vec<Range<u32>>,
    pub content: Content,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum Content {
    Operand(Operand),
    /// An index into the checker's `braces`, so that dropping deep braces does not recurse.
    Braces(usize),
}

impl Element {
    pub(super) fn of(value: Option<Value>, span: Span) -> Checked<Element> {
        match value {
            Some(Value::Element(element)) => Ok(element),
            Some(Value::Operand(operand)) => Ok(Element {
                designators: Vec::new(),
                span: operand.span,
                content: Content::Operand(operand),
            }),
            _ => Err(invalid(span, "expected an initialiser")),
        }
    }

    pub fn operand(&self) -> Option<&Operand> {
        if let Content::Operand(operand) = &self.content { Some(operand) } else { None }
    }
}

/// What a statement, a declaration or a label has become.
#[derive(Default)]
pub struct Statements {
    pub list: Vec<StmtId>,
    /// A closing expression statement, held back because a final expression or `({ })` uses its value.
    pub last: Option<(Operand, Span)>,
    pub jumps: Jumps,
    /// They stand in braces with this span.
    pub braces: Option<Span>,
}

/// The first jump of each kind that leaves the statements.
#[derive(Clone, Copy, Default)]
pub struct Jumps {
    pub breaks: Option<Span>,
    pub continues: Option<Span>,
    pub returns: Option<Span>,
}

impl Jumps {
    pub fn or(self, other: Jumps) -> Jumps {
        Jumps {
            breaks: self.breaks.or(other.breaks),
            continues: self.continues.or(other.continues),
            returns: self.returns.or(other.returns),
        }
    }

    pub fn any(self) -> Option<Span> {
        self.breaks.or(self.continues).or(self.returns)
    }

    /// Refuses a `break` or `continue` that has nowhere to go.
    pub(super) fn require_none_loose(self) -> Checked<()> {
        self.breaks.or(self.continues).map_or(Ok(()), |jump| Err(invalid(jump, "this is not inside a loop")))
    }
}

impl Statements {
    pub fn of(stmt: StmtId) -> Statements {
        Statements { list: vec![stmt], ..Statements::default() }
    }
}
