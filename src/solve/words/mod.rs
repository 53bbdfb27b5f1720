//! Engines that evaluate or bound whole words. Each can be resumed after its budget ends.

mod edges;
mod enumerate;
mod intervals;
mod kernel;
mod lanes;
mod local_search;
mod simulate;

pub use edges::try_edge_values;
pub use enumerate::Enumeration;
pub use intervals::Intervals;
pub use local_search::LocalSearch;
pub use simulate::Simulation;
