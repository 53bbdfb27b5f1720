//! Counts from uniformly random inputs, with Wilson's score interval.

use crate::base::limits::{Budget, Stop};
use crate::circuit::simulate::cone::{PATTERNS, Simulation};
use crate::query::problem::Words;
use crate::report::question::Interval;
use crate::solve::Verdict;
use crate::term::Term;
use num_bigint::BigUint;

pub const CONFIDENCE: f64 = 0.999;
/// The standard normal quantile for that confidence.
const QUANTILE: f64 = 3.2906;
const MAX_RUNS: u64 = 2048;
const SAMPLING_WORK: u64 = 200_000_000;
const SEARCH_WORK: u64 = 200_000_000;

pub struct Sample {
    pub size: u32,
    /// For each case, how many of the inputs fell into it.
    pub hits: [u32; 4],
    /// For each case, whether any input falls into it, if that is known.
    occurs: [Option<bool>; 4],
}

/// What a sample says of a set of inputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Share {
    None,
    All,
    /// No sample fell into it, so it has at most this share.
    Rare {
        most: f64,
        occurs: bool,
    },
    /// Every sample fell into it, so it has at least this share.
    Common {
        least: f64,
    },
    Between([f64; 2]),
}

impl Sample {
    pub fn draw(simulation: &mut Simulation, budget: &Budget) -> Result<Sample, Stop> {
        let runs = (SAMPLING_WORK / simulation.work_of_one_run()).clamp(2, MAX_RUNS);
        let (mut random, mut hits) = (fastrand::Rng::with_seed(0), [0; 4]);
        for _ in 0..runs {
            let blocks = simulation.run(|_| std::array::from_fn(|_| random.u64(..)), budget)?;
            for (hits, block) in hits.iter_mut().zip(blocks) {
                *hits += block.iter().map(|word| word.count_ones()).sum::<u32>();
            }
        }
        Ok(Sample {
            size: runs as u32 * PATTERNS as u32,
            hits,
            occurs: hits.map(|hits| (hits > 0).then_some(true)),
        })
    }

    /// Searches briefly in each case that no sample fell into, since that alone does not make it empty.
    pub fn search_missed(&mut self, problem: &Words, cases: [Term; 4], budget: &Budget) {
        for (occurs, case) in self.occurs.iter_mut().zip(cases).filter(|(occurs, _)| occurs.is_none()) {
            let verdict = if case == Term::FALSE {
                Verdict::PROVED
            } else {
                problem.search(case, &budget.slice(SEARCH_WORK))
            };
            *occurs = match verdict {
                Verdict::Witness(_) => Some(true),
                Verdict::Proved(_) => Some(false),
                Verdict::Unknown(_) => None,
            };
        }
    }

    /// Of the inputs that fall into any of these cases.
    pub fn share(&self, cases: &[usize]) -> Share {
        let hits = self.hits_of(cases);
        let is_empty = |case: usize| self.occurs[case] == Some(false);
        let [least, most] = self.wilson(hits);
        if cases.iter().all(|&case| is_empty(case)) {
            Share::None
        } else if (0..self.hits.len()).all(|case| cases.contains(&case) || is_empty(case)) {
            Share::All
        } else if hits == 0 {
            Share::Rare { most, occurs: cases.iter().any(|&case| self.occurs[case] == Some(true)) }
        } else if hits == self.size {
            Share::Common { least }
        } else {
            Share::Between([least, most])
        }
    }

    fn hits_of(&self, cases: &[usize]) -> u32 {
        cases.iter().map(|&case| self.hits[case]).sum()
    }

    /// The least and greatest plausible share of all inputs.
    fn wilson(&self, hits: u32) -> [f64; 2] {
        let (size, found, square) = (f64::from(self.size), f64::from(hits), QUANTILE * QUANTILE);
        let spread = QUANTILE * (found * (size - found) / size + square / 4.0).sqrt();
        let end = |side: f64| (found + square / 2.0 + side * spread) / (size + square);
        [end(-1.0), end(1.0)]
    }

    /// As numbers of inputs, rounded outward.
    pub fn interval(&self, cases: &[usize], bits: usize) -> Interval {
        const PRECISION: u32 = 52;
        let (ends, known) = match self.share(cases) {
            Share::None => ([0.0; 2], false),
            Share::All => ([1.0; 2], true),
            Share::Rare { most, occurs } => ([0.0, most], occurs),
            Share::Common { least } => ([least, 1.0], true),
            Share::Between(ends) => (ends, true),
        };
        let [low, high] =
            ends.map(|share| BigUint::from((share * (1u64 << PRECISION) as f64) as u64) << bits);
        let known = BigUint::from(known);
        Interval {
            value: ((BigUint::from(self.hits_of(cases)) << bits) / self.size).max(known.clone()).to_string(),
            low: (low >> PRECISION).max(known).to_string(),
            high: ((high + ((1u64 << PRECISION) - 1)) >> PRECISION).to_string(),
        }
    }
}
