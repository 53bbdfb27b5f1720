//! Propositional logic as textbooks write it: reading it, its normal forms, and writing it.

mod formula;
mod lexer;
mod normal;
mod parser;
mod write;

pub use formula::{Connective, Formula, Node};
pub use lexer::caret;
pub use parser::read;
pub use write::Notation;
