//! The text of one function of the library.

use crate::base::limits::Budget;
use crate::base::source::{Error, Source};
use crate::c::syntax::{self, Dialect, Tree, Unit};
use crate::c::target::Target;

pub struct Model {
    /// Tells it from the others.
    pub key: String,
    /// With the macros that it needs.
    pub(super) text: String,
    /// It keeps a state, so all calls share one copy.
    pub is_static: bool,
}

impl Model {
    pub fn parse(&self, target: Target, budget: &Budget) -> Result<Tree, Error> {
        let source = Source::new(&self.text);
        syntax::parse(&source, Unit::whole(&source), Dialect::C, &target, budget)
    }
}

/// The first paragraph of a file, which has the macros of all its functions.
pub(super) fn macros_of(file: &str) -> &str {
    file.split("\n\n").next().unwrap_or_default()
}
