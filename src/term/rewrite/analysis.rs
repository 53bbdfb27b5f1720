//! What rules may ask about a term beyond its shape. Each answer is worked out on demand, and kept.

use super::affine::Affine;
use super::range::{self, Range};
use crate::term::{Op, Term, Terms};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Each affine map takes half a kilobyte, so only the first terms of an arena get one.
const MAX_AFFINE_MAPS: usize = 50_000;

/// An arena that knows its terms' ranges and affine maps.
pub struct Analysis {
    pub terms: Terms,
    ranges: Vec<Option<Range>>,
    affine_maps: Vec<Option<Rc<Affine>>>,
    first_with_map: FxHashMap<Rc<Affine>, Term>,
}

impl std::ops::Deref for Analysis {
    type Target = Terms;

    fn deref(&self) -> &Terms {
        &self.terms
    }
}

impl std::ops::DerefMut for Analysis {
    fn deref_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }
}

impl Analysis {
    pub fn new(terms: Terms) -> Analysis {
        Analysis { terms, ranges: Vec::new(), affine_maps: Vec::new(), first_with_map: FxHashMap::default() }
    }

    /// What is known of a term under all inputs, if it has at most 64 bits.
    pub fn range(&mut self, term: Term) -> Option<Range> {
        while self.ranges.len() <= term.index() {
            let next = range::of_term(&self.terms, Term::at(self.ranges.len()), |operand| {
                self.ranges[operand.index()]
            });
            self.ranges.push(next);
        }
        self.ranges[term.index()]
    }

    /// The term as an affine map of another, if it is one.
    pub fn affine_map(&mut self, term: Term) -> Option<Rc<Affine>> {
        self.range(term)?;
        while self.affine_maps.len() <= term.index().min(MAX_AFFINE_MAPS) {
            let (next, terms) = (Term::at(self.affine_maps.len()), &self.terms);
            let is_narrow = terms.op(next).operands().chain([next]).all(|part| terms.width(part) <= 64);
            let range = |operand: Term| self.ranges[operand.index()];
            let affine = |operand: Term| {
                self.affine_maps[operand.index()]
                    .as_deref()
                    .cloned()
                    .unwrap_or_else(|| Affine::identity(terms, operand))
            };
            self.affine_maps.push(
                is_narrow.then(|| Affine::of_operation(terms, next, range, affine)).flatten().map(Rc::new),
            );
        }
        self.affine_maps.get(term.index())?.clone()
    }

    /// The first term asked about that has this term's affine map.
    pub fn first_with_same_map(&mut self, term: Term) -> Option<Term> {
        let affine = self.affine_map(term)?;
        if *affine == Affine::identity(&self.terms, affine.source) {
            return Some(affine.source);
        }
        Some(*self.first_with_map.entry(affine).or_insert(term))
    }

    pub fn is_never_negative(&mut self, term: Term) -> bool {
        matches!(self.op(term), Op::ZeroExtend(_))
            || self.value(term).is_some_and(|word| !word.is_negative())
            || self.range(term).is_some_and(|range| range.min >= 0)
    }

    /// Whether no bit can be set in both.
    pub fn are_disjoint(&mut self, a: Term, b: Term) -> bool {
        self.range(a).zip(self.range(b)).is_some_and(|(a, b)| a.is_disjoint(b))
    }
}
