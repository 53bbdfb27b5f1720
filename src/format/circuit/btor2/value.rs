//! Words and arrays. A word is an array whose index has no bits.

use crate::term::{Term, Terms};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    pub index: u32,
    pub width: u32,
}

impl Sort {
    pub fn word(width: u32) -> Sort {
        Sort { index: 0, width }
    }
}

#[derive(Clone)]
pub struct Value {
    pub sort: Sort,
    pub elements: Rc<[Term]>,
}

impl Value {
    pub fn word(term: Term, terms: &Terms) -> Value {
        Value { sort: Sort::word(terms.width(term)), elements: [term].into() }
    }

    pub fn variable(sort: Sort, terms: &mut Terms) -> Value {
        Value { sort, elements: (0..1 << sort.index).map(|_| terms.variable(sort.width)).collect() }
    }

    pub fn pairs<'a>(&'a self, other: &'a Value) -> impl Iterator<Item = (Term, Term)> + 'a {
        self.elements.iter().copied().zip(other.elements.iter().copied())
    }

    pub fn read(&self, index: Term, terms: &mut Terms) -> Term {
        let mut choices = self.elements.to_vec();
        for bit in 0..self.sort.index {
            let bit = terms.extract(index, bit, 1);
            choices = choices.chunks(2).map(|pair| terms.ite(bit, pair[1], pair[0])).collect();
        }
        choices[0]
    }

    pub fn write(&self, index: Term, element: Term, terms: &mut Terms) -> Value {
        let written = |(at, &old)| {
            let at = terms.number(self.sort.index, at);
            let is_here = terms.eq(index, at);
            terms.ite(is_here, element, old)
        };
        Value { sort: self.sort, elements: (0..).zip(self.elements.iter()).map(written).collect() }
    }
}
