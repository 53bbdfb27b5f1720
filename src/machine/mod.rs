//! State machines: which states they reach, and whether their runs meet a temporal formula.
//!
//! Every trace is replayed by [`Machine::accepts`] before it is returned, and every inductive invariant is checked apart.

mod decide;
mod design;
mod follow;
mod formula;
mod model;
mod oracle;
mod safety;
mod sets;
mod states;
mod tableau;
#[cfg(test)]
mod tests;
mod trace;
mod unrolling;
mod words;

pub use decide::{Checker, Decision, Doubt};
pub use design::{Claim, Design, Property, Reading, Role, Signal};
pub use follow::follow;
pub use formula::{Formula, Node};
pub use model::{Machine, Register, Step};
pub use states::{MAX_DRAWN_STATES, StateGraph};
pub use trace::Trace;
pub use words::Lowering;
