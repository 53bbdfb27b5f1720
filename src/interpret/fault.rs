//! The ways in which a run can be undefined.

use crate::c::ExprId;
use crate::source::Span;
use crate::word::Word;
use serde::Serialize;

/// The rule that a fault breaks.
///
/// ```
/// let report = bitproof::check("unsigned f(int n) { return 1u << n; }", &Default::default());
/// assert_eq!(report.fault.unwrap().kind, bitproof::FaultKind::ShiftCount);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FaultKind {
    /// The exact result of a signed operation does not fit its type.
    SignedOverflow,
    /// Division or remainder by zero.
    DivisionByZero,
    /// A shift count is negative, or not below the width of the promoted left operand.
    ShiftCount,
    /// A negative value is shifted in a direction that the rules leave undefined.
    NegativeShift,
    /// An index or a pointer leaves its object.
    OutOfBounds,
    /// A local is read before it has a value.
    Uninitialised,
    /// The value of a function that ended without `return` is used.
    MissingReturn,
    /// A write is unsequenced with another access to the same object.
    Unsequenced,
    /// An `assert` fails.
    Assertion,
    /// A builtin is called outside its domain.
    BuiltinDomain,
    /// `__builtin_unreachable()` is reached.
    Unreachable,
    /// An object is used through a pointer after its life has ended.
    DanglingPointer,
    /// Pointers into two objects are ordered or subtracted.
    UnrelatedPointers,
    /// A constant or a string literal is written.
    WriteToConstant,
    /// An object is read or written through a pointer to a type that it does not have.
    WrongType,
    /// A function of the C library is called outside its contract.
    LibraryCall,
}

/// An operation that went wrong, and where the run then stood.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub expr: ExprId,
    pub message: String,
    /// Of C17.
    pub clause: Option<&'static str>,
    pub operands: Vec<(ExprId, Word)>,
    /// The result that did not fit, in decimal.
    pub exact: Option<String>,
    /// The other access, or the declaration of the object.
    pub related: Option<Span>,
    /// The `exit` or assumption in another operand that would have ended the run, had that operand come first.
    pub precedes: Option<Span>,
    /// Each call in progress with its arguments, its depth and its place, innermost first.
    pub calls: Vec<(String, u32, Span)>,
    /// The head of each loop in progress and its round, innermost first.
    pub loops: Vec<(Span, u32)>,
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
            exact: None,
            related: None,
            precedes: None,
            calls,
            loops,
        })
    }

    pub(super) fn against(mut self: Box<Fault>, clause: &'static str) -> Box<Fault> {
        self.clause = Some(clause);
        self
    }

    pub(super) fn beside(mut self: Box<Fault>, related: Span) -> Box<Fault> {
        self.related = Some(related);
        self
    }
}
