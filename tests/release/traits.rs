//! The traits of each public type. The compiler checks these.

use bitproof::*;
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

macro_rules! implement {
    ([$($bounds:tt)*] $($type:ty),*) => {
        const _: () = {
            const fn holds<T: Plain + $($bounds)*>() {}
            $(holds::<$type>();)*
        };
    };
}

implement!([Copy + Eq + Hash + Display + Serialize + DeserializeOwned + clap::ValueEnum]
    CharSign, Engine, Format, Mode, Overflow, Rules);
implement!([Copy + Ord + Hash + Serialize] FaultKind);
implement!([Copy + Eq + Serialize] Answer, Matched, Matching, Outcome, RefusalKind, Side);
implement!([Eq + Serialize]
    Assigned, Axis, Call, Decision, Diagram, Difference, DifferingOutput, Fault, Input, Interval, Operand, Operation,
    Picture, Place, Refusal, Remark, Round, Subexpression, TruthTable, Undecided, Value, Widths);
implement!([PartialEq + Serialize] Estimate, Options, Stats);
implement!([Default + Serialize] CircuitFindings, Options, QuestionFindings, Report, Stats);
implement!([DeserializeOwned] Options);
implement!([Eq + DeserializeOwned] Question);
