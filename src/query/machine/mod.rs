//! The questions about a state machine: its properties, its run on given values, and pictures of it.

mod check;
mod pictures;
mod simulate;
mod traces;

pub use check::check;
pub use pictures::{one_step, states};
pub use simulate::simulate;
