//! Instances of a quantifier's body. Any instance is sound; a good one rules out many candidates.

use super::scope::block;
use crate::base::limits::{Budget, Stop};
use crate::term::{Assignment, Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_GUESSES: usize = 64;
const LONGEST_INVERSION: usize = 32;

/// The body at the witness's values.
pub fn by_constants(terms: &mut Terms, quantifier: Term, witness: &Assignment) -> Term {
    let (variables, body) = block(terms, quantifier);
    let values = constants(terms, &variables, witness);
    terms.substitute(&[body], &values)[0]
}

/// The body at terms over the free variables, chosen so that it is still true under `model`.
pub fn by_terms(
    terms: &mut Terms,
    quantifier: Term,
    witness: &Assignment,
    model: &Assignment,
    budget: &Budget,
) -> Result<Term, Stop> {
    let (variables, mut body) = block(terms, quantifier);
    for (done, &variable) in variables.iter().enumerate() {
        let later = constants(terms, &variables[done + 1..], witness);
        let alone = terms.substitute(&[body], &later)[0];
        let (value, size) = (witness.get(terms, variable), terms.cone(&[alone]).len() as u64);
        let mut chosen = terms.constant(value.clone());
        budget.spend(200 * size + terms.len() as u64)?;
        for guess in guesses(terms, variable, chosen, alone) {
            budget.spend(50 * size + terms.len() as u64)?;
            let Some(guessed) = terms.evaluate(&[guess], model).and_then(|mut values| values.pop()) else {
                continue;
            };
            let mut extended = model.clone();
            extended.set(variable, guessed.clone());
            if guessed == value || terms.holds(alone, &extended) {
                chosen = guess;
                break;
            }
        }
        body = terms.substitute(&[body], &FxHashMap::from_iter([(variable, chosen)]))[0];
    }
    Ok(body)
}

fn constants(terms: &mut Terms, variables: &[Term], witness: &Assignment) -> FxHashMap<Term, Term> {
    variables.iter().map(|&variable| (variable, terms.constant(witness.get(terms, variable)))).collect()
}

/// The terms of a cone that depend on any of the variables.
fn dependents(terms: &Terms, cone: &[Term], variables: impl IntoIterator<Item = Term>) -> FxHashSet<Term> {
    let mut found: FxHashSet<Term> = variables.into_iter().collect();
    for &term in cone {
        if terms.op(term).operands().any(|operand| found.contains(&operand)) {
            found.insert(term);
        }
    }
    found
}

/// Terms that solve the body's comparisons for the variable, their neighbours, and the body's own terms.
fn guesses(terms: &mut Terms, variable: Term, value: Term, body: Term) -> Vec<Term> {
    let cone = terms.cone(&[body]);
    let bound = cone
        .iter()
        .filter_map(|&term| if let Op::Exists(inner, _) = terms.op(term) { Some(inner) } else { None });
    let (out_of_scope, open) = (dependents(terms, &cone, bound), dependents(terms, &cone, [variable]));
    let mut guesses = Vec::new();
    for &term in cone.iter().rev().filter(|term| open.contains(term) && !out_of_scope.contains(term)) {
        let Op::Binary(Binary::Eq | Binary::Ult | Binary::Slt, a, b) = terms.op(term) else { continue };
        for (side, other) in [(a, b), (b, a)] {
            for offset in [0, 1, -1] {
                if open.contains(&side) && guesses.len() < MAX_GUESSES {
                    let offset = terms.number(terms.width(other), offset);
                    let target = terms.add(other, offset);
                    guesses.extend(invert(terms, side, target, variable, &open));
                }
            }
        }
    }
    let mut guesses = terms.substitute(&guesses, &FxHashMap::from_iter([(variable, value)]));
    let fits = |term: &Term| {
        !open.contains(term) && !out_of_scope.contains(term) && terms.width(*term) == terms.width(variable)
    };
    guesses.extend(cone.into_iter().filter(fits).take(MAX_GUESSES));
    guesses.retain(|&guess| terms.value(guess).is_none());
    guesses
}

/// A value of the variable that is likely to make `term` equal `target`.
fn invert(
    terms: &mut Terms,
    mut term: Term,
    mut target: Term,
    variable: Term,
    open: &FxHashSet<Term>,
) -> Option<Term> {
    for _ in 0..LONGEST_INVERSION {
        (term, target) = match terms.op(term) {
            _ if term == variable => return Some(target),
            Op::Not(a) => (a, terms.not(target)),
            Op::Neg(a) => (a, terms.neg(target)),
            Op::Binary(Binary::Sub, a, b) if !open.contains(&a) => (b, terms.sub(a, target)),
            Op::Binary(kind, a, _) if kind.is_predicate() || !(open.contains(&a) || kind.commutes()) => {
                return None;
            }
            Op::Binary(kind, a, b) => {
                let (inner, other) = if open.contains(&a) { (a, b) } else { (b, a) };
                (inner, undo(terms, kind, target, other))
            }
            Op::Ite(_, a, b) => ([a, b].into_iter().find(|arm| open.contains(arm))?, target),
            Op::Concat(high, low) if open.contains(&high) => {
                (high, terms.extract(target, terms.width(low), terms.width(high)))
            }
            Op::Concat(_, a) | Op::ZeroExtend(a) | Op::SignExtend(a) => {
                (a, terms.extract(target, 0, terms.width(a)))
            }
            Op::Extract(a, low) => {
                let (wide, count) =
                    (terms.resize(target, terms.width(a), false), terms.number(terms.width(a), low.into()));
                (a, terms.shl(wide, count))
            }
            Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => return None,
        };
    }
    None
}

/// A first operand that gives `result` with `other`, if any does.
fn undo(terms: &mut Terms, kind: Binary, result: Term, other: Term) -> Term {
    if kind == Binary::Mul
        && let Some(inverse) = terms.value(other).and_then(|factor| factor.inverse())
    {
        let inverse = terms.constant(inverse);
        return terms.mul(result, inverse);
    }
    let opposite = match kind {
        Binary::Add => Binary::Sub,
        Binary::Sub => Binary::Add,
        Binary::Xor => Binary::Xor,
        Binary::Mul => Binary::Udiv,
        Binary::Udiv | Binary::Sdiv => Binary::Mul,
        Binary::Shl => Binary::Lshr,
        Binary::Lshr | Binary::Ashr => Binary::Shl,
        _ => return result,
    };
    terms.binary(opposite, result, other)
}
