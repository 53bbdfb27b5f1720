//! DRAT proofs that clauses have no model: their steps, and a checker.

mod checker;
mod lemmas;

pub use checker::Checker;
pub use lemmas::{Lemmas, Step};
