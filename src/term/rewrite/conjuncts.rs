//! The conditions that a goal cannot be true without.

use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashSet;

/// A truth value that is no negation, and the value required of it.
pub type Conjunct = (Term, bool);

/// How far the alternatives of a disjunction are searched for a condition that they share.
const MAX_STEPS_FOR_SHARED: usize = 2000;

/// Conditions whose conjunction is the goal.
pub fn conjuncts(terms: &Terms, goal: Term) -> Vec<Conjunct> {
    let mut steps_left = usize::MAX;
    let mut found = flatten(terms, (goal, true), &mut steps_left).expect("the steps cannot run out");
    let mut seen: FxHashSet<Conjunct> = found.iter().copied().collect();
    steps_left = MAX_STEPS_FOR_SHARED;
    let mut at = 0;
    while let Some(&conjunct) = found.get(at) {
        let implied = shared_by_alternatives(terms, conjunct, &mut steps_left).unwrap_or_default();
        found.extend(implied.into_iter().filter(|&conjunct| seen.insert(conjunct)));
        at += 1;
    }
    found
}

fn flatten(terms: &Terms, root: Conjunct, steps_left: &mut usize) -> Option<Vec<Conjunct>> {
    let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![root]);
    while let Some((term, value)) = pending.pop() {
        *steps_left = steps_left.checked_sub(1)?;
        match (terms.op(term), value) {
            _ if !seen.insert((term, value)) => {}
            (Op::Not(a), _) => pending.push((a, !value)),
            (Op::Binary(Binary::And, a, b), true) | (Op::Binary(Binary::Or, a, b), false) => {
                pending.extend([(b, value), (a, value)]);
            }
            _ => found.push((term, value)),
        }
    }
    Some(found)
}

/// In `p && a || p && b`, `p`. A premise guards both the faults and the value of a claim in this way.
fn shared_by_alternatives(
    terms: &Terms,
    (term, value): Conjunct,
    steps_left: &mut usize,
) -> Option<Vec<Conjunct>> {
    if !matches!(terms.op(term), Op::Binary(Binary::And | Binary::Or, ..)) {
        return None;
    }
    let mut shared: Option<Vec<Conjunct>> = None;
    for (alternative, value) in flatten(terms, (term, !value), steps_left)? {
        let mut own = flatten(terms, (alternative, !value), steps_left)?;
        own.retain(|conjunct| shared.as_ref().is_none_or(|shared| shared.contains(conjunct)));
        shared = Some(Some(own).filter(|own| !own.is_empty())?);
    }
    shared
}
