//! The values of terms that hold quantifiers.

use super::scope::{block, close, outermost};
use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::solve::{self, Verdict};
use crate::term::{Assignment, Term, Terms};
use rustc_hash::FxHashMap;

/// As [`Terms::evaluate`], but each quantifier is decided by a search.
pub fn evaluate(
    terms: &Terms,
    roots: &[Term],
    model: &Assignment,
    budget: &Budget,
) -> Result<Vec<Word>, Error> {
    if let Some(values) = terms.evaluate(roots, model) {
        return Ok(values);
    }
    let mut terms = terms.clone();
    let mut truths = FxHashMap::default();
    for quantifier in outermost(&terms, roots) {
        let closed = close(&mut terms, quantifier, model);
        let holds =
            match solve::solve(&terms, block(&terms, closed).1, &SearchOptions::default(), budget).verdict {
                Verdict::Witness(_) => true,
                Verdict::Proved(_) => false,
                Verdict::Unknown(reason) => return Err(reason.into()),
            };
        truths.insert(quantifier, Terms::truth(holds));
    }
    let roots = terms.substitute(roots, &truths);
    terms.evaluate(&roots, model).ok_or_else(|| Error::internal("a quantifier was left undecided"))
}
