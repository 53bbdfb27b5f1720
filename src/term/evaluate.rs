//! Values of terms under values of the variables.

use super::{Op, Term, Terms};
use crate::base::word::Word;
use rustc_hash::FxHashMap;

/// Values of variables. One that is left out is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assignment(FxHashMap<Term, Word>);

impl Assignment {
    pub fn set(&mut self, variable: Term, value: Word) {
        self.0.insert(variable, value);
    }

    /// Whether its values have the widths that their terms have in this arena.
    pub fn fits(&self, terms: &Terms) -> bool {
        self.0.iter().all(|(&term, value)| term.index() < terms.len() && terms.width(term) == value.width())
    }

    pub fn get(&self, terms: &Terms, variable: Term) -> Word {
        self.0.get(&variable).cloned().unwrap_or_else(|| Word::zero(terms.width(variable)))
    }
}

impl Terms {
    /// The roots' values, or `None` if one depends on a quantifier.
    pub fn evaluate(&self, roots: &[Term], assignment: &Assignment) -> Option<Vec<Word>> {
        let values = self.evaluate_cone(&self.cone(roots), assignment)?;
        Some(roots.iter().map(|root| values[root.index()].clone()).collect())
    }

    /// The values of a [`Terms::cone`], at [`Term::index`], or `None` if it holds a quantifier.
    pub fn evaluate_cone(&self, cone: &[Term], assignment: &Assignment) -> Option<Vec<Word>> {
        // Making a word is quicker than cloning one.
        let mut values = Vec::new();
        values.resize_with(cone.last().map_or(0, |last| last.index() + 1), || Word::new(1, 0));
        for &term in cone {
            values[term.index()] = match self.op(term) {
                Op::Constant(at) => self.words[at as usize].clone(),
                Op::Variable(_) => assignment.get(self, term),
                op => op.apply(self.width(term), |operand| &values[operand.index()])?,
            };
        }
        Some(values)
    }

    /// Whether a truth value with no quantifier is true.
    pub fn holds(&self, condition: Term, assignment: &Assignment) -> bool {
        self.evaluate(&[condition], assignment).is_some_and(|values| values[0].is_one())
    }
}
