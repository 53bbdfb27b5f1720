//! Runs the typed tree on one input. It shares no code with lowering, so that each checks the other.

mod fault;

pub use fault::FaultKind;
