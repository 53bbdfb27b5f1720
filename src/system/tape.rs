//! Terms as a program that is run many times, a stretch at a time.

use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone, Default)]
pub struct Tape {
    /// With slots for operands. A leaf is a [`Op::Variable`], which keeps the value that it is given.
    steps: Vec<Op>,
    slots: FxHashMap<Term, usize>,
    pub values: Vec<Word>,
}

impl Tape {
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    fn push(&mut self, term: Term, step: Op, value: Word) -> usize {
        self.steps.push(step);
        self.values.push(value);
        self.slots.insert(term, self.len() - 1);
        self.len() - 1
    }

    /// The slot of a term that is given its value from outside.
    pub fn leaf(&mut self, terms: &Terms, term: Term) -> usize {
        let value = terms.value(term).cloned().unwrap_or(Word::zero(terms.width(term)));
        self.slots.get(&term).copied().unwrap_or_else(|| self.push(term, Op::Variable(0), value))
    }

    /// The slot of a term with no quantifier. The steps that it needs are added at the end.
    pub fn add(&mut self, terms: &Terms, root: Term) -> usize {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let (op, waiting) = (terms.op(term), pending.len());
            if self.slots.contains_key(&term) || op.operands().next().is_none() {
                self.leaf(terms, term);
            } else {
                pending.extend(op.operands().filter(|operand| !self.slots.contains_key(operand)));
                if pending.len() > waiting {
                    continue;
                }
                self.push(
                    term,
                    op.map(|operand| Term::at(self.slots[&operand])),
                    Word::zero(terms.width(term)),
                );
            }
            pending.pop();
        }
        self.slots[&root]
    }

    pub fn run(&mut self, steps: Range<usize>) {
        for at in steps {
            if let Some(value) =
                self.steps[at].apply(self.values[at].width(), |slot| &self.values[slot.index()])
            {
                self.values[at] = value;
            }
        }
    }

    /// How the sides of each comparison among these steps are ordered, as signed and as unsigned numbers.
    pub fn orders(&self, steps: Range<usize>) -> impl Iterator<Item = [bool; 3]> {
        self.steps[steps].iter().filter_map(|&step| {
            let Op::Binary(Binary::Eq | Binary::Ult | Binary::Slt, a, b) = step else { return None };
            let (a, b) = (&self.values[a.index()], &self.values[b.index()]);
            Some([a == b, a.ult(b), a.slt(b)])
        })
    }
}
