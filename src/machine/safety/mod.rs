//! Can a run come to a bad step? The methods take turns on a reduced machine.

mod bounded;
mod diagrams;
mod frames;
mod goal;
mod invariant;
mod liveness;
mod merge;
mod pdr;
mod reduce;
mod search;
mod simulate;
mod system;

pub use liveness::Loops;
pub use search::Search;
pub use system::Safety;
