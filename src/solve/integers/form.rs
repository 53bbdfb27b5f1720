//! Linear forms with integer coefficients.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub type Unknown = usize;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Form {
    /// Sorted, with no zero coefficient.
    pub summands: Vec<(Unknown, BigInt)>,
    pub constant: BigInt,
}

impl Form {
    pub fn number(constant: impl Into<BigInt>) -> Form {
        Form { summands: Vec::new(), constant: constant.into() }
    }

    pub fn unknown(unknown: Unknown) -> Form {
        Form { summands: vec![(unknown, 1.into())], constant: BigInt::ZERO }
    }

    pub fn as_number(&self) -> Option<&BigInt> {
        self.summands.is_empty().then_some(&self.constant)
    }

    /// `self + times · other`.
    pub fn plus_times(&self, times: &BigInt, other: &Form) -> Form {
        let mut summands = self.summands.clone();
        for (unknown, coefficient) in &other.summands {
            match summands.binary_search_by_key(unknown, |summand| summand.0) {
                Ok(at) => summands[at].1 += times * coefficient,
                Err(at) => summands.insert(at, (*unknown, times * coefficient)),
            }
        }
        summands.retain(|summand| !summand.1.is_zero());
        Form { summands, constant: &self.constant + times * &other.constant }
    }

    pub fn plus(&self, other: &Form) -> Form {
        self.plus_times(&1.into(), other)
    }

    pub fn minus(&self, other: &Form) -> Form {
        self.plus_times(&(-1).into(), other)
    }

    pub fn times(&self, times: &BigInt) -> Form {
        Form::default().plus_times(times, self)
    }

    pub fn negated(&self) -> Form {
        Form::default().minus(self)
    }

    pub fn offset(&self, by: impl Into<BigInt>) -> Form {
        Form { summands: self.summands.clone(), constant: &self.constant + by.into() }
    }

    /// The form with coprime coefficients that is at least zero on the same integer points.
    pub fn tightened(mut self) -> Form {
        if !self.summands.iter().any(|summand| summand.1.bits() == 1) && !self.summands.is_empty() {
            let divisor = self.summands.iter().fold(BigInt::ZERO, |divisor, summand| divisor.gcd(&summand.1));
            self.summands.iter_mut().for_each(|summand| summand.1 /= &divisor);
            self.constant = self.constant.div_floor(&divisor);
        }
        self
    }

    /// Whether the first coefficient is positive, which holds for just one of a form and its negation.
    pub fn leads_positive(&self) -> bool {
        self.summands.first().is_some_and(|summand| summand.1.is_positive())
    }

    pub fn value_at(&self, point: &[BigInt]) -> BigInt {
        self.dot(point) + &self.constant
    }

    /// The value of the summands alone at a vector.
    pub fn dot(&self, vector: &[BigInt]) -> BigInt {
        self.summands
            .iter()
            .filter(|summand| !vector[summand.0].is_zero())
            .map(|(at, coefficient)| coefficient * &vector[*at])
            .sum()
    }
}
