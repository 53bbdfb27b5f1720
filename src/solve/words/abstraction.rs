//! Abstraction of nonlinear arithmetic: each product and quotient is taken for a free word. Many proofs do not
//! depend on what they are. A proof carries over to the goal; a witness may be spurious.

use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::solve::goal::WordGoal;
use crate::solve::{Solved, Verdict};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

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
        let mut free: FxHashMap<Term, Term> = goal
            .features
            .nonlinear
            .iter()
            .map(|&term| (term, terms.variable(goal.terms.width(term))))
            .collect();
        for &term in &goal.features.nonlinear {
            let narrow = narrow_forms(&mut terms, term, free[&term]);
            free.extend(narrow.into_iter().flatten());
        }
        let root = terms.substitute(&[goal.root], &free)[0];
        let solved = (self.search)(WordGoal::new(&terms, root, goal.options), &slice);
        turn.engine = solved.engine;
        Ok(match solved.verdict {
            Verdict::Witness(witness) if !goal.terms.holds(goal.root, &witness) => Verdict::DOES_NOT_APPLY,
            verdict => verdict,
        })
    }
}

/// An exact product of two extended words tells their own product, and whether that overflows. Each of those comes
/// with what it is in terms of the free word.
fn narrow_forms(terms: &mut Terms, product: Term, free: Term) -> Option<[(Term, Term); 2]> {
    let Op::Binary(Binary::Mul, a, b) = terms.op(product) else { return None };
    let (a, b, signed) = match (terms.op(a), terms.op(b)) {
        (Op::SignExtend(a), Op::SignExtend(b)) => (a, b, true),
        (Op::ZeroExtend(a), Op::ZeroExtend(b)) => (a, b, false),
        _ => return None,
    };
    let (narrow, wide) = (terms.width(a), terms.width(product));
    if narrow != terms.width(b) || wide < 2 * narrow {
        return None;
    }
    let low = terms.extract(free, 0, narrow);
    let extended = terms.resize(low, wide, signed);
    let overflows = if signed { Binary::SmulOverflows } else { Binary::UmulOverflows };
    let forms =
        [(terms.binary(Binary::Mul, a, b), low), (terms.binary(overflows, a, b), terms.ne(extended, free))];
    Some(forms).filter(|forms| forms.iter().all(|&(term, _)| matches!(terms.op(term), Op::Binary(..))))
}
