//! The search for a state that breaks one step of an induction.
//!
//! Such a goal is a long conjunction, little of which matters, with a choice for each branch of a loop's body. Along
//! one branch it is plain arithmetic, which rewriting and the integers decide at once. So conjuncts are taken on only
//! when a witness breaks them, and what is still hard is split into cases.

use super::sharpen::{equations_between, widened};
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::schedule::MILLISECOND;
use crate::solve::{self, Verdict};
use crate::term::rewrite::conjuncts;
use crate::term::{Assignment, Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Before a split on a choice in the failure itself, and before one on any other.
const WORK_BEFORE_A_SPLIT: [u64; 2] = [MILLISECOND / 2, 10 * MILLISECOND];
/// The default engine gives the integers little of a goal with many conjuncts, so they get a turn of their own.
const TURNS: [(Engine, u64); 3] =
    [(Engine::Auto, MILLISECOND / 2), (Engine::Integers, 4 * MILLISECOND), (Engine::Auto, u64::MAX)];
const WORK_FOR_FIRST_CASES: u64 = 20 * MILLISECOND;
const MAX_WORK_FOR_CASES: u64 = 1000 * MILLISECOND;
const MAX_LAZY_ROUNDS: u32 = 3;
const MAX_SPLITS: u32 = 32;
const WORK_PER_TERM: u64 = 100;

/// Searches for values on which both hold. What has only the variables of the `failure` is tried first.
pub fn refute(terms: &mut Terms, premise: Term, failure: Term, budget: &Budget) -> Verdict {
    // As one word, both go into one small arena.
    let either = terms.concat(premise, failure);
    let mut cone = terms.extract_cone(either);
    let [premise, failure] = match cone.terms.op(cone.root) {
        Op::Concat(premise, failure) => [premise, failure],
        _ => [1, 0].map(|bit| cone.terms.extract(cone.root, bit, 1)),
    };
    let goal = cone.terms.and(premise, failure);
    match by_cases(&mut cone.terms, [goal, failure], 0, budget) {
        Verdict::Witness(witness) if !cone.terms.holds(goal, &witness) => Verdict::DOES_NOT_APPLY,
        verdict => verdict.map(|witness| cone.in_original(&witness)),
    }
}

/// For a goal that may have far more choices than are worth splitting on, as one that reads many elements of an array
/// has. Cases and one plain search take turns.
pub fn refute_with_care(terms: &mut Terms, premise: Term, failure: Term, budget: &Budget) -> Verdict {
    let (goal, mut work) = (terms.and(premise, failure), WORK_FOR_FIRST_CASES);
    loop {
        let mut verdict = refute(terms, premise, failure, &budget.slice(work));
        if matches!(verdict, Verdict::Unknown(_)) {
            verdict = solve::solve(terms, goal, &SearchOptions::default(), &budget.slice(4 * work)).verdict;
        }
        if !matches!(verdict, Verdict::Unknown(_)) || budget.spend(1).is_err() || work > MAX_WORK_FOR_CASES {
            return verdict;
        }
        work *= 4;
    }
}

fn by_cases(terms: &mut Terms, [goal, failure]: [Term; 2], splits: u32, budget: &Budget) -> Verdict {
    if let Some(truth) = terms.value(goal) {
        return if truth.is_one() { Verdict::Witness(Assignment::default()) } else { Verdict::PROVED };
    }
    let choices = [failure, goal].map(|within| choice(terms, goal, within).filter(|_| splits < MAX_SPLITS));
    let split = choices.into_iter().zip(WORK_BEFORE_A_SPLIT).find_map(|(choice, work)| Some((choice?, work)));
    let exact = widened(terms, goal);
    let verdict = lazily(terms, exact, failure, &budget.slice(split.map_or(u64::MAX, |split| split.1)));
    let (Verdict::Unknown(_), Some((condition, _)), 1..) = (&verdict, split, budget.work_left()) else {
        return verdict;
    };
    for truth in [true, false] {
        let rest =
            terms.substitute(&[goal, failure], &FxHashMap::from_iter([(condition, Terms::truth(truth))]));
        let literal = if truth { condition } else { terms.not(condition) };
        let case = terms.and(rest[0], literal);
        match by_cases(terms, [case, rest[1]], splits + 1, budget) {
            Verdict::Proved(_) => {}
            other => return other,
        }
    }
    Verdict::PROVED
}

/// The condition of the outermost choice between words within a term, or else a side of a clause of the goal.
fn choice(terms: &Terms, goal: Term, within: Term) -> Option<Term> {
    let settled: FxHashSet<Term> = conjuncts(terms, goal).iter().map(|conjunct| conjunct.0).collect();
    let bare = |term| if let Op::Not(inner) = terms.op(term) { inner } else { term };
    let of_words = terms.cone(&[within]).into_iter().rev().filter_map(|term| match terms.op(term) {
        Op::Ite(condition, ..) if terms.width(term) > 1 => Some(bare(condition)),
        _ => None,
    });
    let of_clauses =
        conjuncts(terms, within).into_iter().filter_map(|(term, truth)| match (terms.op(term), truth) {
            (Op::Binary(Binary::Or, a, _), true) if within == goal => Some(bare(a)),
            _ => None,
        });
    of_words.chain(of_clauses).find(|condition| !settled.contains(condition))
}

fn lazily(terms: &mut Terms, goal: Term, failure: Term, budget: &Budget) -> Verdict {
    let (cone, own, mut has_others) = (terms.cone(&[goal]), terms.cone(&[failure]), FxHashSet::default());
    for &term in &cone {
        let is_other = matches!(terms.op(term), Op::Variable(_)) && own.binary_search(&term).is_err();
        if is_other || terms.op(term).operands().any(|operand| has_others.contains(&operand)) {
            has_others.insert(term);
        }
    }
    let (mut left, mut taken): (Vec<_>, Vec<_>) =
        conjuncts(terms, goal).into_iter().partition(|conjunct| has_others.contains(&conjunct.0));
    let mut part = Term::TRUE;
    for round in 0.. {
        for (term, truth) in taken {
            let literal = if truth { term } else { terms.not(term) };
            part = terms.and(part, literal);
        }
        if let Err(stop) = budget.spend(WORK_PER_TERM * cone.len() as u64) {
            return Verdict::Unknown(stop.into());
        }
        let witness = match in_turns(terms, part, budget) {
            Verdict::Witness(witness) => witness,
            other => return other,
        };
        let values = terms.evaluate_cone(&cone, &witness).expect("it has no quantifier");
        if values[goal.index()].is_one() {
            return Verdict::Witness(witness);
        }
        (taken, left) = left
            .into_iter()
            .partition(|&(term, truth)| round >= MAX_LAZY_ROUNDS || values[term.index()].is_one() != truth);
    }
    unreachable!("the last round takes all")
}

fn in_turns(terms: &Terms, goal: Term, budget: &Budget) -> Verdict {
    let (mut cone, mut verdict) = (terms.extract_cone(goal), Verdict::OUT_OF_WORK);
    for (engine, work) in TURNS {
        if work == u64::MAX {
            let equations = equations_between(&mut cone.terms, cone.root, budget);
            cone.root = cone.terms.and(cone.root, equations);
        }
        verdict = solve::solve(
            &cone.terms,
            cone.root,
            &SearchOptions { engine, ..SearchOptions::default() },
            &budget.slice(work),
        )
        .verdict;
        if !matches!(verdict, Verdict::Unknown(_)) || budget.work_left() == 0 {
            break;
        }
    }
    verdict.map(|witness| cone.in_original(&witness))
}
