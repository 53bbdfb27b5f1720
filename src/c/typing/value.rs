//! What each node of the parse tree turns out to be, for its parent to take.

use super::failure::{Checked, invalid};
use super::prototype::{Parameter, VariableLength};
use crate::base::source::Span;
use crate::c::syntax::{Keyword, NodeId, Symbol};
use crate::c::{ExprId, ObjectId, Part, Qualified, Qualifiers, StmtId, Type};
use std::ops::Range;

/// What a node has turned out to be.
pub(super) enum Value {
    Nothing,
    Operand(Operand),
    Type(Qualified),
    Keyword(Keyword),
    Modifiers(Modifiers),
    Members(Vec<Member>),
    /// They are on top of the checker's `specifiers` until the parent is done.
    Specifiers,
    Declarator(Declarator),
    Parameter(Parameter),
    Object(ObjectId),
    Element(Element),
    Designator(Designator),
    /// Of `_Generic`: its type, unless it is the `default`.
    Association(Option<Qualified>, Operand),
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

    pub fn next_if(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Option<Value> {
        self.values.as_slice().first().is_some_and(is_wanted).then(|| self.values.next())?
    }

    /// The qualifiers and attributes that come next.
    pub fn modifiers(&mut self) -> Modifiers {
        let mut all = Modifiers::default();
        while let Some(&Value::Modifiers(next)) = self.values.as_slice().first() {
            all = all.or(next);
            self.values.next();
        }
        all
    }

    /// All that come before the attributes.
    pub fn members(&mut self) -> Vec<Member> {
        let mut all = Vec::new();
        while let Some(value) = self.next_if(|value| !matches!(value, Value::Modifiers(_))) {
            if let Value::Members(members) = value {
                all.extend(members);
            }
        }
        all
    }

    pub fn designators(&mut self) -> impl Iterator<Item = Designator> {
        let values = self.values.by_ref();
        values.filter_map(
            |value| if let Value::Designator(designator) = value { Some(designator) } else { None },
        )
    }

    pub fn is_empty(&self) -> bool {
        self.values.len() == 0
    }
}

/// A checked expression, not yet read if it is a place.
#[derive(Clone)]
pub struct Operand {
    pub form: Form,
    /// An array has not decayed.
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone)]
pub enum Form {
    Value(ExprId),
    Place(Place),
    Address(Place),
}

/// An lvalue: an object, or a part of one.
#[derive(Clone)]
pub struct Place {
    pub base: Base,
    pub base_type: Qualified,
    pub base_span: Span,
    /// Each with the type and the span of the place so far.
    pub projections: Vec<(Projection, Qualified, Span)>,
}

#[derive(Clone, Copy)]
pub enum Base {
    Object(ObjectId),
    /// What this pointer points at.
    Pointee(ExprId),
}

#[derive(Clone, Copy)]
pub enum Projection {
    Index(ExprId),
    Member(Selection),
}

/// A member, and where it is in its record.
#[derive(Clone, Copy)]
pub struct Selection {
    pub part: Part,
    pub align: u32,
    pub in_union: bool,
    /// No other member lies after it.
    pub is_last: bool,
}

impl Place {
    pub fn new(base: Base, base_type: Qualified, base_span: Span) -> Place {
        Place { base, base_type, base_span, projections: Vec::new() }
    }

    pub fn project(mut self, projection: Projection, ty: Qualified, span: Span) -> Place {
        self.projections.push((projection, ty, span));
        self
    }

    pub fn ty(&self) -> Qualified {
        self.projections.last().map_or(self.base_type, |&(_, ty, _)| ty)
    }

    /// The member that it is, if it is one.
    pub fn selection(&self) -> Option<Selection> {
        if let Some(&(Projection::Member(selection), ..)) = self.projections.last() {
            Some(selection)
        } else {
            None
        }
    }
}

impl From<Place> for Operand {
    fn from(place: Place) -> Operand {
        let span = place.projections.last().map_or(place.base_span, |&(.., span)| span);
        Operand { ty: place.ty().unqualified, form: Form::Place(place), span }
    }
}

impl Operand {
    /// The variable or the string literal that it is the whole of.
    pub fn object(&self) -> Option<ObjectId> {
        match &self.form {
            Form::Place(Place { base: Base::Object(object), projections, .. }) if projections.is_empty() => {
                Some(*object)
            }
            _ => None,
        }
    }
}

/// Qualifiers, and the attributes that change a layout.
#[derive(Clone, Copy, Default)]
pub struct Modifiers {
    pub qualifiers: Qualifiers,
    pub packed: bool,
    /// The greatest that is asked for, which is what a member gets.
    pub aligned: Option<u32>,
    /// The last, which is what GCC gives a type.
    pub last_aligned: Option<u32>,
    /// The limit of `#pragma pack`.
    pub pack: Option<u32>,
}

impl Modifiers {
    pub fn or(self, other: Modifiers) -> Modifiers {
        Modifiers {
            qualifiers: self.qualifiers.or(other.qualifiers),
            packed: self.packed || other.packed,
            aligned: self.aligned.max(other.aligned),
            last_aligned: other.last_aligned.or(self.last_aligned),
            pack: self.pack.or(other.pack),
        }
    }
}

/// A member of a `struct` or `union`, before it has its place.
pub struct Member {
    pub name: Option<Symbol>,
    pub ty: Qualified,
    /// That of a bit-field.
    pub width: Option<u32>,
    pub modifiers: Modifiers,
    pub span: Span,
}

#[derive(Clone)]
pub enum Designator {
    /// `[i]`, or GNU C's `[first ... last]`.
    Indices(Range<u32>),
    Member(Symbol),
}

#[derive(Default)]
pub struct Declarator {
    pub name: Option<(Symbol, Span)>,
    /// From the name outward, as one reads them: "array of", "pointer to".
    pub steps: Vec<(Step, Span)>,
}

pub(super) enum Step {
    Pointer(Modifiers),
    Array {
        length: Length,
        qualifiers: Qualifiers,
    },
    Function {
        /// None for `()`, which says nothing of them.
        parameters: Option<Vec<Parameter>>,
        variadic: bool,
        lengths: Vec<VariableLength>,
    },
}

/// What stands between an array's brackets.
#[derive(Clone, Copy)]
pub enum Length {
    Unknown,
    Constant(i128),
    /// With the node that it was made from.
    Variable(ExprId, NodeId),
}

#[derive(Clone)]
pub struct Element {
    pub designators: Vec<Designator>,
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
