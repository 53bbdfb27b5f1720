//! C's types, and the typed tree.

mod int;
mod operands;
mod program;

pub use int::{Int, IntKind};
pub use program::*;

use crate::limits::Budget;
use crate::options::Options;
use crate::source::{Error, Source, Span};

pub fn compile(_: &Source, _: &Options, _: &Budget) -> Result<Program, Error> {
    Err(Error::internal("C cannot be compiled yet"))
}

pub fn compile_linked(
    _: &Source,
    _answer: Span,
    _claim: Span,
    _: &Options,
    _: &Budget,
) -> Result<Program, Error> {
    Err(Error::internal("C cannot be compiled yet"))
}
