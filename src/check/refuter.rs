//! Tells lowering when no input can go another round. It only saves work: when in doubt it says nothing.

use super::c::search_briefly;
use crate::engine::Outcome;
use crate::limits::Budget;
use crate::source::Error;
use crate::term::{Assignment, Term, Terms};

const WORK_PER_QUESTION: u64 = 3_000_000;
const WORK_IN_ALL: u64 = 600_000_000;
/// After so many questions in a row that were too hard, the later ones will be too.
const MOST_FAILURES: u32 = 3;

#[derive(Default)]
pub struct Refuter {
    /// The last input that went a round. It often goes the next one too.
    example: Assignment,
    spent: u64,
    failures: u32,
}

impl Refuter {
    pub fn refutes(&mut self, terms: &Terms, condition: Term, budget: &Budget) -> Result<bool, Error> {
        if self.spent > WORK_IN_ALL || self.failures == MOST_FAILURES {
            return Ok(false);
        }
        let before = budget.spent();
        budget.spend(10 * terms.len() as u64)?;
        let mut refuted = false;
        if !terms.holds(condition, &self.example) {
            match search_briefly(terms, condition, WORK_PER_QUESTION, budget) {
                Outcome::Witness(example) => (self.example, self.failures) = (example, 0),
                Outcome::Refuted => (refuted, self.failures) = (true, 0),
                Outcome::Undecided(_) => self.failures += 1,
            }
        }
        self.spent += budget.spent() - before;
        Ok(refuted)
    }
}
