//! Three ways to exact counts over `bits` bits of input.

use super::estimate::Sample;
use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::circuit::diagram;
use crate::circuit::simulate::cone::{Block, PATTERNS, Simulation};
use crate::circuit::simulate::patterns::counting;
use crate::query::problem::Words;
use crate::solve::Verdict;
use crate::solve::quantified::Circuit;
use crate::term::Term;
use num_bigint::BigUint;

/// The inputs whose values vary within one block of patterns.
const INNER_BITS: usize = PATTERNS.ilog2() as usize;
/// The most inputs of one case that are found one by one.
const MAX_ENUMERATED: u32 = 256;

/// True, false, undefined, and dropped by an assumption.
pub type Counts = [BigUint; 4];

pub fn by_diagram(circuit: &Circuit, bits: usize, budget: &Budget) -> Result<Counts, Stop> {
    diagram::race(circuit.orders(budget)?, budget, |order, slice| {
        let (bdd, roots) = circuit.diagrams(order, slice)?;
        let mut counts = Counts::default();
        for (count, root) in counts.iter_mut().zip(roots) {
            *count = bdd.count(root, order.len())? >> (order.len() - bits);
        }
        Ok(counts)
    })
}

/// `u64::MAX` if it is more than that.
pub fn exhaustion_work(simulation: &Simulation) -> u64 {
    let runs = 1u64.checked_shl(simulation.support.len().saturating_sub(INNER_BITS) as u32);
    runs.map_or(u64::MAX, |runs| runs.saturating_mul(simulation.work_of_one_run()))
}

pub fn by_exhaustion(simulation: &mut Simulation, bits: usize, budget: &Budget) -> Result<Counts, Stop> {
    let inner: [Block; INNER_BITS] = std::array::from_fn(counting);
    let outer_bits = simulation.support.len().saturating_sub(INNER_BITS);
    let mut hits = [0u128; 4];
    for run in 0..1u64 << outer_bits {
        let input = |at: usize| {
            inner
                .get(at)
                .copied()
                .unwrap_or_else(|| [(run >> (at - INNER_BITS) & 1).wrapping_neg(); PATTERNS / 64])
        };
        for (hits, block) in hits.iter_mut().zip(simulation.run(input, budget)?) {
            *hits += u128::from(block.iter().map(|word| word.count_ones()).sum::<u32>());
        }
    }
    Ok(hits.map(|hits| (BigUint::from(hits) << bits) >> (INNER_BITS + outer_bits)))
}

/// Where all samples fell into one case, finds the inputs of the others one by one.
pub fn by_enumeration(
    problem: &mut Words,
    cases: [Term; 4],
    sample: &Sample,
    budget: &Budget,
) -> Result<Counts, Error> {
    let common = sample.hits.iter().position(|&hits| hits == sample.size).ok_or(Stop::Work)?;
    let mut counts = Counts::default();
    for (rare, mut goal) in cases.into_iter().enumerate().filter(|&(case, _)| case != common) {
        let cone = problem.terms.cone(&[goal]);
        let (read, unread): (Vec<Term>, Vec<Term>) =
            problem.variables.iter().partition(|variable| cone.binary_search(variable).is_ok());
        let mut found = 0u32;
        loop {
            let model = match problem.search(goal, budget) {
                Verdict::Witness(model) => model,
                Verdict::Proved(_) => break,
                Verdict::Unknown(reason) => return Err(reason.into()),
            };
            found += 1;
            if found > MAX_ENUMERATED {
                return Err(Stop::Work.into());
            }
            let is_new = problem.differs_from(&read, &model);
            goal = problem.terms.and(goal, is_new);
        }
        counts[rare] = BigUint::from(found)
            << unread.iter().map(|&variable| problem.terms.width(variable) as usize).sum::<usize>();
    }
    counts[common] = (BigUint::from(1u8) << problem.input_bits()) - counts.iter().sum::<BigUint>();
    Ok(counts)
}
