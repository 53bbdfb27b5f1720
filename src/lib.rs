#![doc = include_str!("../docs/rust.md")]
#![warn(missing_docs)]
// Some of each stage serves only the command. Dead code is found in the build that has everything.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// The modules, in the order of the pipeline. Each imports only those before it.
mod base;

mod c;

mod ir;

mod term;

mod exec;

mod circuit;

mod sat;

mod solve;

mod system;

mod machine;

mod format;

mod report;

mod query;

mod shell;

pub use base::fault::FaultKind;
pub use base::options::{
    Aliasing, CharSign, Endian, Engine, Format, Malloc, Mode, NormalForm, Overflow, Rules, Uninitialised,
    Volatile,
};
pub use report::circuit::{CircuitFindings, DifferingOutput, Matched, Matching, Side};
pub use report::cuts::{Cuts, Event};
pub use report::fix::Fix;
pub use report::machine::{MachineFindings, Property, Signal};
pub use report::question::{
    Axis, Column, Decision, Diagram, Estimate, Frame, Interval, Picture, QuestionFindings, TruthTable, Widths,
};
pub use report::why::{Premise, Rewriting, Step, Why};
pub use report::{
    Answer, Assigned, Binding, Call, Difference, Fault, Holds, Input, Invariant, Model, Object, Operand,
    Operation, Outcome, Place, Refusal, RefusalKind, Remark, Report, Round, Stats, Subexpression, Undecided,
    Value,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use shell::cli;
#[cfg(feature = "extended")]
pub use shell::library::equiv;
pub use shell::library::{Options, Question, ask, check, evaluate};
