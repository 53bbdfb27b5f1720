//! The cuts that a lowering has made.

use super::offset::Offset;
use super::path::Path;
use super::plan::{Plan, Point, Shape, Spot};
use super::store::Store;
use super::target::{Key, Target};
use super::value::Contents;
use crate::base::source::Span;
use crate::c::ExprId;
use crate::term::Term;
use crate::term::horn::Horn;

/// What a lowering with cuts gives beside its terms.
#[derive(Default)]
pub struct CutProgram {
    pub horn: Horn,
    /// One for each predicate.
    pub cuts: Vec<Cut>,
    /// One for each site.
    pub moments: Vec<Moment>,
}

/// Where a predicate holds.
#[derive(Clone, Copy)]
pub struct Cut {
    pub kind: CutKind,
    /// The head of the loop, or the name of the function.
    pub span: Span,
    pub is_library: bool,
    /// It is a loop that no condition could end, only jumps.
    pub is_open: bool,
    /// The clauses of the loop's annotation.
    pub given: Option<ExprId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CutKind {
    Loop,
    Call,
    Return,
}

/// How many events and inputs come before a site.
#[derive(Clone, Copy)]
pub struct Moment {
    pub events: usize,
    pub inputs: usize,
}

/// How a parameter of a predicate is read from a state.
#[derive(Clone)]
pub(super) enum Component {
    /// Of this width.
    Number(Spot, u32),
    IsDefined(Spot),
    /// Whether a pointer has a target like this one.
    PointsAt(Spot, Target),
    /// The index of that target's offset.
    Index(Spot, Target),
    /// How many elements from the start of a block are initialised, as the index of an offset like this one.
    Prefix(Key, Offset),
    Byte(Key, Offset),
}

/// The state at a cut, which stands for that at the start of any round.
#[derive(Clone)]
pub(super) struct Head {
    pub point: Point,
    pub predicate: usize,
    pub shape: Shape,
    pub components: Vec<Component>,
    pub path: Path,
    pub store: Store,
    /// How many objects are on the stack.
    pub living: u32,
    /// The clock of [`Order`](super::order::Order).
    pub since: u32,
}

/// An access in a round, which the operands that come after its loop may conflict with.
pub(super) struct RoundAccess {
    pub key: Key,
    pub writes: bool,
    pub time: u32,
    pub expr: ExprId,
}

#[derive(Default)]
pub(super) struct Cuts {
    pub is_on: bool,
    pub plan: Plan,
    /// The plan did not cover this lowering, which is therefore of no use.
    pub has_grown: bool,
    /// No plan can.
    pub has_failed: bool,
    pub made: CutProgram,
    pub heads: Vec<Head>,
    pub accesses: Vec<RoundAccess>,
    /// The variables that stand for all values of a quantifier, and for each that the clauses in progress have
    /// used the depth of calls there.
    pub ghosts: Vec<Term>,
    pub ghosts_in_use: Vec<usize>,
    /// The clause in progress has a loop over instances, which must not be cut.
    pub has_instances: bool,
    /// Those that stand for the values which are assumed to exist.
    pub skolems: Vec<Term>,
    /// The length that each string has been given, by its block and its start.
    pub lengths: Vec<(Contents, Offset, Term)>,
}
