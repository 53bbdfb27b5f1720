//! What the conjuncts of a goal say about its arithmetic, put so that rewriting can use it.

use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::schedule::MILLISECOND;
use crate::solve;
use crate::term::rewrite::conjuncts;
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_COMPARISONS: usize = 8;
const WORK_FOR_AN_EQUATION: u64 = 2 * MILLISECOND;

/// The same goal. Where it forbids an operation to overflow, extending the result becomes extending the operands.
pub fn widened(terms: &mut Terms, goal: Term) -> Term {
    let forbidden = conjuncts(terms, goal).into_iter().filter(|&(_, truth)| !truth);
    let exact: FxHashSet<Op> = forbidden
        .filter_map(|(term, _)| match terms.op(term) {
            Op::Binary(Binary::SaddOverflows, a, b) => Some(Op::Binary(Binary::Add, a, b)),
            Op::Binary(Binary::SsubOverflows, a, b) => Some(Op::Binary(Binary::Sub, a, b)),
            Op::Binary(Binary::SmulOverflows, a, b) if terms.value(b).is_some() => {
                Some(Op::Binary(Binary::Mul, a, b))
            }
            _ => None,
        })
        .collect();
    let (cone, mut replacements) = (terms.cone(&[goal]), FxHashMap::default());
    for &term in &cone {
        if let Op::SignExtend(narrow) = terms.op(term)
            && exact.contains(&terms.op(narrow))
        {
            let (mut wide, bits) = (FxHashMap::default(), terms.width(term));
            let is_exact =
                |&part: &Term| exact.contains(&terms.op(part)) && terms.width(part) == terms.width(narrow);
            for part in terms.cone(&[narrow]).into_iter().filter(is_exact).collect::<Vec<_>>() {
                let op = terms.op(part).map(|operand| {
                    wide.get(&operand).copied().unwrap_or_else(|| terms.resize(operand, bits, true))
                });
                wide.insert(part, terms.build(op, bits));
            }
            replacements.insert(term, wide[&narrow]);
        }
    }
    if replacements.is_empty() {
        return goal;
    }
    // The conjuncts that justify it stay as they are.
    let is_kept = |&(term, truth): &(Term, bool)| {
        !truth
            && matches!(
                terms.op(term),
                Op::Binary(Binary::SaddOverflows | Binary::SsubOverflows | Binary::SmulOverflows, ..)
            )
    };
    let kept: Vec<Term> =
        conjuncts(terms, goal).into_iter().filter(is_kept).map(|conjunct| conjunct.0).collect();
    let changed = terms.substitute(&[goal], &replacements)[0];
    kept.into_iter().fold(changed, |all, overflows| {
        let fits = terms.not(overflows);
        terms.and(all, fits)
    })
}

/// For a goal with products, the equations that its other conjuncts imply, as `i <= n` and `i >= n` do. They let
/// rewriting put one side for the other, which is the only way to see through a product.
pub fn equations_between(terms: &mut Terms, goal: Term, budget: &Budget) -> Term {
    let mut nonlinear = FxHashSet::default();
    for term in terms.cone(&[goal]) {
        let is_product = matches!(terms.op(term), Op::Binary(Binary::Mul | Binary::SmulOverflows | Binary::UmulOverflows, _, b) if terms.value(b).is_none());
        if is_product || terms.op(term).operands().any(|operand| nonlinear.contains(&operand)) {
            nonlinear.insert(term);
        }
    }
    let linear: Vec<_> =
        conjuncts(terms, goal).into_iter().filter(|conjunct| !nonlinear.contains(&conjunct.0)).collect();
    let literals: Vec<Term> =
        linear.iter().map(|&(term, truth)| if truth { term } else { terms.not(term) }).collect();
    let (known, mut equations) = (terms.all(literals), Term::TRUE);
    let comparison = |&(term, truth): &(Term, bool)| match terms.op(term) {
        Op::Binary(Binary::Ult | Binary::Slt, a, b) if !nonlinear.is_empty() => Some((a, b, truth)),
        _ => None,
    };
    for (a, b, is_less) in linear.iter().filter_map(comparison).take(MAX_COMPARISONS).collect::<Vec<_>>() {
        let gap = terms.number(terms.width(a), is_less.into());
        let nearest = terms.add(a, gap);
        let [is_tight, is_loose] = [terms.eq(nearest, b), terms.ne(nearest, b)];
        let counterexample = terms.and(known, is_loose);
        if solve::solve(terms, counterexample, &SearchOptions::default(), &budget.slice(WORK_FOR_AN_EQUATION))
            .verdict
            .is_proved()
        {
            equations = terms.and(equations, is_tight);
        }
    }
    equations
}
