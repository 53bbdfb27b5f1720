//! From the IR to terms, by running it on symbolic inputs with loops and calls unrolled.
//!
//! The result is a value and a list of [events](event::Event): the faults, failed assumptions and cuts that can end a run
//! early, each with its condition. A run ends at the first event that holds, so every term that is made
//! after an event need only be right where that event does not hold.
//!
//! For a proof by induction, [`lower_with_cuts`] runs one round of each loop from any state instead.

mod annotation;
mod arithmetic;
mod bounds;
mod builtin;
mod call;
mod control;
mod cut;
mod cuts;
mod event;
mod facts;
mod float;
mod group;
mod guess;
mod history;
mod input;
mod library;
mod lowered;
mod machine;
mod memory;
mod observe;
mod offset;
mod operation;
mod order;
mod path;
mod plan;
mod promise;
mod quantifier;
mod restrict;
mod rounds;
mod sequence;
mod stack;
mod store;
mod string;
mod target;
mod trie;
mod value;

pub use bounds::{Bounds, MAX_STEPS};
pub use cut::lower_with_cuts;
pub use cuts::{CutKind, CutProgram};
pub use event::{Cause, End, Gap, first_events, outcome};
pub use lowered::{Findings, Input, LastByte, Lazy, Lowered, Observation, Widths};
pub use machine::lower;
