//! Word-level rewriting.

use crate::limits::{Budget, Stop};
use crate::term::{Term, Terms};

/// Simpler terms with the same values as the roots, in a copy of the arena.
pub fn simplify(terms: &Terms, roots: &[Term], _budget: &Budget) -> Result<(Terms, Vec<Term>), Stop> {
    Ok((terms.clone(), roots.to_vec()))
}
