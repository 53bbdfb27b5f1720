//! Proof by cases. Within a case, rewriting can solve more equations and sees through more choices.

use crate::base::limits::Stop;
use crate::base::schedule::{Method, Turn};
use crate::solve::Verdict;
use crate::solve::goal::WordGoal;
use crate::term::rewrite::{Reduced, conjuncts, reduce};
use crate::term::{Binary, Cone, Op, Term, Terms};

/// A case that is still open at this depth ends the attempt.
const MAX_DEPTH: u32 = 10;

#[derive(Default)]
pub struct Cases {
    /// Each with its depth. The last is next.
    open: Option<Vec<(Cone, u32)>>,
}

impl Method<WordGoal<'_>> for Cases {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let Some(open) = &mut self.open else {
            self.open = split(&mut goal.terms.clone(), goal.root, 0).map(Vec::from);
            return Ok(if self.open.is_some() { Verdict::OUT_OF_WORK } else { Verdict::DOES_NOT_APPLY });
        };
        let slice = turn.slice();
        while let Some((case, depth)) = open.last() {
            let (Reduced { mut terms, goal, .. }, depth) = (reduce(&case.terms, case.root, &slice)?, *depth);
            open.pop();
            if goal != Term::FALSE {
                let Some(cases) = split(&mut terms, goal, depth) else { return Ok(Verdict::DOES_NOT_APPLY) };
                open.extend(cases);
            }
        }
        Ok(Verdict::PROVED)
    }
}

/// On an alternative of a required disjunction, or else on the condition of the first choice between words.
fn split(terms: &mut Terms, goal: Term, depth: u32) -> Option<[(Cone, u32); 2]> {
    let alternative = |(term, value)| match (terms.op(term), value) {
        (Op::Binary(Binary::Or, _, last), true) | (Op::Binary(Binary::And, _, last), false) => Some(last),
        _ => None,
    };
    let condition = |term| if let Op::Ite(condition, ..) = terms.op(term) { Some(condition) } else { None };
    let pivot = conjuncts(terms, goal).into_iter().find_map(alternative);
    let pivot = pivot
        .or_else(|| terms.cone(&[goal]).into_iter().find_map(condition))
        .filter(|_| depth < MAX_DEPTH)?;
    Some([pivot, terms.not(pivot)].map(|assumption| {
        let case = terms.and(goal, assumption);
        (terms.extract_cone(case), depth + 1)
    }))
}
