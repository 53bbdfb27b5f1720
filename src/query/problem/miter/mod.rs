//! Miters: two sides with their inputs shared, true where their results differ.

mod circuits;
mod effects;
mod functions;
mod hierarchy;
mod machines;
pub mod parameters;
pub mod ports;
mod sides;
mod world;

pub use circuits::of_circuits;
pub use functions::FunctionMiter;
pub use machines::of_machines;
pub use sides::role;
