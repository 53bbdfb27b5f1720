//! The steps of rewriting, kept only where someone is to read them.

use super::rules::Rule;
use crate::base::word::Word;
use crate::term::{Term, Terms};

/// A coefficient and its factors. A factor is a conjunction of terms, shifted right.
pub type Summand = (Word, Vec<(Vec<Term>, u32)>);

pub enum Law {
    Rule(Rule),
    /// Both terms have one normal form, which is given if it is short.
    Polynomial(Vec<Summand>),
    // The others keep whether the goal can be true, and not its value on each input.
    Solution,
    Narrowing,
    SmallDomain,
    Bounds,
    Substitution,
    Contradiction,
}

/// One step: by the law, `after` may take the place of `before`.
pub struct Firing {
    pub law: Law,
    pub before: Term,
    pub after: Term,
}

impl Firing {
    /// The polynomial that both terms have, as a term.
    pub fn normal_form(&self, terms: &mut Terms) -> Option<Term> {
        let Law::Polynomial(summands) = &self.law else { return None };
        let width = summands.first()?.0.width();
        let mut sum = terms.number(width, 0);
        for (coefficient, factors) in summands {
            let is_subtracted = coefficient.is_negative() && terms.value(sum).is_none();
            let mut product =
                terms.constant(if is_subtracted { coefficient.neg() } else { coefficient.clone() });
            for (conjuncts, shift) in factors {
                let all = conjuncts.iter().copied().reduce(|all, next| terms.and(all, next))?;
                let count = terms.number(terms.width(all), i64::from(*shift));
                let shifted = terms.lshr(all, count);
                let factor = terms.resize(shifted, width, false);
                product = terms.mul(product, factor);
            }
            sum = if is_subtracted { terms.sub(sum, product) } else { terms.add(sum, product) };
        }
        Some(sum)
    }
}

/// Make it `Some` to have each firing recorded, in order.
#[derive(Default)]
pub struct Firings(pub Option<Vec<Firing>>);

impl Firings {
    /// The checker that shows no steps is built without the code behind this.
    #[inline(always)]
    pub fn note(&mut self, before: Term, after: Term, law: impl FnOnce() -> Law) {
        if cfg!(feature = "extended")
            && before != after
            && let Some(firings) = &mut self.0
        {
            firings.push(Firing { law: law(), before, after });
        }
    }
}

/// All steps from a term to its `result`, and the arena that holds them.
pub struct Record {
    pub terms: Terms,
    pub firings: Vec<Firing>,
    pub result: Term,
}
