//! SMV: from text to a tree, to instances of modules, to terms, and to a machine.

mod arithmetic;
mod arrays;
mod assignments;
mod build;
mod domain;
mod evaluate;
mod faults;
mod functions;
mod instantiate;
mod lexer;
mod model;
mod parser;
mod specification;
mod syntax;
mod value;

pub use build::read;
pub use lexer::starts_with_module;
