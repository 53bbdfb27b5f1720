//! Variables that are only compared with each other for equality need no more values than there are of them (Pnueli,
//! Rodeh, Strichman and Siegel).

use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashSet;

/// With fewer, the search is short at any width.
const LEAST_COUNT: usize = 8;

/// Each such variable that is wider than it need be, with a term of fewer bits for it.
pub fn small_domains(terms: &mut Terms, goal: Term) -> Vec<(Term, Term)> {
    let is_word = |term: Term| matches!(terms.op(term), Op::Variable(_)) && terms.width(term) > 1;
    let (mut variables, mut equations, mut others) = (Vec::new(), Vec::new(), FxHashSet::default());
    for term in terms.cone(&[goal]) {
        match terms.op(term) {
            Op::Binary(Binary::Eq, a, b) if is_word(a) && is_word(b) => equations.push([a, b]),
            op => others.extend(op.operands().filter(|&operand| is_word(operand))),
        }
        variables.extend(is_word(term).then_some(term));
    }
    // One that is compared with a variable of other uses must be able to equal it. That may spread, so then none is taken.
    if equations.iter().any(|[a, b]| others.contains(a) != others.contains(b)) {
        return Vec::new();
    }
    variables.retain(|variable| !others.contains(variable));
    let bits = variables.len().next_power_of_two().ilog2();
    if variables.len() < LEAST_COUNT {
        return Vec::new();
    }
    variables.retain(|&variable| terms.width(variable) > bits);
    let narrow = |variable| {
        let own = terms.variable(bits);
        (variable, terms.resize(own, terms.width(variable), false))
    };
    variables.into_iter().map(narrow).collect()
}
