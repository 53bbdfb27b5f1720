//! Bit-parallel simulation: a graph runs on 64 patterns to a word, and on several words at once.
//!
//! Only `simulator` evaluates gates. Its users choose which gates run, and in which slots their values lie:
//! [`cone`] keeps a slot for every gate below some roots, and [`program`] reuses slots to search one goal quickly.

pub mod cone;
pub mod patterns;
pub mod program;
mod simulator;

pub use simulator::{edge_value, gate_value, run_gates};
