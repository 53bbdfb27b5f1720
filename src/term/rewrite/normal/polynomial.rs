//! Polynomials with coefficients modulo 2^width.

use crate::base::word::Word;
use crate::term::Term;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::hash::Hash;

/// The unsigned value of the conjunction of some terms of one width, shifted right.
/// Every slice of a word is a difference of two of these, so slices that tile a word sum to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factor {
    pub conjuncts: SmallVec<[Term; 4]>,
    pub shift: u32,
}

/// Gives equal values equal numbers.
pub struct Numbering<T> {
    pub values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Numbering { values: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

/// The number of a product of factors.
pub type Monomial = u32;
/// The empty product.
pub const UNIT: Monomial = 0;
const MAX_DEGREE: usize = 80;

pub struct Monomials {
    factors: Numbering<Factor>,
    products: Numbering<SmallVec<[u32; 4]>>,
}

impl Monomials {
    pub fn new() -> Monomials {
        let mut monomials = Monomials { factors: Numbering::default(), products: Numbering::default() };
        monomials.products.number(SmallVec::new());
        monomials
    }

    pub fn of(&mut self, conjuncts: &[Term], shift: u32) -> Monomial {
        let factor = self.factors.number(Factor { conjuncts: conjuncts.into(), shift });
        self.products.number(SmallVec::from_slice(&[factor]))
    }

    /// The conjuncts of a monomial that is one factor with no shift.
    pub fn as_conjunction(&self, monomial: Monomial) -> Option<&[Term]> {
        let &[factor] = &self.products.values[monomial as usize][..] else { return None };
        let factor = &self.factors.values[factor as usize];
        (factor.shift == 0).then_some(&factor.conjuncts)
    }

    pub fn factors(&self, monomial: Monomial) -> impl Iterator<Item = &Factor> {
        self.products.values[monomial as usize].iter().map(|&factor| &self.factors.values[factor as usize])
    }

    pub fn quotient(&mut self, dividend: Monomial, divisor: Monomial) -> Option<Monomial> {
        let mut factors = self.products.values[dividend as usize].clone();
        for factor in &self.products.values[divisor as usize] {
            factors.remove(factors.binary_search(factor).ok()?);
        }
        Some(self.products.number(factors))
    }

    fn product(&mut self, a: Monomial, b: Monomial) -> Option<Monomial> {
        let mut factors = self.products.values[a as usize].clone();
        factors.extend_from_slice(&self.products.values[b as usize]);
        factors.sort_unstable();
        (factors.len() <= MAX_DEGREE).then(|| self.products.number(factors))
    }
}

/// Sorted by monomial, with no zero coefficient, so that equal polynomials are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    pub width: u32,
    pub summands: Vec<(Monomial, Word)>,
}

impl Polynomial {
    pub fn sum(width: u32, mut summands: Vec<(Monomial, Word)>) -> Polynomial {
        summands.sort_by_key(|summand| summand.0);
        summands.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = kept.1.add(&next.1);
            }
            same
        });
        summands.retain(|summand| !summand.1.is_zero());
        Polynomial { width, summands }
    }

    pub fn constant(word: Word) -> Polynomial {
        Polynomial::sum(word.width(), vec![(UNIT, word)])
    }

    pub fn len(&self) -> usize {
        self.summands.len()
    }

    pub fn as_constant(&self) -> Option<Word> {
        match &self.summands[..] {
            [] => Some(Word::zero(self.width)),
            [(UNIT, word)] => Some(word.clone()),
            _ => None,
        }
    }

    /// The summands times `scale`, at the width of `scale`.
    pub fn scaled<'a>(&'a self, scale: &'a Word) -> impl Iterator<Item = (Monomial, Word)> + 'a {
        self.summands.iter().map(|(monomial, word)| (*monomial, word.resize(scale.width(), false).mul(scale)))
    }

    /// `self + times · other`.
    pub fn plus(&self, times: i64, other: &Polynomial) -> Polynomial {
        let scale = Word::from_i64(self.width, times);
        Polynomial::sum(self.width, self.summands.iter().cloned().chain(other.scaled(&scale)).collect())
    }

    /// `constant - self`.
    pub fn taken_from(&self, constant: i64) -> Polynomial {
        Polynomial::constant(Word::from_i64(self.width, constant)).plus(-1, self)
    }

    /// `None` if the degree grows too high.
    pub fn times(&self, other: &Polynomial, monomials: &mut Monomials) -> Option<Polynomial> {
        let mut summands = Vec::with_capacity(self.len() * other.len());
        for (a, a_word) in &self.summands {
            for (b, b_word) in &other.summands {
                let word = a_word.mul(b_word);
                if !word.is_zero() {
                    summands.push((monomials.product(*a, *b)?, word));
                }
            }
        }
        Some(Polynomial::sum(self.width, summands))
    }
}
