//! SAT solvers behind one interface, and the proofs that they write.
//!
//! Nothing here knows of terms or gates: a literal's node is its variable's DIMACS number.

mod cdcl;
pub mod exchange;
#[cfg(feature = "cli")]
mod external;
mod learnt;
pub mod proof;
mod solver;
pub mod stepper;
#[cfg(test)]
mod tests;
mod varisat;

pub use cdcl::{Cdcl, Style};
#[cfg(feature = "cli")]
pub use external::External;
pub use solver::Solver;
pub use varisat::Varisat;
