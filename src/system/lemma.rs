//! The language of guesses: clauses of linear constraints on [features](super::vocabulary::Vocabulary).

use crate::base::word::Word;
use crate::term::horn::Symbol;
use crate::term::{Term, Terms};
use num_bigint::BigInt;
use smallvec::SmallVec;

/// The value of each feature in one state.
pub type Sample = Vec<i128>;

/// A sum of features, each with its coefficient, in the order of the features.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form(pub SmallVec<[(usize, i64); 3]>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    AtMost,
    Equal,
    Unequal,
    /// Equal in so many bits, as C's unsigned arithmetic has it.
    Wraps(u32),
    Congruent(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub form: Form,
    pub relation: Relation,
    pub constant: i128,
}

/// Some literal is true.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lemma(pub Vec<Literal>);

/// As a signed number of so many bits.
pub fn wrapped(value: i128, bits: u32) -> i128 {
    value << (128 - bits) >> (128 - bits)
}

impl Form {
    pub fn of(feature: usize) -> Form {
        Form(SmallVec::from_slice(&[(feature, 1)]))
    }

    /// `self + times * other`, unless a coefficient gets too large for the sum to be sure to fit 128 bits.
    pub fn plus(&self, times: i64, other: &Form) -> Option<Form> {
        let mut sum = self.0.clone();
        for &(feature, coefficient) in &other.0 {
            let added = coefficient.checked_mul(times)?;
            match sum.binary_search_by_key(&feature, |summand| summand.0) {
                Ok(at) => sum[at].1 = sum[at].1.checked_add(added)?,
                Err(at) => sum.insert(at, (feature, added)),
            }
        }
        sum.retain(|summand| summand.1 != 0);
        sum.iter().all(|summand| summand.1.unsigned_abs() < 1 << 40).then_some(Form(sum))
    }

    pub fn negated(&self) -> Form {
        Form(self.0.iter().map(|&(feature, coefficient)| (feature, -coefficient)).collect())
    }

    pub fn features(&self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().map(|summand| summand.0)
    }

    pub fn value(&self, sample: &[i128]) -> i128 {
        self.0.iter().map(|&(feature, coefficient)| sample[feature] * i128::from(coefficient)).sum()
    }

    /// Enough for its value as a signed number, with this constant added.
    pub fn bits(&self, constant: i128, features: &[Symbol], terms: &Terms) -> u32 {
        let most = |&(feature, coefficient): &(usize, i64)| {
            u128::from(coefficient.unsigned_abs()) << terms.width(features[feature].term)
        };
        (self.0.iter().map(most).sum::<u128>() + constant.unsigned_abs()).max(1).ilog2() + 2
    }

    /// The sum of its summands of one sign, with that sign left out.
    fn side(&self, sign: i64, bits: u32, features: &[Symbol], terms: &mut Terms) -> Term {
        let zero = terms.number(bits, 0);
        self.0.iter().filter(|summand| summand.1.signum() == sign).fold(
            zero,
            |sum, &(feature, coefficient)| {
                let Symbol { term, signed, .. } = features[feature];
                let (value, factor) =
                    (terms.resize(term, bits, signed), terms.number(bits, coefficient.abs()));
                let product = terms.mul(value, factor);
                terms.add(sum, product)
            },
        )
    }

    /// Modulo 2^bits.
    pub fn term(&self, bits: u32, features: &[Symbol], terms: &mut Terms) -> Term {
        let [added, taken] = [1, -1].map(|sign| self.side(sign, bits, features, terms));
        terms.sub(added, taken)
    }
}

fn constant(terms: &mut Terms, bits: u32, value: i128) -> Term {
    terms.constant(Word::from_bigint(bits, &BigInt::from(value)))
}

impl Literal {
    pub fn new(form: Form, relation: Relation, constant: i128) -> Literal {
        Literal { form, relation, constant }
    }

    pub fn holds(&self, sample: &[i128]) -> bool {
        let excess = self.form.value(sample) - self.constant;
        match self.relation {
            Relation::AtMost => excess <= 0,
            Relation::Equal => excess == 0,
            Relation::Unequal => excess != 0,
            Relation::Wraps(bits) => wrapped(excess, bits) == 0,
            Relation::Congruent(modulus) => excess % i128::from(modulus) == 0,
        }
    }

    /// Of a comparison.
    pub fn negated(&self) -> Literal {
        match self.relation {
            Relation::AtMost => Literal::new(self.form.negated(), Relation::AtMost, -self.constant - 1),
            Relation::Equal => Literal { relation: Relation::Unequal, ..self.clone() },
            Relation::Unequal => Literal { relation: Relation::Equal, ..self.clone() },
            Relation::Wraps(_) | Relation::Congruent(_) => unreachable!("it is no comparison"),
        }
    }

    /// Both sides modulo 2^bits.
    fn sides(&self, bits: u32, features: &[Symbol], terms: &mut Terms) -> [Term; 2] {
        let [left, right] = [1, -1].map(|sign| self.form.side(sign, bits, features, terms));
        let constant = constant(terms, bits, self.constant);
        [left, terms.add(right, constant)]
    }

