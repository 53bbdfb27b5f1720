//! A term in an arena of its own, so that a search of it does not pay for the size of the whole.

use super::{Assignment, Op, Term, Terms};
use rustc_hash::FxHashMap;

pub struct Cone {
    pub terms: Terms,
    pub root: Term,
    /// For each of its variables, the one that it is a copy of.
    pub originals: Vec<Term>,
}

impl Terms {
    pub fn extract_cone(&self, root: Term) -> Cone {
        let (mut terms, mut copies, mut originals) = (Terms::default(), FxHashMap::default(), Vec::new());
        for term in self.cone(&[root]) {
            let copy = match (self.op(term), self.value(term)) {
                (_, Some(value)) => terms.constant(value.clone()),
                (Op::Variable(_), _) => {
                    originals.push(term);
                    terms.variable(self.width(term))
                }
                (op, _) => terms.build(op.map(|operand| copies[&operand]), self.width(term)),
            };
            copies.insert(term, copy);
        }
        Cone { terms, root: copies[&root], originals }
    }
}

impl Cone {
    /// The same values for the variables of the original arena.
    pub fn in_original(&self, assignment: &Assignment) -> Assignment {
        let mut original = Assignment::default();
        for (&variable, &copy) in self.originals.iter().zip(self.terms.variables()) {
            original.set(variable, assignment.get(&self.terms, copy));
        }
        original
    }
}

impl Terms {
    /// Copies terms from another arena, and gives the image of each. `images` starts with those of its variables.
    pub fn import(
        &mut self,
        other: &Terms,
        roots: &[Term],
        mut images: FxHashMap<Term, Term>,
    ) -> FxHashMap<Term, Term> {
        for term in other.cone(roots) {
            let image = match (other.value(term), other.op(term)) {
                (Some(word), _) => self.constant(word.clone()),
                (_, Op::Variable(_)) => {
                    images.get(&term).copied().unwrap_or_else(|| self.variable(other.width(term)))
                }
                (_, op) => self.build(op.map(|operand| images[&operand]), other.width(term)),
            };
            images.insert(term, image);
        }
        images
    }
}
