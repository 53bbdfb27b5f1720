//! Methods that evaluate, bound or abstract whole words.

mod abstraction;
mod cases;
mod edges;
mod enumerate;
mod intervals;
mod kernel;
mod lanes;
mod laws;
mod local_search;
mod simulate;

pub use abstraction::Abstraction;
pub use cases::Cases;
pub use edges::try_edge_values;
pub use enumerate::Enumerate;
pub use intervals::Intervals;
pub use local_search::LocalSearch;
pub use simulate::{Simulate, Simulation};
