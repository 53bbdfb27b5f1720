//! Sets of states as decision diagrams, and the fixed points of temporal logic on them.

mod algebra;
mod bdd;
mod bed;
mod ctl;
mod fixed_point;
mod order;
mod relation;
mod walk;

pub use algebra::{Sets, unless_too_large};
pub use bdd::Diagrams;
pub use bed::Expressions;
pub use ctl::Labelling;
pub use fixed_point::fair_states;
pub use walk::{fair_run, reach_backward};
