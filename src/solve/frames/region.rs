//! Sets of values of the integer unknowns, given by linear constraints.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::solve::integers::{Form, integer_point};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constraint {
    NotNegative(Form),
    Zero(Form),
    /// The form's remainder by a modulus is in a range.
    Remainder(Form, usize, RangeInclusive<usize>),
}

impl Constraint {
    /// `a + gap <= b`.
    pub fn below(a: &Form, gap: i32, b: &Form) -> Constraint {
        Constraint::NotNegative(b.minus(a).offset(-gap))
    }

    /// The disjoint ways for it to fail.
    pub fn negations(&self) -> Vec<Constraint> {
        let negative = |form: &Form| Constraint::NotNegative(form.negated().offset(-1));
        match self {
            Constraint::NotNegative(form) => vec![negative(form)],
            Constraint::Zero(form) => vec![negative(form), negative(&form.negated())],
            Constraint::Remainder(form, modulus, range) => {
                let others = range.end() + 1 - range.start()..=modulus - 1;
                vec![Constraint::Remainder(form.offset(-BigInt::from(*range.start())), *modulus, others)]
            }
        }
    }

    pub fn form(&self) -> &Form {
        let (Constraint::NotNegative(form) | Constraint::Zero(form) | Constraint::Remainder(form, ..)) = self;
        form
    }

    fn holds_at(&self, point: &[BigInt]) -> bool {
        let value = self.form().value_at(point);
        match self {
            Constraint::NotNegative(_) => !value.is_negative(),
            Constraint::Zero(_) => value.is_zero(),
            Constraint::Remainder(_, modulus, range) => range.contains(&remainder(&value, *modulus)),
        }
    }
}

pub fn remainder(value: &BigInt, modulus: usize) -> usize {
    usize::try_from(value.mod_floor(&modulus.into())).expect("it is below the modulus")
}

/// It is never empty.
#[derive(Clone, Default)]
pub struct Region {
    pub constraints: Vec<Constraint>,
    /// One of its points.
    pub point: Vec<BigInt>,
}

impl Region {
    pub fn whole(unknowns: usize) -> Region {
        Region { constraints: Vec::new(), point: vec![BigInt::ZERO; unknowns] }
    }

    pub fn add_unknown(&mut self) -> Form {
        self.point.push(BigInt::ZERO);
        Form::unknown(self.point.len() - 1)
    }

    /// The part in which the constraint holds too, unless that is empty.
    pub fn meet(&self, constraint: &Constraint, budget: &Budget) -> Result<Option<Region>, Stop> {
        budget.spend(200 * self.constraints.len() as u64)?;
        let mut part = self.clone();
        let is_constant = constraint.form().as_number().is_some();
        if !is_constant && !part.constraints.contains(constraint) {
            part.constraints.push(constraint.clone());
        }
        if is_constant || constraint.holds_at(&self.point) {
            return Ok(constraint.holds_at(&self.point).then_some(part));
        }
        let (mut unknowns, mut forms) = (self.point.len(), Vec::new());
        for constraint in &part.constraints {
            match constraint {
                Constraint::NotNegative(form) => forms.push(form.clone()),
                Constraint::Zero(form) => forms.extend([form.clone(), form.negated()]),
                Constraint::Remainder(form, modulus, range) => {
                    let rest = form.plus_times(&-BigInt::from(*modulus), &Form::unknown(unknowns));
                    forms.extend([
                        rest.offset(-BigInt::from(*range.start())),
                        rest.negated().offset(*range.end()),
                    ]);
                    unknowns += 1;
                }
            }
        }
        match integer_point(unknowns, forms, budget)? {
            Verdict::Witness(point) => Ok(Some(Region { point: point[..self.point.len()].to_vec(), ..part })),
            Verdict::Proved(_) => Ok(None),
            Verdict::Unknown(_) => Err(Stop::Work),
        }
    }

    pub fn implies(&self, constraint: &Constraint, budget: &Budget) -> Result<bool, Stop> {
        if constraint.form().as_number().is_some() || !constraint.holds_at(&self.point) {
            return Ok(constraint.holds_at(&self.point));
        } else if self.constraints.contains(constraint) {
            return Ok(true);
        }
        for negation in constraint.negations() {
            if self.meet(&negation, budget)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The form's value, if it has only one.
    pub fn fixed(&self, form: &Form, budget: &Budget) -> Result<Option<BigInt>, Stop> {
        let value = form.value_at(&self.point);
        Ok(self.implies(&Constraint::Zero(form.offset(-&value)), budget)?.then_some(value))
    }

    /// The same set, with an equation for each unknown that has one value, and no constraint that the others imply.
    pub fn simplified(mut self, budget: &Budget) -> Result<Region, Stop> {
        let mut needed = Vec::new();
        for unknown in (0..self.point.len()).map(Form::unknown) {
            needed
                .extend(self.fixed(&unknown, budget)?.map(|value| Constraint::Zero(unknown.offset(-value))));
        }
        self.constraints.reverse();
        while let Some(constraint) = self.constraints.pop() {
            let others =
                Region { constraints: [&needed[..], &self.constraints].concat(), point: self.point.clone() };
            if !others.implies(&constraint, budget)? {
                needed.push(constraint);
            }
        }
        Ok(Region { constraints: needed, ..self })
    }

    /// Its point whose first unknown is nearest to zero, then its second, and so on.
    pub fn least_point(&self, budget: &Budget) -> Result<Vec<BigInt>, Stop> {
        let mut best = self.clone();
        for at in 0..self.point.len() {
            let (unknown, mut low) = (Form::unknown(at), BigInt::ZERO);
            while low < best.point[at].abs() {
                let limit: BigInt = BigInt::min(2 * &low, (&low + best.point[at].abs()) / 2);
                let [above, below] = [unknown.clone(), unknown.negated()]
                    .map(|side| Constraint::NotNegative(side.offset(limit.clone())));
                match best.meet(&above, budget)?.map(|part| part.meet(&below, budget)).transpose()?.flatten()
                {
                    Some(nearer) => best.point = nearer.point,
                    None => low = limit + 1,
                }
            }
            best.constraints.push(Constraint::Zero(unknown.offset(-&best.point[at])));
        }
        Ok(best.point)
    }
}
