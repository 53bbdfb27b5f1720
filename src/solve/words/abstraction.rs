//! Abstraction of nonlinear arithmetic: each product and quotient is taken for a free word. Many proofs do not
//! depend on what they are. A proof carries over to the goal; a witness may be spurious.

use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::solve::goal::WordGoal;
use crate::solve::{Solved, Verdict};

const WORK_PER_TERM: u64 = 20;

pub struct Abstraction {
    /// Decides the abstract goal.
    pub search: fn(WordGoal, &Budget) -> Solved,
}

impl Method<WordGoal<'_>> for Abstraction {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let slice = turn.slice();
        slice.spend(WORK_PER_TERM * goal.terms.len() as u64)?;
        let mut terms = goal.terms.clone();
        let free = goal
            .features
            .nonlinear
            .iter()
            .map(|&term| (term, terms.variable(goal.terms.width(term))))
            .collect();
        let root = terms.substitute(&[goal.root], &free)[0];
        let solved = (self.search)(WordGoal::new(&terms, root, goal.options), &slice);
        turn.engine = solved.engine;
        Ok(match solved.verdict {
            Verdict::Witness(witness) if !goal.terms.holds(goal.root, &witness) => Verdict::DOES_NOT_APPLY,
            verdict => verdict,
        })
    }
}
