//! Counts from uniformly random inputs, with Wilson's score interval.

use crate::limits::{Budget, Stop};
use crate::question::simulation::{PATTERNS, Simulation};
use crate::report::question::Interval;
use num_bigint::BigUint;

pub const CONFIDENCE: f64 = 0.999;
/// The standard normal quantile for that confidence.
const QUANTILE: f64 = 3.2906;
const MOST_RUNS: u64 = 2048;
const SAMPLING_WORK: u64 = 200_000_000;

pub struct Sample {
    pub size: u32,
    /// For each case, how many of the inputs fell into it.
    pub hits: [u32; 4],
}

impl Sample {
    pub fn draw(simulation: &mut Simulation, budget: &Budget) -> Result<Sample, Stop> {
        let runs = (SAMPLING_WORK / simulation.work_of_one_run()).clamp(2, MOST_RUNS);
        let (mut random, mut hits) = (fastrand::Rng::with_seed(0), [0; 4]);
        for _ in 0..runs {
            let blocks = simulation.run(|_| std::array::from_fn(|_| random.u64(..)), budget)?;
            for (hits, block) in hits.iter_mut().zip(blocks) {
                *hits += block.iter().map(|word| word.count_ones()).sum::<u32>();
            }
        }
        Ok(Sample { size: runs as u32 * PATTERNS as u32, hits })
    }

    /// The least and greatest plausible share of all inputs.
    pub fn shares(&self, hits: u32) -> [f64; 2] {
        let (size, found, square) = (f64::from(self.size), f64::from(hits), QUANTILE * QUANTILE);
        let spread = QUANTILE * (found * (size - found) / size + square / 4.0).sqrt();
        let end = |side: f64| (found + square / 2.0 + side * spread) / (size + square);
        [if hits == 0 { 0.0 } else { end(-1.0) }, if hits == self.size { 1.0 } else { end(1.0) }]
    }

    /// As numbers of inputs, rounded outward.
    pub fn interval(&self, hits: u32, bits: usize) -> Interval {
        const PRECISION: u32 = 52;
        let [low, high] =
            self.shares(hits).map(|share| BigUint::from((share * (1u64 << PRECISION) as f64) as u64) << bits);
        Interval {
            value: ((BigUint::from(hits) << bits) / self.size).to_string(),
            low: (low >> PRECISION).to_string(),
            high: ((high + ((1u64 << PRECISION) - 1)) >> PRECISION).to_string(),
        }
    }
}
