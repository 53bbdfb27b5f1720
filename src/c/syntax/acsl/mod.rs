//! Annotations in ACSL, as tokens of C.
//!
//! Each clause becomes a call whose name starts with `\`, so no source can make one. `typing/annotation.rs` gives those
//! their meaning. `clause` takes comments apart, `formula` translates conditions, and `place` puts them where they
//! are evaluated.

mod clause;
mod formula;
mod place;
mod writer;

pub use place::translate;
