//! Systems that go round and round, and the search for their invariants.
//!
//! Lemmas are guessed from the states that runs come to, and those that a proof needs are kept if they are inductive.
//! Nothing that finds them is trusted: a proof is what [`check`] confirms.

mod check;
mod clauses;
mod guess;
mod harvest;
mod hull;
mod infer;
mod language;
mod leap;
mod lemma;
mod prover;
mod refute;
mod runs;
mod sharpen;
mod simulate;
mod spelling;
mod stimulus;
mod tape;
mod termination;
mod vocabulary;

pub use check::unaided_failure;
pub use clauses::{Goal, System};
pub use prover::{Invariant, Outcome, Prover};
pub use simulate::{Run, Watch};
