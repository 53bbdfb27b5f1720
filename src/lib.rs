//! Decides whether C can be true, is always true, or has undefined behaviour.

// The modules, in the order of the pipeline. Each imports only those before it.
mod source;

mod word;

mod limits;

mod options;

mod syntax;

mod c;

mod interpret;

mod term;

mod rewrite;

mod lower;

mod aig;

mod blast;

mod cnf;

mod diagram;

mod engine;

mod format;

mod report;

mod check;

mod question;

mod pipeline;

mod exercise;

mod link;

#[cfg(any(target_arch = "wasm32", test))]
mod wasm;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use check::{check, evaluate};
pub use interpret::FaultKind;
pub use options::{CharSign, Engine, Format, Mode, Options, Overflow, Rules};
pub use question::{Question, ask};
pub use report::circuit::*;
pub use report::question::*;
pub use report::{
    Answer, Assigned, Call, Difference, Fault, Input, Model, Operand, Operation, Outcome, Place, Refusal,
    RefusalKind, Remark, Report, Round, Stats, Subexpression, Undecided, Value,
};
