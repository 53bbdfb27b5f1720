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
pub use export::{Export, Problem};
pub use text::to_text;
