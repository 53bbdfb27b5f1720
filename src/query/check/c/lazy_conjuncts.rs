//! Searches many goals that are long conjunctions with most of their conjuncts in common.
//!
//! That an operation is a run's first fault means that it faults and that no earlier one does. Few of those
//! earlier conditions matter. So a search starts from the last witness, and takes on a conjunct only when the
//! input at hand violates it.

use crate::base::limits::Budget;
use crate::base::sort;
use crate::query::formula::Formula;
use crate::query::formula::minimise;
use crate::query::search::search_briefly;
use crate::solve::Verdict;
use crate::term::rewrite::{Conjunct, conjuncts};
use crate::term::{Assignment, Term};

const MAX_REFINEMENTS: usize = 6;
const WORK_PER_TERM: u64 = 15;

#[derive(Default)]
pub struct LazyConjuncts {
    /// The last witness, however it was found. It passes all the events before its own.
    pub known: Assignment,
}

impl LazyConjuncts {
    /// An input for which the event at this position is the first to hold. Later ones are best asked first.
    pub fn search(&self, formula: &mut Formula, event: usize, budget: &Budget) -> Verdict {
        let events = &formula.findings.events;
        let mut own = conjuncts(&formula.terms, events[event].when);
        sort::ascending(&mut own);
        // The newest condition is the operation's own, and often refuted alone.
        let mut wanted = Vec::from_iter(own.last().copied());
        let passed: Vec<_> = events[..event].iter().map(|event| (event.when, false)).collect();
        let (mut goal, mut cone) = (Term::TRUE, None);
        for _ in 0..MAX_REFINEMENTS {
            for (condition, truth) in wanted {
                let literal = if truth { condition } else { formula.terms.not(condition) };
                goal = formula.terms.and(goal, literal);
            }
            let candidate = match self.nearest_witness(formula, goal, budget) {
                Verdict::Witness(candidate) => candidate,
                outcome => return outcome,
            };
            let terms = &formula.terms;
            let cone = cone.get_or_insert_with(|| {
                terms.cone(&Vec::from_iter(own.iter().chain(&passed).map(|conjunct| conjunct.0)))
            });
            if let Err(stop) = budget.spend(WORK_PER_TERM * cone.len() as u64) {
                return Verdict::Unknown(stop.into());
            }
            let Some(values) = terms.evaluate_cone(cone, &candidate) else { break };
            let is_violated = |&&(condition, truth): &&Conjunct| values[condition.index()].is_one() != truth;
            wanted = own.iter().filter(is_violated).copied().collect();
            if wanted.is_empty() {
                // Of a row of like conditions, the first or the last tends to imply the others.
                let mut violated = passed.iter().filter(is_violated).copied();
                wanted.extend([violated.next(), violated.next_back()].into_iter().flatten());
            }
            if wanted.is_empty() {
                return Verdict::Witness(candidate);
            }
        }
        Verdict::OUT_OF_WORK
    }

    /// A witness that keeps the known values of the inputs that the goal does not mention.
    fn nearest_witness(&self, formula: &Formula, goal: Term, budget: &Budget) -> Verdict {
        let cone = formula.terms.extract_cone(goal);
        let found = match search_briefly(&cone.terms, cone.root, u64::MAX, budget) {
            Verdict::Witness(found) => cone.in_original(&found),
            outcome => return outcome,
        };
        let minimised = minimise(formula, goal, formula.values_of(&found), budget);
        let mut witness = self.known.clone();
        for (input, value) in formula.inputs.iter().zip(minimised) {
            if cone.originals.binary_search(&input.variable).is_ok() {
                witness.set(input.variable, value);
            }
        }
        Verdict::Witness(witness)
    }
}
