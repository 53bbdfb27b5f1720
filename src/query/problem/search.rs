//! The steps of the questions that search the same terms many times.

use super::words::Words;
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::solve::{self, Verdict, quantified};
use crate::term::{Assignment, Term};

impl Words<'_> {
    pub fn search(&self, goal: Term, budget: &Budget) -> Verdict {
        match budget.spend(20_000 + self.terms.len() as u64) {
            Ok(()) => solve::solve(&self.terms, goal, &self.options, budget).verdict,
            Err(stop) => Verdict::Unknown(stop.into()),
        }
    }

    pub fn evaluate(&self, term: Term, model: &Assignment, budget: &Budget) -> Result<Word, Error> {
        Ok(quantified::evaluate(&self.terms, &[term], model, budget)?.swap_remove(0))
    }

    /// From one witness of the goal, one with the least unsigned `objective`. It settles one bit at
    /// a time from the top, and searches only where the best witness so far has a 1.
    pub fn minimise(
        &mut self,
        goal: Term,
        objective: Term,
        mut best: Assignment,
        budget: &Budget,
    ) -> Result<Assignment, Error> {
        let width = self.terms.width(objective);
        let mut value = self.evaluate(objective, &best, budget)?;
        for bit in (0..width).rev() {
            if !value.bit(bit) {
                continue;
            }
            let mut wanted = value.extract(bit, width - bit);
            wanted.set_bit(0, false);
            let (top, wanted) =
                (self.terms.extract(objective, bit, width - bit), self.terms.constant(wanted));
            let is_smaller = self.terms.eq(top, wanted);
            let improves = self.terms.and(goal, is_smaller);
            match self.search(improves, budget) {
                Verdict::Witness(better) => {
                    (value, best) = (self.evaluate(objective, &better, budget)?, better)
                }
                Verdict::Proved(_) => {}
                Verdict::Unknown(reason) => return Err(reason.into()),
            }
        }
        Ok(best)
    }

    /// The bits of all inputs side by side, the first input highest.
    pub fn all_bits(&mut self) -> Term {
        let mut parts = self.variables.clone();
        while parts.len() > 1 {
            let join =
                |pair: &[Term]| pair[1..].iter().fold(pair[0], |high, &low| self.terms.concat(high, low));
            parts = parts.chunks(2).map(join).collect();
        }
        parts.pop().unwrap_or(Term::FALSE)
    }

    /// True unless the variables have the model's values.
    pub fn differs_from(&mut self, variables: &[Term], model: &Assignment) -> Term {
        variables.iter().fold(Term::FALSE, |any, &variable| {
            let value = self.terms.constant(model.get(&self.terms, variable));
            let differs = self.terms.ne(variable, value);
            self.terms.or(any, differs)
        })
    }
}
