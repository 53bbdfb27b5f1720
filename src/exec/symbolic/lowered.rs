//! What a symbolic run gives.

use super::event::Event;
use crate::base::fault::FaultKind;
use crate::base::source::Span;
use crate::c::{ExprId, Number, ObjectId};
use crate::term::{Term, Terms};
use rustc_hash::FxHashSet;

/// How many bits an input takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Widths {
    /// One, if it is only used as a truth value.
    Narrow,
    /// All those of its type.
    Whole,
}

#[derive(Clone, Debug)]
pub struct Input {
    pub name: String,
    pub ty: Number,
    pub variable: Term,
    /// For a `nondet` call or a volatile read, the condition under which a run reads it, an older term than the variable.
    pub fresh: Option<Term>,
    /// That call or read.
    pub read_by: Option<ExprId>,
    pub lazy: Option<Lazy>,
}

/// An input that belongs to one life of an object. A run may read it at any time, and more than once.
#[derive(Clone, Copy, Debug)]
pub struct Lazy {
    pub object: ObjectId,
    /// How many lives of the object the run has begun before, or -1 if it does not begin this one. Like the offset, it
    /// is older than the variable.
    pub ordinal: Term,
    /// Of its bytes, in 64 bits. With none, the input is the object's address.
    pub offset: Option<Term>,
    /// What the run sees. That is the variable, but for the bytes that an earlier input has given.
    pub value: Term,
    /// Where this is false, the input is no part of the object.
    pub is_valid: Term,
}

/// What lowering found, besides the terms, the inputs and the value.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// Along any one run, in the order of time.
    pub events: Vec<Event>,
    /// With `all_faults`, each check that was made, even if it could not fail.
    pub checks: FxHashSet<(ExprId, FaultKind)>,
    /// Each signed `>>`, and when it shifts a negative value.
    pub negative_shifts: Vec<(ExprId, Term)>,
    /// Each outermost quantifier: when it is reached, and its truth.
    pub quantifiers: Vec<(Term, Term)>,
    /// The object of each block that may leak, and when it does.
    pub leaks: Vec<(ObjectId, Term)>,
    /// When a run prints, or writes a `volatile` object.
    pub output: Vec<Term>,
    /// What each scalar of the entry's inputs holds at the end, for the runs that get there.
    pub final_inputs: Vec<Term>,
    /// If the final expression is `p => q`, the truth of `p`.
    pub premise: Option<Term>,
    /// Whether [`Bounds::partial`](super::Bounds::partial) took effect.
    pub cut_short: bool,
    /// From each count of terms up to the next, the operation that made them.
    pub origins: Vec<(u32, Option<Span>)>,
}

impl Findings {
    /// The operation whose lowering first made a term. What joins the paths of statements has none.
    pub fn origin(&self, term: Term) -> Option<Span> {
        let at = self.origins.partition_point(|&(end, _)| end as usize <= term.index());
        self.origins.get(at)?.1
    }
}

pub struct Lowered {
    pub terms: Terms,
    pub inputs: Vec<Input>,
    /// Of the final expression, if there is one and a run can get to its end.
    pub value: Option<Term>,
    pub findings: Findings,
}
