//! Goals with quantifiers.

mod scope;

pub use scope::evaluate;
