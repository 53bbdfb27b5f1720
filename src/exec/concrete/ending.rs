//! How a run ends.

use super::fault::Fault;
use crate::base::features::Missing;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::StmtId;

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

/// Why the machine does not go on to the next instruction.
pub(super) enum Halt {
    End(Ending),
    Error(Error),
}

impl From<Box<Fault>> for Halt {
    fn from(fault: Box<Fault>) -> Halt {
        Halt::End(Ending::Fault(fault))
    }
}

impl From<Missing> for Halt {
    fn from(missing: Missing) -> Halt {
        Halt::Error(missing.into())
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Error(error)
    }
}
