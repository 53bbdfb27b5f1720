//! The search for a witness where objects have any sizes, and loops may go on with them.
//!
//! Small sizes come first, as their witnesses are the plainest. Where there is no proof for all sizes, the greatest
//! that has one is part of the answer.

use super::search::{Checked, Extent, Lower, confirm, search, solve, unless_too_hard};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::exec::symbolic::Bounds;
use crate::query::formula::Formula;
use crate::solve::Verdict;

const SMALL_SIZES: [u32; 2] = [1, 4];
/// Each with the work for it.
const LARGER_SIZES: [(u32, u64); 3] = [(8, 1_500_000_000), (16, 4_000_000_000), (32, 100_000_000)];
const SIZES_OF_A_SMALL_WITNESS: [u32; 3] = [1, 3, 11];
const SIZE_OF_A_PLAIN_WITNESS: u32 = 15;
const WORK_FOR_A_SMALL_SIZE: u64 = 1_500_000_000;
/// A fault that needs a large object often comes in the first rounds.
const ROUNDS_OF_A_SHORT_RUN: u32 = 2;
const WORK_FOR_A_LOOK: u64 = 200_000_000;
const WORK_FOR_A_PROOF: u64 = 1_000_000_000;

struct Ladder<'f, 'a> {
    lower: Lower<'f, 'a>,
    bounds: Bounds,
    checked_up_to: Option<u32>,
    is_stuck: bool,
}

/// `whole` has no bound on the sizes.
pub fn decide<'a>(whole: Formula<'a>, lower: Lower<'_, 'a>, budget: &Budget) -> Result<Checked<'a>, Error> {
    let bounds = whole.bounds;
    let mut ladder = Ladder { lower, bounds, checked_up_to: None, is_stuck: false };
    for size in SMALL_SIZES {
        if let Some(found) = ladder.climb(size, WORK_FOR_A_SMALL_SIZE, budget)? {
            return Ok(found);
        }
    }
    let short = Bounds::partial(ROUNDS_OF_A_SHORT_RUN.min(bounds.unroll));
    if let Some(found) = witness(lower(short), &budget.slice(WORK_FOR_A_LOOK), budget)? {
        return Ok(found);
    }
    let (mut checked, _) = search(whole, &budget.slice(WORK_FOR_A_LOOK))?;
    if matches!(checked.verdict, Verdict::Witness(_)) {
        let smaller = lower(Bounds { size: Some(SIZE_OF_A_PLAIN_WITNESS), ..bounds });
        return Ok(witness(smaller, &budget.slice(WORK_FOR_A_LOOK), budget)?.unwrap_or(checked));
    }
    for (size, work) in LARGER_SIZES.into_iter().filter(|_| checked.is_unknown()) {
        if let Some(found) = ladder.climb(size, work, budget)? {
            return Ok(found);
        }
    }
    // No run has been seen to pass the bounds, so there may yet be a proof.
    if checked.is_unknown() && checked.undecided.is_none() && !checked.formula.findings.cut_short {
        (checked, _) = search(checked.formula, &budget.slice(WORK_FOR_A_PROOF))?;
    }
    Ok(Checked {
        checked_up_to: ladder.checked_up_to.map(Extent::Elements).filter(|_| checked.is_unknown()),
        ..checked
    })
}

/// One with short inputs and few rounds. Most faults of a program need no more, and its whole formula may be too hard.
pub fn small_witness<'a>(
    lower: Lower<'_, 'a>,
    whole: Bounds,
    budget: &Budget,
) -> Result<Option<Checked<'a>>, Error> {
    for size in SIZES_OF_A_SMALL_WITNESS {
        let bounds = Bounds { size: Some(size), ..Bounds::partial(whole.unroll.min(size + 1)) };
        if let Some(found) = witness(lower(bounds), &budget.slice(WORK_FOR_A_LOOK), budget)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn witness<'a>(
    formula: Result<Formula<'a>, Error>,
    work: &Budget,
    budget: &Budget,
) -> Result<Option<Checked<'a>>, Error> {
    let Some(mut formula) = unless_too_hard(formula)? else { return Ok(None) };
    let goal = formula.goal(formula.mode());
    let last_search = solve(&formula, goal, work);
    let Verdict::Witness(assignment) = &last_search.verdict else { return Ok(None) };
    let verdict = unless_too_hard(confirm(&formula, goal, assignment, budget))?;
    Ok(verdict.map(|verdict| Checked::new(formula, verdict, last_search)))
}

impl<'a> Ladder<'_, 'a> {
    /// Gives a witness in which no size is greater, if it finds one.
    fn climb(&mut self, size: u32, work: u64, budget: &Budget) -> Result<Option<Checked<'a>>, Error> {
        if self.is_stuck {
            return Ok(None);
        }
        let formula = (self.lower)(Bounds { size: Some(size), ..self.bounds });
        match unless_too_hard(formula.and_then(|formula| search(formula, &budget.slice(work))))? {
            Some((found @ Checked { verdict: Verdict::Witness(_), .. }, _)) => return Ok(Some(found)),
            Some((Checked { verdict: Verdict::Proved(_), .. }, _)) => self.checked_up_to = Some(size),
            _ => self.is_stuck = true,
        }
        Ok(None)
    }
}
