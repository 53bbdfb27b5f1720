//! Miters: two sides with their inputs shared, true where their results differ.

mod circuits;
mod functions;
pub mod parameters;
pub mod ports;

pub use circuits::of_circuits;
pub use functions::FunctionMiter;
