//! SAT sweeping (Mishchenko and others, "FRAIGs"): the graph is copied gate by gate, and a gate
//! that is proved equal to an earlier node is replaced by it. Simulation proposes the pairs, and
//! each counterexample goes back into the simulation.

mod classes;
mod method;
mod pass;
mod prover;
mod window;

pub use method::{EFFORT_GROWTH, FIRST_EFFORT, Sweeping, sweep_until_decided};
pub use pass::{Sweep, Swept, merge_equal_nodes};
pub use prover::Prover;
