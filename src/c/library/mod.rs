//! The models of the C library, which are written in C. The README beside this file says how.

mod index;
mod model;
mod names;
mod scanf;

pub use index::{ending_for, find, has};
pub use model::Model;
pub use names::{Promise, is_refused, promise};
pub use scanf::{Scanned, scanf};
