//! Word-level rewriting: what can be decided or made smaller before there are any gates.

mod affine;
mod analysis;
mod conjuncts;
mod domain;
mod isolate;
mod normal;
pub mod range;
mod record;
mod reduce;
mod rewriter;
mod rules;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use conjuncts::{Conjunct, conjuncts};
pub use record::{Firing, Law, Record};
pub use reduce::{Reduced, reduce, reduce_and_record};
pub use rules::Rule;

use crate::base::limits::{Budget, Stop};
use crate::term::{Term, Terms};
use rewriter::Rewriter;

/// Simpler terms with the same values as the roots, in a copy of the arena.
pub fn simplify(terms: &Terms, roots: &[Term], budget: &Budget) -> Result<(Terms, Vec<Term>), Stop> {
    let mut rewriter = Rewriter::new(terms.clone());
    let roots = rewriter.normalise(roots, budget)?;
    Ok((rewriter.arena.terms, roots))
}

/// As [`simplify`], with its steps.
pub fn simplify_and_record(terms: &Terms, root: Term, budget: &Budget) -> Result<Record, Stop> {
    Rewriter::record(terms, |rewriter| Ok(rewriter.normalise(&[root], budget)?[0]))
}