    /// The comparison in the features' own type, where it needs no arithmetic. That is how the program has it.
    fn plain_term(&self, features: &[Symbol], terms: &mut Terms) -> Option<Term> {
        let signed = features[self.form.0.first()?.0].signed;
        let (bits, is_bound) = (
            self.form.features().map(|feature| terms.width(features[feature].term)).max()?,
            self.relation == Relation::AtMost,
        );
        let first = terms.resize(features[self.form.0[0].0].term, bits, signed);
        let fits = |value: i128| if signed { wrapped(value, bits) == value } else { value >> bits == 0 };
        let (left, right, is_strict) = match self.form.0[..] {
            [(_, 1)] if fits(self.constant) => (first, constant(terms, bits, self.constant), false),
            [(_, -1)] if fits(-self.constant) => (constant(terms, bits, -self.constant), first, false),
            [(_, sign @ (1 | -1)), (other, opposite)]
                if opposite == -sign
                    && features[other].signed == signed
                    && (self.constant == 0 || self.constant == -1 && is_bound) =>
            {
                let second = terms.resize(features[other].term, bits, signed);
                if sign == 1 {
                    (first, second, self.constant == -1)
                } else {
                    (second, first, self.constant == -1)
                }
            }
            _ => return None,
        };
        Some(match self.relation {
            Relation::AtMost if is_strict => terms.less(left, right, signed),
            Relation::AtMost => terms.at_most(left, right, signed),
            Relation::Equal => terms.eq(left, right),
            Relation::Unequal => terms.ne(left, right),
            Relation::Wraps(_) | Relation::Congruent(_) => return None,
        })
    }

    /// An equation modulo 2^bits, solved for a feature if it can be, so that rewriting can put that in everywhere.
    fn wrapping_term(&self, bits: u32, features: &[Symbol], terms: &mut Terms) -> Term {
        let is_variable = |feature: usize| {
            matches!(terms.op(features[feature].term), crate::term::Op::Variable(_))
                && terms.width(features[feature].term) == bits
        };
        let solved = self
            .form
            .0
            .iter()
            .filter(|&&(feature, coefficient)| coefficient.abs() == 1 && is_variable(feature));
        let Some(&(feature, sign)) = solved.max_by_key(|summand| features[summand.0].term) else {
            let [left, right] = self.sides(bits, features, terms);
            return terms.eq(left, right);
        };
        let rest = Form::of(feature).plus(-sign, &self.form).expect("no coefficient grows");
        let (rest, constant) =
            (rest.term(bits, features, terms), constant(terms, bits, self.constant * i128::from(sign)));
        let value = terms.add(rest, constant);
        terms.eq(features[feature].term, value)
    }

    pub fn term(&self, features: &[Symbol], terms: &mut Terms) -> Term {
        if let Some(plain) = self.plain_term(features, terms) {
            return plain;
        }
        let bits = self.form.bits(self.constant, features, terms);
        match self.relation {
            Relation::Wraps(bits) => self.wrapping_term(bits, features, terms),
            Relation::Congruent(modulus) if modulus.is_power_of_two() => {
                let [left, right] = self.sides(modulus.ilog2(), features, terms);
                terms.eq(left, right)
            }
            Relation::Congruent(modulus) => {
                let (value, signed) = match self.form.0[..] {
                    [(feature, 1)] if !features[feature].signed || self.constant == 0 => {
                        (features[feature].term, features[feature].signed)
                    }
                    _ => {
                        let [left, right] = self.sides(bits, features, terms);
                        let (excess, modulus) =
                            (terms.sub(left, right), constant(terms, bits, modulus.into()));
                        let rest = terms.srem(excess, modulus);
                        return terms.is_zero(rest);
                    }
                };
                let [modulus, wanted] =
                    [modulus.into(), self.constant].map(|number| constant(terms, terms.width(value), number));
                let rest = if signed { terms.srem(value, modulus) } else { terms.urem(value, modulus) };
                terms.eq(rest, wanted)
            }
            relation => {
                let [left, right] = self.sides(bits, features, terms);
                match relation {
                    Relation::AtMost => terms.at_most(left, right, true),
                    Relation::Unequal => terms.ne(left, right),
                    _ => {
                        let widest =
                            self.form.features().map(|feature| terms.width(features[feature].term)).max();
                        let both =
                            [self.wrapping_term(widest.unwrap_or(1), features, terms), terms.eq(left, right)];
                        terms.all(both)
                    }
                }
            }
        }
    }
}

impl Lemma {
    pub fn holds(&self, sample: &[i128]) -> bool {
        self.0.iter().any(|literal| literal.holds(sample))
    }

    pub fn term(&self, features: &[Symbol], terms: &mut Terms) -> Term {
        let literals: Vec<Term> = self.0.iter().map(|literal| literal.term(features, terms)).collect();
        terms.any(literals)
    }
}
