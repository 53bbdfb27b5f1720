//! Which variables a quantifier binds.

use crate::base::source::Error;
use crate::term::{Assignment, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// The variables of a run of `exists`, and the body after it.
pub fn block(terms: &Terms, mut term: Term) -> (Vec<Term>, Term) {
    let mut variables = Vec::new();
    while let Op::Exists(variable, body) = terms.op(term) {
        variables.push(variable);
        term = body;
    }
    (variables, term)
}

/// The quantifiers of the roots that stand under no other.
pub fn outermost(terms: &Terms, roots: &[Term]) -> Vec<Term> {
    let mut reached: FxHashSet<Term> = roots.iter().copied().collect();
    let mut quantifiers = Vec::new();
    for term in terms.cone(roots).into_iter().rev() {
        match terms.op(term) {
            _ if !reached.contains(&term) => {}
            Op::Exists(..) => quantifiers.push(term),
            op => reached.extend(op.operands()),
        }
    }
    quantifiers
}

/// The term with the model's value in place of each variable that no quantifier in it binds.
pub fn close(terms: &mut Terms, term: Term, model: &Assignment) -> Term {
    let mut values = FxHashMap::default();
    for part in terms.cone(&[term]) {
        match terms.op(part) {
            Op::Variable(_) => drop(values.insert(part, terms.constant(model.get(terms, part)))),
            Op::Exists(variable, _) => drop(values.remove(&variable)),
            _ => {}
        }
    }
    terms.substitute(&[term], &values)[0]
}

/// Each level of quantifiers is a level of recursion in the search.
pub fn check_depth(terms: &Terms, goal: Term) -> Result<(), Error> {
    const MAX_DEPTH: usize = 24;
    let mut depths = vec![0; goal.index() + 1];
    for term in terms.cone(&[goal]) {
        let op = terms.op(term);
        let starts_block = matches!(op, Op::Exists(_, body) if !matches!(terms.op(body), Op::Exists(..)));
        depths[term.index()] = op.operands().map(|operand| depths[operand.index()]).max().unwrap_or(0)
            + usize::from(starts_block);
    }
    if depths[goal.index()] > MAX_DEPTH {
        Err(Error::limit(MAX_DEPTH, "levels of quantifiers"))
    } else {
        Ok(())
    }
}
