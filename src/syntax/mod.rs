//! From text to a syntax tree.

mod operator;

pub use operator::{BinaryOp, CompareOp, LogicalOp};
