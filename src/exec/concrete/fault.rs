//! A fault, with all that explains it.

use super::pointed::Pointed;
use crate::base::fault::FaultKind;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{ExprId, ObjectId};

/// An operation that went wrong, and where the run then stood.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub expr: ExprId,
    pub message: String,
    /// Of C17.
    pub clause: Option<String>,
    pub operands: Vec<(ExprId, Word)>,
    /// The operands that are pointers.
    pub pointers: Vec<(ExprId, Pointed)>,
    pub extent: Option<Extent>,
    /// The result that did not fit, in decimal.
    pub exact: Option<String>,
    /// The other access, or the declaration of the object.
    pub related: Option<Span>,
    /// The call that freed the block.
    pub freed: Option<Span>,
    /// The `exit` or assumption in another operand that would have ended the run, had that operand come first.
    pub precedes: Option<Span>,
    /// Each call in progress with its arguments, its depth and its place, innermost first.
    pub calls: Vec<(String, u32, Span)>,
    /// The head of each loop in progress and its round, innermost first.
    pub loops: Vec<(Span, u32)>,
}

/// The object that a fault is about, and where in it the operation aimed.
#[derive(Clone, Debug)]
pub struct Extent {
    pub object: ObjectId,
    /// The [number](super::Seen::number) of its life.
    pub life: u64,
    pub name: String,
    pub offset: i128,
    pub size: u64,
}

impl Fault {
    pub(super) fn new(kind: FaultKind, expr: ExprId, message: String) -> Box<Fault> {
        let (operands, calls, loops) = Default::default();
        Box::new(Fault {
            kind,
            expr,
            message,
            clause: None,
            operands,
            pointers: Vec::new(),
            extent: None,
            exact: None,
            related: None,
            freed: None,
            precedes: None,
            calls,
            loops,
        })
    }

    pub(super) fn against(mut self: Box<Fault>, clause: &str) -> Box<Fault> {
        self.clause = Some(clause.into());
        self
    }

    pub(super) fn beside(mut self: Box<Fault>, related: Span) -> Box<Fault> {
        self.related = Some(related);
        self
    }
}
