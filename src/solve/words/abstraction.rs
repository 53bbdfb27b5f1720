//! Abstraction of nonlinear arithmetic: each product and quotient is taken for a free word. Many proofs do not
//! depend on what they are, or only on a few of their laws. A proof carries over to the goal. A witness may be
//! spurious, and then the laws that it breaks are added (Cimatti, Griggio, Irfan, Roveri and Sebastiani).

use super::laws::Laws;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::solve::features::Features;
use crate::solve::goal::WordGoal;
use crate::solve::incremental::Incremental;
use crate::solve::{Solved, Verdict};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

const WORK_PER_TERM: u64 = 20;

pub struct Abstraction {
    /// Decides the abstract goal, before it has any laws.
    search: fn(WordGoal, &Budget) -> Solved,
    /// From its row's share, and whether it has begun to add laws.
    share: fn(u64, bool) -> u64,
    state: Option<Box<Abstract>>,
}

struct Abstract {
    terms: Terms,
    root: Term,
    laws: Laws,
    solver: Incremental,
}

impl Abstraction {
    pub fn new(search: fn(WordGoal, &Budget) -> Solved, share: fn(u64, bool) -> u64) -> Abstraction {
        Abstraction { search, share, state: None }
    }
}

impl Method<WordGoal<'_>> for Abstraction {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let has_laws = self.state.as_ref().is_some_and(|state| state.laws.found != Term::TRUE);
        let slice = turn.budget.slice((self.share)(turn.share, has_laws));
        slice.spend(WORK_PER_TERM * goal.terms.len() as u64)?;
        let Abstract { terms, root, laws, solver } =
            &mut **self.state.get_or_insert_with(|| Box::new(Abstract::of(goal)));
        loop {
            let verdict = if laws.found == Term::TRUE {
                let solved = (self.search)(WordGoal::new(terms, *root, goal.options), &slice);
                turn.engine = solved.engine;
                solved.verdict
            } else {
                solver.search(terms, &[*root, laws.found], goal.options.two_level, &slice)?
            };
            match verdict {
                Verdict::Witness(witness) if !goal.terms.holds(goal.root, &witness) => {
                    if !laws.add_broken(terms, &witness) {
                        return Ok(Verdict::DOES_NOT_APPLY);
                    }
                    slice.spend(5 * WORK_PER_TERM * terms.len() as u64)?;
                }
                verdict => return Ok(verdict),
            }
        }
    }
}

impl Abstract {
    fn of(goal: &WordGoal) -> Abstract {
        let mut terms = goal.terms.clone();
        let root = with_unsigned_division(&mut terms, goal.root);
        let nonlinear = &Features::of(&terms, root).nonlinear;
        let mut free: FxHashMap<Term, Term> =
            nonlinear.iter().map(|&term| (term, terms.variable(terms.width(term)))).collect();
        for &term in nonlinear {
            let narrow = narrow_forms(&mut terms, term, free[&term]);
            free.extend(narrow.into_iter().flatten());
        }
        let operands = nonlinear.iter().flat_map(|&term| terms.op(term).operands());
        let images = terms.substitute(&Vec::from_iter([root].into_iter().chain(operands)), &free);
        let operations = nonlinear
            .iter()
            .zip(images[1..].chunks(2))
            .map(|(term, operands)| (*term, [operands[0], operands[1]], free[term]));
        let laws = Laws::new(&mut terms, operations);
        Abstract { terms, root: images[0], laws, solver: Incremental::default() }
    }
}

/// Signed division is that of the magnitudes, so it shares their laws.
fn with_unsigned_division(terms: &mut Terms, root: Term) -> Term {
    let mut images = FxHashMap::default();
    for term in terms.cone(&[root]) {
        let image = match terms.op(term).map(|operand| images[&operand]) {
            Op::Binary(kind @ (Binary::Sdiv | Binary::Srem), a, b) if terms.value(b).is_none() => {
                let [first, second] = [a, b].map(|operand| terms.is_negative(operand));
                let (a, b) = (terms.negate_if(first, a), terms.negate_if(second, b));
                let (sign, magnitude) = match kind {
                    Binary::Sdiv => (terms.xor(first, second), terms.udiv(a, b)),
                    _ => (first, terms.urem(a, b)),
                };
                terms.negate_if(sign, magnitude)
            }
            op => terms.build(op, terms.width(term)),
        };
        images.insert(term, image);
    }
    images[&root]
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
