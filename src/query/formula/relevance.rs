//! Which inputs decide how one run ends.

use super::Formula;
use crate::base::word::Word;
use crate::exec::symbolic::End;
use crate::term::{Binary, Op, Term};

/// The terms that some values rest on. Of a choice that is only the side that was taken.
pub(super) struct Grounds(Option<Vec<bool>>);

impl Grounds {
    pub fn include(&self, term: Term) -> bool {
        self.0.as_ref().is_none_or(|marked| marked.get(term.index()) == Some(&true))
    }
}

impl Formula<'_> {
    /// The grounds of the run's ending alone, then with those of its not ending earlier. With a quantifier, all counts.
    pub(super) fn grounds(&self, inputs: &[Word]) -> [Grounds; 2] {
        let events = &self.findings.events;
        let roots: Vec<Term> = events.iter().map(|event| event.when).chain([self.value]).collect();
        let Some(values) = self.terms.evaluate_cone(&self.terms.cone(&roots), &self.assignment(inputs))
        else {
            return [Grounds(None), Grounds(None)];
        };
        let last = events.iter().position(|event| values[event.when.index()].is_one());
        let last = last.unwrap_or(events.len());
        let passed = events[..last].iter().filter(|event| event.end != End::Misplaced);
        let whole = passed.map(|event| event.when).chain([roots[last]]).collect();
        [vec![roots[last]], whole].map(|roots| self.trace_back(roots, &values))
    }

    fn trace_back(&self, mut waiting: Vec<Term>, values: &[Word]) -> Grounds {
        let (mut marked, value) = (vec![false; values.len()], |term: Term| &values[term.index()]);
        while let Some(term) = waiting.pop() {
            if std::mem::replace(&mut marked[term.index()], true) {
                continue;
            }
            let op = self.terms.op(term);
            // The older operand is the one that C evaluates first.
            let first_that =
                |decides: fn(&Word) -> bool| op.operands().filter(|&at| decides(value(at))).min();
            let deciding = match op {
                Op::Ite(condition, then, otherwise) => {
                    waiting.push(condition);
                    Some(if value(condition).is_zero() { otherwise } else { then })
                }
                Op::Binary(Binary::And, ..) if self.terms.width(term) == 1 => first_that(Word::is_zero),
                Op::Binary(Binary::Or, ..) if self.terms.width(term) == 1 => first_that(Word::is_one),
                _ => None,
            };
            waiting.extend(op.operands().filter(|&operand| deciding.is_none_or(|only| only == operand)));
        }
        Grounds(Some(marked))
    }
}
