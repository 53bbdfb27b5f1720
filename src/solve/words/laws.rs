//! What is true of products, quotients and remainders, and needs no multiplier to say. Equal operands give equal
//! results, and a product that does not wrap grows with its factors.

use crate::base::word::Word;
use crate::term::rewrite::Analysis;
use crate::term::{Assignment, Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// Each pair of operations has laws, so only so many are compared.
const MAX_OPERATIONS: usize = 100;
/// The rounds that add the true values at single points. They end where the goal has a few special values, and would
/// otherwise list them all.
const MAX_ROUNDS: usize = 64;

#[derive(Clone, Copy)]
enum Relation {
    Equality,
    Order,
}

/// The operands and the result, of the abstract goal.
#[derive(Clone, Copy)]
struct Operation {
    kind: Binary,
    words: [Term; 3],
    /// It is a product that never wraps.
    is_exact: bool,
}

pub struct Laws {
    /// The conjunction of those that some witness broke.
    pub found: Term,
    operations: Vec<Operation>,
    rounds_left: usize,
}

impl Laws {
    /// Each operation comes as its own term, with its abstract operands and result.
    pub fn new(terms: &mut Terms, operations: impl Iterator<Item = (Term, [Term; 2], Term)>) -> Laws {
        let mut analysis = Analysis::new(std::mem::take(terms));
        let operation = |(term, [x, y], result): (Term, [Term; 2], Term)| {
            let Op::Binary(kind, a, b) = analysis.op(term) else { return None };
            let mut greatest = |factor| match analysis.op(factor) {
                _ if analysis.width(factor) <= 64 => {
                    analysis.range(factor).map(|range| Word::new(range.width, range.high))
                }
                Op::ZeroExtend(inner) => Some(Word::low_ones(analysis.width(factor), analysis.width(inner))),
                _ => None,
            };
            let is_exact = kind == Binary::Mul
                && greatest(a).zip(greatest(b)).is_some_and(|(a, b)| !a.mul_overflows(&b, false));
            Some(Operation { kind, words: [x, y, result], is_exact })
        };
        let operations = operations.take(MAX_OPERATIONS).filter_map(operation).collect();
        *terms = analysis.terms;
        Laws { found: Term::TRUE, operations, rounds_left: MAX_ROUNDS }
    }

    /// Tells whether the witness breaks any.
    pub fn add_broken(&mut self, terms: &mut Terms, witness: &Assignment) -> bool {
        let words: Vec<Term> = self.operations.iter().flat_map(|operation| operation.words).collect();
        let values: FxHashMap<Term, Word> =
            words.iter().copied().zip(terms.evaluate(&words, witness).unwrap_or_default()).collect();
        let is_wrong = |own: &Operation| {
            own.kind.apply(&values[&own.words[0]], &values[&own.words[1]]) != values[&own.words[2]]
        };
        let wrong: Vec<Operation> = self.operations.iter().copied().filter(is_wrong).collect();
        let pairs = wrong.iter().flat_map(|&own| self.operations.iter().map(move |&other| (own, other)));
        let pairs = pairs.filter(|(own, other)| own.kind == other.kind && own.words != other.words);
        let mut laws: Vec<Term> = wrong.iter().flat_map(|own| own.bounds(terms)).collect();
        laws.extend(
            pairs.clone().flat_map(|(own, other)| own.compared_with(terms, other, Relation::Equality)),
        );
        let mut broken = false_ones(terms, laws, witness);
        // Order is much harder on the solver than equality, so it comes later, and one law at a time.
        if broken.is_empty() && self.rounds_left > 0 {
            self.rounds_left -= 1;
            let laws =
                pairs.flat_map(|(own, other)| own.compared_with(terms, other, Relation::Order)).collect();
            broken.extend(false_ones(terms, laws, witness).pop());
            for own in wrong {
                let [a, b] = [0, 1].map(|at| values[&own.words[at]].clone());
                let words = [a.clone(), b.clone(), own.kind.apply(&a, &b)].map(|word| terms.constant(word));
                broken
                    .extend(own.compared_with(terms, Operation { words, ..own }, Relation::Equality).first());
            }
        }
        self.found = terms.all([self.found].into_iter().chain(broken.iter().copied()));
        !broken.is_empty()
    }
}

fn false_ones(terms: &Terms, laws: Vec<Term>, witness: &Assignment) -> Vec<Term> {
    let truths = terms.evaluate(&laws, witness).unwrap_or_default();
    laws.into_iter().zip(truths).filter(|law| law.1.is_zero()).map(|law| law.0).collect()
}

impl Operation {
    fn bounds(self, terms: &mut Terms) -> Vec<Term> {
        let [a, b, result] = self.words;
        if !matches!(self.kind, Binary::Udiv | Binary::Urem) {
            return Vec::new();
        }
        let (divides, is_within, is_small) =
            (terms.is_nonzero(b), terms.at_most(result, a, false), terms.ult(a, b));
        let if_small = if self.kind == Binary::Udiv { terms.is_zero(result) } else { terms.eq(result, a) };
        let is_reduced = if self.kind == Binary::Udiv { Term::TRUE } else { terms.ult(result, b) };
        [(divides, is_within), (divides, is_reduced), (is_small, if_small)]
            .map(|(premise, law)| terms.implies(premise, law))
            .into()
    }

    fn compared_with(self, terms: &mut Terms, other: Operation, relation: Relation) -> Vec<Term> {
        let widths = [self, other].map(|operation| terms.width(operation.words[0]));
        let (least, most) = (widths[0].min(widths[1]), widths[0].max(widths[1]));
        let are_exact = self.is_exact && other.is_exact;
        // The low bits of a product depend on those of its factors alone.
        let width = if are_exact { most } else { least };
        if least != most && self.kind != Binary::Mul {
            return Vec::new();
        }
        let mut fit = |words: [Term; 3]| {
            words.map(|word| if self.kind == Binary::Mul { terms.resize(word, width, false) } else { word })
        };
        let (own, [c, d, result]) = (fit(self.words), fit(other.words));
        let orders =
            [[c, d, result], [d, c, result]].into_iter().take(if self.kind.commutes() { 2 } else { 1 });
        let mut laws = Vec::new();
        for other in orders {
            let mut law = |relate: fn(&mut Terms, Term, Term) -> Term| {
                let [first, second, results] = [0, 1, 2].map(|at| relate(terms, own[at], other[at]));
                let both = terms.and(first, second);
                laws.push(terms.implies(both, results));
            };
            match relation {
                Relation::Equality => law(Terms::eq),
                Relation::Order if are_exact => {
                    law(|terms, a, b| terms.at_most(a, b, false));
                    law(|terms, a, b| terms.at_most(b, a, false));
                }
                Relation::Order => {}
            }
        }
        laws
    }
}
