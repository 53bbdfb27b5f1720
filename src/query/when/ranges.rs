//! A sufficient condition where no exact one is found: a range for each input, grown from one point that is safe.

use super::clause::{Clause, Literal, Relation};
use super::learn::Learner;
use super::phrase::limits;
use crate::solve::Verdict;
use crate::term::Term;

/// The values that all inputs are first given.
const CENTRES: [i128; 3] = [0, 1, 2];

/// The inputs that lie within all bounds.
fn inside(learner: &mut Learner, bounds: &[Literal]) -> Term {
    let clauses = Vec::from_iter(bounds.iter().map(|&bound| vec![bound]));
    learner.vocabulary.condition(learner.terms, &clauses).holds
}

fn is_safe(learner: &mut Learner, bounds: &[Literal], risky: Term) -> bool {
    let inside = inside(learner, bounds);
    learner.search(&[inside, risky], &[]).is_proved()
}

fn end_of(learner: &Learner, bound: Literal) -> i128 {
    limits(learner.vocabulary.quantities[bound.quantity].ty)[usize::from(bound.relation == Relation::AtMost)]
}

fn moved(learner: &Learner, bound: Literal, distance: i128) -> Literal {
    let end = end_of(learner, bound);
    let bound_at = match bound.relation {
        Relation::AtMost => bound.bound.saturating_add(distance).min(end),
        _ => bound.bound.saturating_sub(distance).max(end),
    };
    Literal { bound: bound_at, ..bound }
}

/// Bounds that allow one point, on which `known` holds and `risky` does not.
fn centre(learner: &mut Learner, known: Term, risky: Term) -> Option<Vec<Literal>> {
    let inputs =
        Vec::from_iter(learner.vocabulary.quantities.iter().enumerate().filter(|(_, own)| own.is_input));
    let mut points = Vec::from(CENTRES.map(|value| {
        Vec::from_iter(
            inputs
                .iter()
                .map(|(_, own)| if own.negation.is_some() { 0 } else { value.min(limits(own.ty)[1]) }),
        )
    }));
    if let Verdict::Witness(any) = learner.search(&[known, learner.regions.safe], &[]) {
        let words = learner.terms.evaluate(&Vec::from_iter(inputs.iter().map(|(_, own)| own.value)), &any)?;
        let values =
            inputs.iter().zip(words).map(|((_, own), word)| word.to_bigint(own.ty.signed).try_into().ok());
        points.extend(values.collect::<Option<Vec<i128>>>());
    }
    points.into_iter().find_map(|point| {
        let ends = |(&(quantity, _), bound)| {
            [Relation::AtLeast, Relation::AtMost].map(|relation| Literal { quantity, relation, bound })
        };
        let bounds = Vec::from_iter(inputs.iter().zip(point).flat_map(ends));
        let point = inside(learner, &bounds);
        let counts =
            matches!(learner.search(&[point, known, learner.regions.safe], &[]), Verdict::Witness(_));
        (counts && is_safe(learner, &bounds, risky)).then_some(bounds)
    })
}

/// The clauses, and bounds that exclude all the `risky` inputs that are left.
pub fn complete(learner: &mut Learner, clauses: &[Clause], risky: Term) -> Option<Vec<Clause>> {
    let known = learner.vocabulary.condition(learner.terms, clauses);
    let (passes, is_undefined) =
        (learner.terms.and(known.holds, risky), learner.terms.or(known.holds, known.fails));
    let is_undefined = learner.terms.not(is_undefined);
    let risky = learner.terms.or(passes, is_undefined);
    let mut bounds = centre(learner, known.holds, risky)?;
    let with =
        |bounds: &[Literal], at: usize, bound: Literal| [&bounds[..at], &[bound], &bounds[at + 1..]].concat();

    // All grow together first, or one would take all the room.
    let can_move = Vec::from_iter((0..bounds.len()).map(|at| {
        let wider = with(&bounds, at, moved(learner, bounds[at], 1));
        learner.vocabulary.quantities[bounds[at].quantity].negation.is_none()
            && is_safe(learner, &wider, risky)
    }));
    let grown = |learner: &Learner, bounds: &[Literal], distance| {
        let each = bounds.iter().zip(&can_move);
        Vec::from_iter(each.map(|(&bound, &can)| if can { moved(learner, bound, distance) } else { bound }))
    };
    let distance = learner.furthest([0, 1 << 64], &mut |learner, distance| {
        let wider = grown(learner, &bounds, distance);
        is_safe(learner, &wider, risky)
    });
    bounds = grown(learner, &bounds, distance);
    for at in (0..bounds.len()).rev() {
        let (own, end) = (bounds[at], end_of(learner, bounds[at]));
        let mut allows = |learner: &mut Learner, bound| {
            is_safe(learner, &with(&bounds, at, Literal { bound, ..own }), risky)
        };
        if allows(learner, end) {
            bounds.remove(at);
        } else {
            bounds[at].bound = learner.furthest([own.bound, end], &mut allows);
        }
    }
    let mut all = Vec::from_iter(bounds.into_iter().map(|bound| vec![bound]).chain(clauses.iter().cloned()));
    learner.drop_redundant(&mut all);
    Some(all)
}
