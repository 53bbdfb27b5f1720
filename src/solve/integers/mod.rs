//! Arithmetic over the integers, for small goals about quotients, remainders and bounds. Its cost hardly
//! depends on the width, where a multiplier or divider of 32 bits is out of a SAT solver's reach.

mod division;
mod form;
mod lattice;
mod linear;
mod products;
mod search;
mod simplex;
mod system;
mod translate;

pub use form::Form;
pub use linear::integer_point;

use super::Verdict;
use super::goal::WordGoal;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::Word;
use crate::term::{Assignment, Term, Terms};
use search::{Ending, Search};
use translate::Translation;

/// Translation recurses over the goal, so this also bounds the stack.
const MAX_TERMS: usize = 250;
const WORK_PER_TERM: u64 = 2000;

pub struct Integers;

impl Method<WordGoal<'_>> for Integers {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        solve(goal.terms, goal.root, &turn.slice())
    }
}

fn solve(terms: &Terms, goal: Term, budget: &Budget) -> Result<Verdict, Stop> {
    let cone = terms.cone(&[goal]);
    if cone.len() > MAX_TERMS {
        return Ok(Verdict::DOES_NOT_APPLY);
    }
    budget.spend(cone.iter().map(|&term| WORK_PER_TERM + u64::from(terms.width(term))).sum())?;
    let mut translation = Translation::new(terms, &cone);
    let condition = translation.condition(goal, true);
    if translation.system.is_too_large() {
        return Ok(Verdict::DOES_NOT_APPLY);
    }
    let mut search = Search::new(translation.system, budget);
    Ok(match search.run(condition)? {
        Ending::Conflict(_) => Verdict::PROVED,
        Ending::Point => {
            let mut witness = Assignment::default();
            for (variable, value) in translation.variables {
                let number = search.simplex.scaled_value(&value.form) / &search.simplex.denominator;
                witness.set(variable, Word::from_bigint(terms.width(variable), &number));
            }
            if terms.holds(goal, &witness) { Verdict::Witness(witness) } else { Verdict::DOES_NOT_APPLY }
        }
        Ending::TooDeep => Verdict::DOES_NOT_APPLY,
    })
}
