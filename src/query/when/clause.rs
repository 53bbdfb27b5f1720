//! A condition as clauses of comparisons with numbers, its terms, and its text.

use super::phrase::{Level, Phrase, limits, number};
use super::vocabulary::Vocabulary;
use crate::base::word::Word;
use crate::c::CompareOp;
use crate::term::{Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    AtLeast,
    AtMost,
    Differs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal {
    /// Its position in the vocabulary.
    pub quantity: usize,
    pub relation: Relation,
    pub bound: i128,
}

/// Joined by `||`.
pub type Clause = Vec<Literal>;

/// Where neither holds, it is undefined.
#[derive(Clone, Copy)]
pub struct Truth {
    pub holds: Term,
    pub fails: Term,
}

impl Truth {
    fn negated(self) -> Truth {
        Truth { holds: self.fails, fails: self.holds }
    }

    /// As C's `||`, which stops at the first that is true.
    fn any(terms: &mut Terms, parts: Vec<Truth>) -> Truth {
        parts.into_iter().fold(Truth { holds: Term::FALSE, fails: Term::TRUE }, |earlier, own| {
            let decides = terms.and(earlier.fails, own.holds);
            Truth { holds: terms.or(earlier.holds, decides), fails: terms.and(earlier.fails, own.fails) }
        })
    }
}

impl Literal {
    pub fn holds_for(self, value: i128) -> bool {
        match self.relation {
            Relation::AtLeast => value >= self.bound,
            Relation::AtMost => value <= self.bound,
            Relation::Differs => value != self.bound,
        }
    }
}

impl Vocabulary {
    pub fn is_total(&self, literal: &Literal) -> bool {
        self.quantities[literal.quantity].defined == Term::TRUE
    }

    /// What cannot be undefined comes first, since it may guard the rest.
    pub fn in_order(&self, mut clause: Clause) -> Clause {
        clause.sort_by_key(|literal| {
            (!self.is_total(literal), literal.quantity, literal.relation != Relation::AtMost)
        });
        clause
    }

    pub fn literal(&self, terms: &mut Terms, Literal { quantity, relation, bound }: Literal) -> Truth {
        let own = &self.quantities[quantity];
        let bound = terms.constant(Word::from_bigint(own.ty.bits, &bound.into()));
        let holds = match relation {
            Relation::AtLeast => terms.at_most(bound, own.value, own.ty.signed),
            Relation::AtMost => terms.at_most(own.value, bound, own.ty.signed),
            Relation::Differs => terms.ne(own.value, bound),
        };
        let fails = terms.not(holds);
        Truth { holds: terms.and(own.defined, holds), fails: terms.and(own.defined, fails) }
    }

    pub fn clause(&self, terms: &mut Terms, clause: &[Literal]) -> Truth {
        let literals = clause.iter().map(|&literal| self.literal(terms, literal)).collect();
        Truth::any(terms, literals)
    }

    pub fn condition(&self, terms: &mut Terms, clauses: &[Clause]) -> Truth {
        let negations = clauses.iter().map(|clause| self.clause(terms, clause).negated()).collect();
        Truth::any(terms, negations).negated()
    }

    /// As a person would: `x > 0` for `x >= 1`, and `i < 12` if the source has 12 and not 11.
    fn comparison(&self, Literal { quantity, relation, bound }: Literal) -> (CompareOp, i128) {
        let [least, greatest] = limits(self.quantities[quantity].ty);
        let (weak, strict, next, [far, near]) = match relation {
            Relation::Differs => return (CompareOp::NotEqual, bound),
            Relation::AtLeast => {
                (CompareOp::GreaterEqual, CompareOp::Greater, bound.saturating_sub(1), [greatest, least])
            }
            Relation::AtMost => {
                (CompareOp::LessEqual, CompareOp::Less, bound.saturating_add(1), [least, greatest])
            }
        };
        match () {
            _ if next == near => (CompareOp::NotEqual, near),
            _ if bound == far => (CompareOp::Equal, far),
            _ if next == 0 || self.has_constant(next) && !self.has_constant(bound) => (strict, next),
            _ => (weak, bound),
        }
    }

    /// The literal, and its negation.
    fn spell(&self, literal: Literal, is_reversed: bool) -> [Phrase; 2] {
        let own = &self.quantities[literal.quantity];
        if let Some(negation) = own.negation.clone() {
            let both = [own.phrase.clone(), negation];
            return if literal.holds_for(1) { both } else { [1, 0].map(|at| both[at].clone()) };
        }
        let (op, bound) = self.comparison(literal);
        let bound = number(bound, own.ty, self.int_bits);
        let plain = match op {
            CompareOp::Greater if is_reversed => bound.compare(CompareOp::Less, &own.phrase),
            CompareOp::GreaterEqual if is_reversed => bound.compare(CompareOp::LessEqual, &own.phrase),
            op => own.phrase.compare(op, &bound),
        };
        [plain, own.phrase.compare(super::vocabulary::opposite(op), &bound)]
    }

    /// The condition, and its negation.
    pub fn text(&self, clauses: &[Clause]) -> [Phrase; 2] {
        let (mut parts, mut rest) = (Vec::new(), clauses);
        while let [clause, later @ ..] = rest {
            rest = later;
            // The two ends of a range are written as in mathematics.
            let upper = match (&clause[..], later.first().map(|next| &next[..])) {
                (&[low], Some(&[high])) if low.quantity == high.quantity => Some(high)
                    .filter(|_| (low.relation, high.relation) == (Relation::AtLeast, Relation::AtMost)),
                _ => None,
            };
            if let Some(high) = upper.filter(|high| high.bound == clause[0].bound) {
                let [differs, equals] = self.spell(Literal { relation: Relation::Differs, ..high }, false);
                parts.push([equals, differs]);
                rest = &later[1..];
                continue;
            }
            let literals = Vec::from_iter(clause.iter().map(|&literal| self.spell(literal, upper.is_some())));
            parts.push(joined(&literals, [Level::Or, Level::And]));
        }
        joined(&parts, [Level::And, Level::Or])
    }
}

fn joined(parts: &[[Phrase; 2]], levels: [Level; 2]) -> [Phrase; 2] {
    [0, 1].map(|side| {
        Phrase::joined(&Vec::from_iter(parts.iter().map(|part| part[side].clone())), levels[side])
    })
}
