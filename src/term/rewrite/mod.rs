//! Word-level rewriting: what can be decided or made smaller before there are any gates.

mod affine;
mod analysis;
mod conjuncts;
mod isolate;
mod normal;
pub mod range;
mod reduce;
mod rewriter;
mod rules;
#[cfg(test)]
mod tests;

pub use conjuncts::{Conjunct, conjuncts};
pub use reduce::{Reduced, reduce};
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
