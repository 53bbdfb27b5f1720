//! Polynomials over the integers. Two that are equal here are equal modulo every power of two.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

const MAX_MONOMIALS: usize = 100_000;
const MAX_COEFFICIENT_BITS: u64 = 4096;

/// Each monomial is a sorted list of words, and a word is the edge that gives its bits in turn.
/// No coefficient is zero.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(BTreeMap<Vec<Lit>, BigInt>);

impl Polynomial {
    pub fn constant(value: impl Into<BigInt>) -> Polynomial {
        let mut polynomial = Polynomial::default();
        polynomial.add_monomial(Vec::new(), value.into());
        polynomial
    }

    pub fn word(bits: Lit) -> Polynomial {
        match bits.as_constant() {
            Some(all_ones) => Polynomial::constant(-i32::from(all_ones)),
            None => Polynomial(BTreeMap::from([(vec![bits], 1.into())])),
        }
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = (&Vec<Lit>, &BigInt)> {
        self.0.iter()
    }

    pub fn as_constant(&self) -> Option<BigInt> {
        self.0.keys().all(Vec::is_empty).then(|| self.0.values().sum())
    }

    pub fn plus(self, other: Polynomial) -> Polynomial {
        let (mut large, small) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        small.0.into_iter().for_each(|(words, coefficient)| large.add_monomial(words, coefficient));
        large
    }

    pub fn negated(mut self) -> Polynomial {
        self.0.values_mut().for_each(|coefficient| *coefficient *= -1);
        self
    }

    /// `~p`, which is `-p - 1`.
    pub fn complement(self) -> Polynomial {
        self.negated().plus(Polynomial::constant(-1))
    }

    pub fn times(&self, other: &Polynomial, budget: &Budget) -> Result<Polynomial, Stop> {
        let mut product = Polynomial::default();
        for ((left, a), (right, b)) in
            self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)))
        {
            let mut words = [&left[..], right].concat();
            budget.spend(300 + 30 * words.len() as u64)?;
            if product.0.len() > MAX_MONOMIALS || a.bits() + b.bits() > MAX_COEFFICIENT_BITS {
                return Err(Stop::Work);
            }
            words.sort_unstable();
            product.add_monomial(words, a * b);
        }
        Ok(product)
    }

    fn add_monomial(&mut self, words: Vec<Lit>, coefficient: BigInt) {
        let sum = self.0.remove(&words).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(words, sum);
        }
    }
}
