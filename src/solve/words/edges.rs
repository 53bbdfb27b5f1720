//! Edge values, one input at a time, for goals that are too large or too wide for the lanes.

use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::term::{Assignment, Op, Term, Terms};
use fastrand::Rng;

pub const EDGE_VALUES: [fn(u32) -> Word; 5] =
    [Word::zero, Word::one, Word::ones, Word::signed_max, Word::signed_min];

/// The inputs in which each variable has an edge value of its own.
const MIXTURES: usize = 6;
const WORK_PER_TERM: u64 = 15;
/// An evaluation cannot be interrupted, so a longer one is not begun.
const MAX_WORK_PER_INPUT: u64 = 200_000_000;

/// Gives all variables the same edge value, then mixtures. Finding nothing proves nothing.
pub fn try_edge_values(terms: &Terms, goal: Term, budget: &Budget) -> Result<Assignment, Stop> {
    let cone = terms.cone(&[goal]);
    let work: u64 = cone.iter().map(|&term| WORK_PER_TERM + u64::from(terms.width(term) / 64).pow(2)).sum();
    if work > MAX_WORK_PER_INPUT {
        return Err(Stop::Work);
    }
    let mut random = Rng::with_seed(1);
    for attempt in 0..EDGE_VALUES.len() + MIXTURES {
        budget.spend(work)?;
        let mut assignment = Assignment::default();
        for &variable in cone.iter().filter(|&&term| matches!(terms.op(term), Op::Variable(_))) {
            let edge = if attempt < EDGE_VALUES.len() {
                attempt
            } else {
                random.u8(..EDGE_VALUES.len() as u8).into()
            };
            assignment.set(variable, EDGE_VALUES[edge](terms.width(variable)));
        }
        if terms.evaluate_cone(&cone, &assignment).is_some_and(|values| values[goal.index()].is_one()) {
            return Ok(assignment);
        }
    }
    Err(Stop::Work)
}
