//! An export holds only the runs that lowering followed to their end. This tells when there are others.

use crate::base::limits::Budget;
use crate::query::formula::Formula;
use crate::query::search::search_briefly;
use crate::term::{Term, Terms};

const WORK_TO_RULE_THEM_OUT: u64 = 100_000_000;

const RUNS_LEFT_OUT: &str = "runs that pass the bound of `--unroll`, or are undecided for another reason, \
    are left out, so it is no proof if this is unsatisfiable";

/// The warning for an export, unless no input is `undecided`.
pub fn caveat(terms: &Terms, undecided: Term, budget: &Budget) -> Option<&'static str> {
    let outcome = search_briefly(terms, undecided, WORK_TO_RULE_THEM_OUT, budget);
    (!outcome.is_proved()).then_some(RUNS_LEFT_OUT)
}

impl Formula<'_> {
    pub fn caveat(&mut self, budget: &Budget) -> Option<&'static str> {
        let undecided = self.undecided();
        caveat(&self.terms, undecided, budget)
    }
}
