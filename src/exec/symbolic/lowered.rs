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

impl Input {
    /// It has its value before the run starts. Those come first.
    pub fn is_initial(&self) -> bool {
        self.fresh.is_none() && self.lazy.is_none()
    }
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

/// Something that a run does to the world.
#[derive(Clone, Debug)]
pub struct Observation {
    pub guard: Term,
    /// The function that is called.
    pub function: String,
    /// Its arguments that are text or null.
    pub texts: Vec<Option<Vec<u8>>>,
    pub numbers: Vec<Term>,
    /// It has other arguments too, which are not compared.
    pub is_opaque: bool,
}

/// One byte of an object at the end of a run.
#[derive(Clone, Copy, Debug)]
pub struct LastByte {
    pub object: ObjectId,
    /// In 64 bits.
    pub size: Term,
    pub is_alive: Term,
    pub value: Term,
    /// Which of its bits are initialised.
    pub defined: Term,
}

/// What a caller can see of a run, beside its value and its inputs.
#[derive(Clone, Debug, Default)]
pub struct Observed {
    /// Of functions with no body. Like `prints`, they are in the order of time along any one run.
    pub calls: Vec<Observation>,
    pub prints: Vec<Observation>,
    /// Those of mathematical functions, each with its value.
    pub applications: Vec<(Observation, Term)>,
    /// The offset of the `last_bytes`. It is an input, so they stand for all bytes.
    pub probe: Option<Term>,
    pub last_bytes: Vec<LastByte>,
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
    /// It is empty unless the run is compared with another.
    pub observed: Observed,
    /// When a run prints to a file, or writes a `volatile` object.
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
