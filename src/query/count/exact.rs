//! Three ways to exact counts over `bits` bits of input.

use super::estimate::Sample;
use super::space::Space;
use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::circuit::diagram;
use crate::circuit::simulate::cone::{Block, PATTERNS, Simulation};
use crate::circuit::simulate::patterns::counting;
use crate::query::problem::{Enumeration, Words};
use crate::solve::quantified::Circuit;
use crate::term::Term;
use num_bigint::BigUint;

/// The inputs whose values vary within one block of patterns.
const INNER_BITS: usize = PATTERNS.ilog2() as usize;
/// The most inputs of one case that are found one by one.
const MAX_ENUMERATED: u32 = 1000;
const DROPPED: usize = 3;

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

/// Finds one by one the inputs of each case that no sample fell into. One other case has the rest, and beside it the
/// assumptions alone may have a small diagram.
pub fn by_enumeration(
    problem: &mut Words,
    space: &Space,
    sample: &Sample,
    budget: &Budget,
) -> Result<Counts, Error> {
    let is_common = |case: usize| sample.hits[case] > 0;
    let (mut counts, mut open) = (Counts::default(), Vec::from_iter((0..4).filter(|&case| is_common(case))));
    let is_hopeless = |open: &[usize]| open.iter().filter(|&&case| case != DROPPED).count() > 1;
    for case in (0..4).filter(|&case| !is_common(case)) {
        if is_hopeless(&open) {
            break;
        }
        match enumerate(problem, space, space.cases[case], budget)? {
            Some(count) => counts[case] = count,
            None => open.push(case),
        }
    }
    if is_hopeless(&open) {
        return Err(Stop::Work.into());
    } else if open.len() > 1 {
        let circuit = Circuit::new(&problem.terms, &space.variables, &[space.cases[DROPPED]], budget)?;
        counts[DROPPED] = std::mem::take(&mut by_diagram(&circuit, space.bits, budget)?[0]);
    }
    let common = open.into_iter().min().expect("some case has the samples");
    counts[common] = (BigUint::from(1u8) << space.bits) - counts.iter().sum::<BigUint>();
    Ok(counts)
}

/// `None` if there are too many.
fn enumerate(
    problem: &mut Words,
    space: &Space,
    goal: Term,
    budget: &Budget,
) -> Result<Option<BigUint>, Error> {
    let cone = problem.terms.cone(&[goal]);
    let (read, unread): (Vec<Term>, Vec<Term>) =
        space.variables.iter().partition(|variable| cone.binary_search(variable).is_ok());
    let mut enumeration = Enumeration::new(problem, &read, goal, budget)?;
    for found in 0..=MAX_ENUMERATED {
        let Some(witness) = enumeration.next(problem, budget)? else {
            let free: usize = unread.iter().map(|&variable| problem.terms.width(variable) as usize).sum();
            return Ok(Some(BigUint::from(found) << free));
        };
        if !problem.evaluate(goal, &witness, budget)?.is_one() {
            return Err(Error::internal("an input that is counted is no witness"));
        }
        enumeration.exclude(problem, &witness, |_| true);
    }
    Ok(None)
}
