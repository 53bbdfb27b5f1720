//! Word-level rewriting: what can be decided or made smaller before there are any gates.

mod conjuncts;
mod isolate;
mod linear;
mod normal;
pub mod range;
mod reduce;
mod rewriter;
mod rules;
#[cfg(test)]
mod tests;

pub use conjuncts::{Conjunct, conjuncts};
pub use reduce::{Reduced, reduce};

use crate::base::limits::{Budget, Stop};
use crate::term::{Term, Terms};
use rewriter::Rewriter;

/// Simpler terms with the same values as the roots, in a copy of the arena.
pub fn simplify(terms: &Terms, roots: &[Term], budget: &Budget) -> Result<(Terms, Vec<Term>), Stop> {
    let mut rewriter = Rewriter::new(terms.clone());
    let roots = normalise(&mut rewriter, roots, budget)?;
    Ok((rewriter.terms, roots))
}

fn normalise(rewriter: &mut Rewriter, roots: &[Term], budget: &Budget) -> Result<Vec<Term>, Stop> {
    let rewrite = |rewriter: &mut Rewriter, roots: &[Term]| -> Result<Vec<Term>, Stop> {
        roots.iter().map(|&root| rewriter.rewrite(root, budget)).collect()
    };
    let roots = rewrite(rewriter, roots)?;
    let roots = normal::merge(rewriter, &roots, budget)?;
    rewrite(rewriter, &roots)
}
