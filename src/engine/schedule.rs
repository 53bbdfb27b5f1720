//! The order in which the methods are tried.

use super::{Outcome, Settings, Solved};
use crate::limits::{Budget, Stop};
use crate::term::{Term, Terms};

/// Searches for values of the variables that make the one-bit `goal` true.
pub fn solve(_terms: &Terms, _goal: Term, settings: &Settings, _budget: &Budget) -> Solved {
    Solved::by(settings.engine, Outcome::Undecided(Stop::Work.into()))
}
