//! Feasibility of inequalities over the rationals, in exact arithmetic.
//!
//! The current point is a vertex: each of its `n` slots is an inequality that is tight there, or free.
//! All numbers share one denominator, so pivoting divides exactly and needs no gcd (Bareiss).
//! Choosing the least index throughout rules out cycling (Bland).

use super::form::Form;
use crate::base::limits::{Budget, Stop};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// A set of the search's decision levels.
pub type Levels = u128;

const WORK_PER_OPERATION: u64 = 60;

pub struct Simplex {
    /// Forms that must be at least zero, each with the level that added it.
    pub inequalities: Vec<(Form, Levels)>,
    slots: Vec<Option<usize>>,
    /// For each slot, the step that loosens it by one and keeps the others.
    directions: Vec<Vec<BigInt>>,
    point: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Simplex {
    pub fn new(unknowns: usize) -> Simplex {
        let axis = |at| (0..unknowns).map(|other| BigInt::from(u8::from(other == at))).collect();
        Simplex {
            inequalities: Vec::new(),
            slots: vec![None; unknowns],
            directions: (0..unknowns).map(axis).collect(),
            point: vec![BigInt::ZERO; unknowns],
            denominator: 1.into(),
        }
    }

    /// A form's value at the current point, times the denominator.
    pub fn scaled_value(&self, form: &Form) -> BigInt {
        form.dot(&self.point) + &form.constant * &self.denominator
    }

    /// Takes back all but the first inequalities.
    pub fn truncate(&mut self, count: usize) {
        self.inequalities.truncate(count);
        self.slots.iter_mut().for_each(|slot| *slot = slot.filter(|&at| at < count));
    }

    /// Moves to a feasible point, or gives the levels of some inequalities that cannot all hold.
    pub fn conflict(&mut self, budget: &Budget) -> Result<Option<Levels>, Stop> {
        loop {
            budget.spend(3 * WORK_PER_OPERATION * self.inequalities.len() as u64)?;
            let mut values = self.inequalities.iter().map(|(form, _)| self.scaled_value(form)).enumerate();
            let Some((violated, value)) = values.find(|(_, value)| value.is_negative()) else {
                return Ok(None);
            };
            let (form, level) = &self.inequalities[violated];
            let slopes: Vec<BigInt> = self.directions.iter().map(|direction| form.dot(direction)).collect();
            let involved = (0..slopes.len()).filter(|&slot| !slopes[slot].is_zero());
            let helpful =
                involved.clone().filter(|&slot| self.slots[slot].is_none() || slopes[slot].is_positive());
            let Some(slot) = helpful.min_by_key(|&slot| self.slots[slot]) else {
                let blocking = involved.filter_map(|slot| self.slots[slot]);
                return Ok(Some(blocking.fold(*level, |levels, at| levels | self.inequalities[at].1)));
            };
            self.slots[slot] = Some(violated);
            let operations = self.pivot(slot, &slopes, &value);
            budget.spend(operations * WORK_PER_OPERATION * (3 + self.denominator.bits() / 128))?;
        }
    }

    /// Gives the count of entries that changed.
    fn pivot(&mut self, slot: usize, slopes: &[BigInt], value: &BigInt) -> u64 {
        let sign = slopes[slot].signum();
        let along: Vec<BigInt> =
            std::mem::take(&mut self.directions[slot]).into_iter().map(|entry| entry * &sign).collect();
        let (denominator, mut operations) = (slopes[slot].abs(), 0);
        let vectors = self.directions.iter_mut().zip(slopes).chain([(&mut self.point, value)]);
        for (vector, slope) in
            vectors.filter(|(_, slope)| !slope.is_zero() || denominator != self.denominator)
        {
            for (entry, step) in
                vector.iter_mut().zip(&along).filter(|(entry, step)| !entry.is_zero() || !step.is_zero())
            {
                *entry = (&*entry * &denominator - slope * step) / &self.denominator;
                operations += 1;
            }
        }
        self.directions[slot] = along;
        self.denominator = denominator;
        operations
    }
}
