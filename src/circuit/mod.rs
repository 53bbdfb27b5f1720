//! Functions of bits: and-inverter graphs, the circuits of operations, clauses, decision diagrams and simulation.

pub mod aig;
pub mod blast;
pub mod cnf;
pub mod diagram;
pub mod simulate;
