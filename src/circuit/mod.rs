//! Functions of bits: and-inverter graphs, the circuits of operations, clauses and decision diagrams.

pub mod aig;
pub mod blast;
pub mod cnf;
pub mod diagram;
