//! Arithmetic over the integers, for small goals about quotients, remainders and bounds. Its cost hardly
//! depends on the width, where a multiplier or divider of 32 bits is out of a SAT solver's reach.

mod division;
mod form;
mod lattice;
mod search;
mod simplex;
mod system;
mod translate;

use super::Found;
use crate::base::limits::Budget;
use crate::base::word::Word;
use crate::term::{Assignment, Term, Terms};
use search::{Ending, Search};
use translate::Translation;

/// Translation recurses over the goal, so this also bounds the stack.
const MOST_TERMS: usize = 250;
const WORK_PER_TERM: u64 = 2000;

/// `None` if more work would not help.
pub fn solve(terms: &Terms, goal: Term, budget: &Budget) -> Option<Found> {
    let cone = Some(terms.cone(&[goal])).filter(|cone| cone.len() <= MOST_TERMS)?;
    if let Err(stop) =
        budget.spend(cone.iter().map(|&term| WORK_PER_TERM + u64::from(terms.width(term))).sum())
    {
        return Some(Err(stop));
    }
    let mut translation = Translation::new(terms, &cone);
    let condition = translation.condition(goal, true);
    if translation.system.is_too_large() {
        return None;
    }
    let mut search = Search::new(translation.system, budget);
    match search.run(condition) {
        Ok(Ending::Conflict(_)) => Some(Ok(None)),
        Ok(Ending::Point) => {
            let mut witness = Assignment::default();
            for (variable, value) in translation.variables {
                let number = search.simplex.scaled_value(&value.form) / &search.simplex.denominator;
                witness.set(variable, Word::from_bigint(terms.width(variable), &number));
            }
            terms.holds(goal, &witness).then_some(Ok(Some(witness)))
        }
        Ok(Ending::TooDeep) => None,
        Err(stop) => Some(Err(stop)),
    }
}
