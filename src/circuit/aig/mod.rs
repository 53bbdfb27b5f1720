//! And-inverter graphs: every function as two-input conjunctions and negated edges.

mod cone;
mod copy;
mod graph;
mod lit;
mod optimise;
mod shape;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod two_level;

pub use cone::Values;
pub use copy::{Copied, apply_two_level_rules};
pub use graph::{Aig, Node};
pub use lit::Lit;
pub use optimise::{GATE_WORK as OPTIMISE_GATE_WORK, optimise, rewrite_cuts};
pub use shape::Shape;
pub use two_level::RuleCounts;
