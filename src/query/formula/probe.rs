//! A cheap search, for side questions whose witnesses are usually plain.

use super::Formula;
use crate::base::limits::Budget;
use crate::base::word::Word;
use crate::query::search::search_briefly;
use crate::solve::Verdict;
use crate::term::{Assignment, Term};

/// Tries the inputs that are all 0, all 1 and all -1 before it asks an engine.
pub fn probe(formula: &Formula, goal: Term, work: u64, budget: &Budget) -> Verdict {
    let terms = &formula.terms;
    if terms.value(goal).is_none() {
        let cone = terms.cone(&[goal]);
        for value in [0, 1, -1] {
            let mut assignment = Assignment::default();
            for input in &formula.inputs {
                assignment.set(input.variable, Word::from_i64(terms.width(input.variable), value));
            }
            if terms.evaluate_cone(&cone, &assignment).is_some_and(|values| values[goal.index()].is_one()) {
                return Verdict::Witness(assignment);
            }
        }
    }
    search_briefly(terms, goal, work, budget)
}
