//! The variables that lowering brings in. They are kept, so that a later search has the same terms as an earlier.

use crate::format::smtlib::sort::{DECLARED_BITS, Sort};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// `None` stands for all the indices that no term has. The arrays of a model are constant there (Bradley, Manna and
/// Sipma).
pub type Index = Option<Term>;
/// A function's arguments, if any, and then the indices down to an element that is no array.
pub type Path = SmallVec<[Index; 2]>;

#[derive(PartialEq, Eq, Hash)]
pub enum Unknown {
    /// What a symbol has at a path.
    Cell(usize, Path),
    /// In this dimension, an index at which two arrays differ if they do.
    Difference([Term; 2], usize),
    /// A number for an array that is an argument. Equal arrays have equal numbers.
    Number(Term),
}

#[derive(Default)]
pub struct Unknowns {
    /// Each with the number of fixed elements that it was made for.
    terms: FxHashMap<(Unknown, u32), Term>,
    /// How many there are of each declared sort.
    counts: FxHashMap<Sort, u32>,
    /// In this search, how many of a declared sort's first elements are the values of constants.
    pub(super) fixed: FxHashMap<Sort, u32>,
}

impl Unknowns {
    pub(super) fn get(&mut self, terms: &mut Terms, unknown: Unknown, sort: &Sort) -> Term {
        let fixed = self.fixed.get(sort).copied().unwrap_or(0);
        *self.terms.entry((unknown, fixed)).or_insert_with(|| {
            if sort.is_word() {
                let variable = terms.variable(sort.width());
                return sort.spanned_by(terms, variable);
            }
            // Only equality tells the elements apart, so the nth need take no more than n values after those.
            let count = self.counts.entry(sort.clone()).or_default();
            let variable = terms.variable((fixed + *count).max(1).ilog2() + 1);
            *count += 1;
            terms.resize(variable, DECLARED_BITS, false)
        })
    }
}
