//! Runs of a state machine as files: those that drive one, and those that record one.

pub mod stimulus;
pub mod vcd;
pub mod witness;
