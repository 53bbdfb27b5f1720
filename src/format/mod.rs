//! File formats other than C: reading them, writing them, and telling them apart.

pub mod circuit;
mod decode;
mod detect;
pub mod dimacs;
mod export;
pub mod logic;
pub mod open_psa;
pub mod smtlib;
pub mod smv;
#[cfg(test)]
mod tests;
mod text;
pub mod trace;

pub use decode::to_text;
pub use detect::{detect, of_extension};
pub use export::{Export, Exported, GOAL, Graph, Writer, caveat_comment, named_clauses, port_names};
pub use text::check_length;
