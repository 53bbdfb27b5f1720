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
use super::features::Features;
use super::goal::WordGoal;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::word::Word;
use crate::term::{Assignment, Op, Term, Terms};
use search::{Ending, Search};
use translate::Translation;

/// Translation recurses over the goal, so this also bounds the stack.
const MAX_TERMS: usize = 250;
const MAX_SPLITS: u32 = 3;
const WORK_PER_TERM: u64 = 2000;

pub struct Integers;

impl Method<WordGoal<'_>> for Integers {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        solve(goal.terms, goal.root, MAX_SPLITS, &turn.slice())
    }
}

/// A product of choices, such as of absolute values, has nothing to do with that of their arms. So where the search
/// gives up, each arm is tried in its place.
fn solve(terms: &Terms, goal: Term, splits: u32, budget: &Budget) -> Result<Verdict, Stop> {
    let cone = terms.cone(&[goal]);
    if cone.len() > MAX_TERMS {
        return Ok(Verdict::DOES_NOT_APPLY);
    }
    let mut verdict = search(terms, goal, &cone, false, budget)?;
    if verdict == Verdict::DOES_NOT_APPLY {
        verdict = search(terms, goal, &cone, true, budget)?;
    }
    let is_stuck = verdict == Verdict::DOES_NOT_APPLY && splits > 0;
    let Some(condition) = choice_of_factor(terms, goal).filter(|_| is_stuck) else { return Ok(verdict) };
    let mut terms = terms.clone();
    for (truth, assumption) in [(Term::TRUE, condition), (Term::FALSE, terms.not(condition))] {
        let case = terms.substitute(&[goal], &[(condition, truth)].into_iter().collect())[0];
        let case = terms.and(case, assumption);
        match solve(&terms, case, splits - 1, budget)? {
            Verdict::Proved(_) => {}
            verdict => return Ok(verdict),
        }
    }
    Ok(Verdict::PROVED)
}

/// The condition of a choice on which a product or a quotient depends.
fn choice_of_factor(terms: &Terms, goal: Term) -> Option<Term> {
    let condition = |term| if let Op::Ite(condition, ..) = terms.op(term) { Some(condition) } else { None };
    terms.cone(&Features::of(terms, goal).nonlinear).into_iter().find_map(condition)
}

/// Regrouping the products of three slows the searches that do without it.
fn search(
    terms: &Terms,
    goal: Term,
    cone: &[Term],
    regroups: bool,
    budget: &Budget,
) -> Result<Verdict, Stop> {
    budget.spend(cone.iter().map(|&term| WORK_PER_TERM + u64::from(terms.width(term))).sum())?;
    let mut translation = Translation::new(terms, cone);
    let condition = translation.condition(goal, true);
    let further_pairs = if regroups { products::regrouped(&mut translation.system) } else { Vec::new() };
    if translation.system.is_too_large() || (regroups && further_pairs.is_empty()) {
        return Ok(Verdict::DOES_NOT_APPLY);
    }
    let mut search = Search::new(translation.system, further_pairs, budget);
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
