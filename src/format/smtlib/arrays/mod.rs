//! Arrays, declared functions and declared sorts, none of which terms know.
//!
//! While a script is read, each [`Applications`] entry is a variable. For a search they are lowered to words and to
//! lemmas. A [`Model`] then gives them their true meaning, which checks the lowering.

mod applications;
mod cells;
mod elements;
mod lower;
mod model;
mod read;
mod unknowns;
mod value;

pub use applications::{Applications, Symbol};
pub use lower::Lowered;
pub use model::Model;
pub use unknowns::Unknowns;
