//! A problem as a formula of propositional logic, where it is one.

mod c;
mod terms;

pub use c::{atom_of_variable, of_c};
pub use terms::{of_terms, to_terms};
