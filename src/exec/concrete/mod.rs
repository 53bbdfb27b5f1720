//! Runs the IR on one input, to replay a witness and explain it.
//!
//! It works out values and faults with no code of the symbolic executor's, so that each checks the other. Calls and
//! regions are kept on stacks of its own, so their depth costs heap and never the native stack.

mod arithmetic;
mod builtin;
mod call;
mod fault;
mod library;
mod loops;
mod machine;
mod memory;
mod operation;
mod order;
mod quantifier;
mod record;
mod region;

pub use fault::Fault;
pub use machine::run;
pub use record::Record;

use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::StmtId;

/// What a run cannot work out alone.
pub trait World {
    /// The next input: first the cells of the entry's inputs, then each `nondet` call and volatile read.
    fn input(&mut self, bits: u32) -> Result<Word, Error>;

    /// The truth of a quantifier with too many values to try. Outermost ones are numbered from 0 as the run meets them.
    fn quantifier(&mut self, number: usize) -> Result<bool, Error>;
}

/// What to look out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watch {
    Ending,
    /// Also for a loop that comes back to an earlier state, which costs copies of the memory.
    Repeats,
}

#[derive(Clone, Debug)]
pub enum Ending {
    /// With the value of the final expression, if there is one.
    Value(Option<Word>),
    /// At this `exit` or `abort`.
    Exited(Span),
    Fault(Box<Fault>),
    /// At this assumption.
    Dropped(Span),
    /// C leaves open the order of two calls that conflict.
    Unordered,
    /// At a library call whose effect is not modelled.
    Unmodelled,
    /// This loop repeats a state.
    Endless(StmtId),
    /// The work allowed is spent.
    Unfinished,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub ending: Ending,
    pub record: Record,
    /// What each cell of the entry's inputs holds at the end.
    pub final_inputs: Vec<Word>,
    /// The first `>>` of a negative value, which C leaves to the implementation.
    pub negative_shift: Option<Span>,
    /// The first quantifier whose truth came from the [`World`].
    pub trusted_quantifier: Option<Span>,
}
