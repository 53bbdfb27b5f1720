//! SMT-LIB 2.6 with the overflow predicates of 2.7: scripts into terms and back.

mod arrays;
mod command;
mod context;
mod float;
mod function;
mod open;
mod operator;
mod script;
mod sexpr;
mod sort;
mod sorts;
mod term;
mod theory;
mod write;

pub use arrays::{Lowered, Model, Unknowns};
pub use command::{Command, keyword};
pub use context::{Context, Named};
pub use open::OpenScript;
pub use script::{Script, asks_for_an_answer};
pub use sexpr::{Expr, Kind, Scanner, symbol};
pub use sort::{Sort, Sorted};
pub use write::write;
