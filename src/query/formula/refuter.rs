//! Proves that no input reaches another round of a loop, so that unrolling can stop. Without a quick proof it goes on.

use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::Error;
use crate::solve::{self, Verdict};
use crate::term::{Assignment, Term, Terms};

const WORK_PER_QUESTION: u64 = 3_000_000;
const WORK_IN_ALL: u64 = 600_000_000;
/// After so many questions in a row that were too hard, the later ones will be too.
const MAX_FAILURES: u32 = 3;

#[derive(Default)]
pub struct Refuter {
    /// The last input that went a round. It often goes the next one too.
    example: Assignment,
    spent: u64,
    failures: u32,
    /// The methods that have closed a loop, each once.
    pub engines: Vec<Engine>,
}

impl Refuter {
    pub fn refutes(&mut self, terms: &Terms, condition: Term, budget: &Budget) -> Result<bool, Error> {
        if self.spent > WORK_IN_ALL || self.failures == MAX_FAILURES {
            return Ok(false);
        }
        let before = budget.spent();
        budget.spend(10 * terms.len() as u64)?;
        // Lowering may have begun again, with other terms.
        if !self.example.fits(terms) {
            self.example = Assignment::default();
        }
        let mut refuted = false;
        if !terms.holds(condition, &self.example) {
            let solved =
                solve::solve(terms, condition, &SearchOptions::default(), &budget.slice(WORK_PER_QUESTION));
            match solved.verdict {
                Verdict::Witness(example) => (self.example, self.failures) = (example, 0),
                Verdict::Proved(_) => (refuted, self.failures) = (true, 0),
                Verdict::Unknown(_) => self.failures += 1,
            }
            if refuted && !self.engines.contains(&solved.engine) {
                self.engines.push(solved.engine);
            }
        }
        self.spent += budget.spent() - before;
        Ok(refuted)
    }
}
