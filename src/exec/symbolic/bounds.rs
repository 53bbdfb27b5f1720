//! How far loops and calls may be unrolled, and how far they have been.

use super::path::Path;
use super::store::Store;
use crate::base::options::QuestionOptions;
use crate::base::source::Error;
use crate::ir::Loop;
use crate::term::{Term, Terms};

/// Says whether a condition has been proved impossible, so that unrolling can stop.
pub type Refuter<'a> = &'a mut dyn FnMut(&Terms, Term) -> Result<bool, Error>;

/// The most operations, statements and copied cells, with loops and calls unrolled.
pub const MAX_STEPS: usize = 50_000_000;
const STEPS_OF_A_PARTIAL_RUN: usize = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The rounds of a loop or a recursion whose condition depends on the inputs.
    pub unroll: u32,
    /// The rounds of a loop such as `while (1)`, where what happens inside depends on the inputs.
    pub open: u32,
    /// The steps after which all rounds and calls are cut off, long before a limit would refuse the input.
    pub partial: Option<usize>,
    /// The runs in which one of the [sizes](crate::c::Program::sizes) is greater are left out.
    pub size: Option<u32>,
    /// Where C leaves open the order of calls, only the runs that take them as they are written are followed.
    pub in_written_order: bool,
}

impl Bounds {
    pub fn of(options: &QuestionOptions) -> Bounds {
        Bounds { partial: None, ..Bounds::partial(options.unroll) }
    }

    pub fn partial(unroll: u32) -> Bounds {
        Bounds {
            unroll,
            open: unroll,
            partial: Some(STEPS_OF_A_PARTIAL_RUN),
            size: None,
            in_written_order: false,
        }
    }
}

pub(super) struct Unrolling<'a> {
    pub bounds: Bounds,
    pub refuter: Refuter<'a>,
    pub steps: usize,
    pub charged: usize,
    pub counted: u64,
    /// What the assumptions and exits so far, and the way into the quantifier in progress, say of the runs.
    pub context: Term,
}

impl<'a> Unrolling<'a> {
    pub fn new(bounds: Bounds, refuter: Refuter<'a>) -> Unrolling<'a> {
        Unrolling { bounds, refuter, steps: 0, charged: 0, counted: 0, context: Term::TRUE }
    }
}

/// How far a loop has got since it was last entered.
pub(super) struct Rounds {
    pub begun: u32,
    /// Those that count towards the bound.
    pub counted: u32,
    /// The path, and the count of events, when the last round began.
    pub last: (Path, usize),
    /// The memory, and the count of inputs, at the last round whose number was a power of two.
    pub snapshot: Option<(Store, usize)>,
    /// The cut that runs come back to, once one has been made.
    pub cut: Option<usize>,
    /// Its annotation is being evaluated again after the cut, and is known to hold.
    pub is_assuming: bool,
}

impl Rounds {
    pub fn new(of: &Loop) -> Rounds {
        Rounds {
            begun: 0,
            counted: u32::from(of.open || !of.test_first),
            last: (Path::DEAD, 0),
            snapshot: None,
            cut: None,
            is_assuming: false,
        }
    }
}
