//! File formats other than C: reading them, writing them, and telling them apart.

pub mod circuit;
mod detect;
pub mod dimacs;
mod export;
pub mod smtlib;
#[cfg(test)]
mod tests;
mod text;

pub use detect::{detect, of_extension};
pub use export::{Export, Exported, GOAL, Problem, Writer, caveat_comment, port_names};
pub use text::to_text;
