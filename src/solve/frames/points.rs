//! The points of some regions, small ones first, by Lawler's partition of what is left after each.

use super::region::{Constraint, Region};
use crate::base::limits::{Budget, Stop};
use crate::solve::integers::Form;
use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashSet;

pub struct Points {
    /// Only so many of the first unknowns tell points apart.
    unknowns: usize,
    fresh: Vec<Region>,
    /// Each has its least point.
    measured: Vec<Region>,
    given: FxHashSet<Vec<BigInt>>,
}

impl Points {
    pub fn new(regions: Vec<Region>, unknowns: usize) -> Points {
        Points { unknowns, fresh: regions, measured: Vec::new(), given: FxHashSet::default() }
    }

    /// `None` once all have been given. After a stop, some may be lost.
    pub fn next(&mut self, budget: &Budget) -> Result<Option<Vec<BigInt>>, Stop> {
        loop {
            for region in std::mem::take(&mut self.fresh) {
                self.measured.push(Region { point: region.least_point(budget)?, ..region });
            }
            budget.spend(100 * self.measured.len() as u64)?;
            let size = |&at: &usize| {
                self.measured[at].point[..self.unknowns].iter().map(BigInt::abs).sum::<BigInt>()
            };
            let Some(least) = (0..self.measured.len()).min_by_key(size) else { return Ok(None) };
            let mut region = self.measured.swap_remove(least);
            let point = region.point[..self.unknowns].to_vec();
            for (at, value) in point.iter().enumerate() {
                let same = Constraint::Zero(Form::unknown(at).offset(-value));
                for side in same.negations() {
                    self.fresh.extend(region.meet(&side, budget)?);
                }
                region.constraints.push(same);
            }
            if self.given.insert(point.clone()) {
                return Ok(Some(point));
            }
        }
    }
}
