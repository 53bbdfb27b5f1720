#![doc = include_str!("../docs/rust.md")]
#![warn(missing_docs)]
// Some of each stage serves only the command. Dead code is found in the build that has everything.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// The modules, in the order of the pipeline. Each imports only those before it.
mod source;

mod word;

mod limits;

mod options;

mod syntax;

mod c;

mod ir;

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

// Only JavaScript calls it, but it is built everywhere so that it is checked and tested everywhere.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod wasm;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "extended")]
pub use check::equiv;
pub use check::{check, evaluate};
pub use ir::FaultKind;
pub use options::{CharSign, Engine, Format, Mode, Options, Overflow, Rules};
pub use question::{Question, ask};
pub use report::circuit::{CircuitFindings, DifferingOutput, Matched, Matching, Side};
pub use report::question::{
    Axis, Decision, Diagram, Estimate, Interval, Picture, QuestionFindings, TruthTable, Widths,
};
pub use report::{
    Answer, Assigned, Call, Difference, Fault, Input, Model, Operand, Operation, Outcome, Place, Refusal,
    RefusalKind, Remark, Report, Round, Stats, Subexpression, Undecided, Value,
};
