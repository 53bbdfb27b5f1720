//! Registers that are always equal, opposite or constant (van Eijk). Simulation proposes them, and those that do not
//! stay so for one more step are dropped until the rest do.

use super::simulate::Runs;
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;
use crate::machine::oracle::Oracle;
use crate::solve::bits::merge_equal_nodes;
use rustc_hash::FxHashMap;
use std::hash::Hash;

const SIMULATED_STEPS: usize = 32;
const PAIR_WORK: u64 = 2_000_000;

/// Candidates by the indices of their registers. `None` is the constant. Each is taken relative to its reset.
type Classes = Vec<Vec<Option<usize>>>;

/// Pairs of a register and an edge that it equals in every state that can be reached.
pub fn equal_registers(safety: &Safety, budget: &Budget) -> Result<Vec<[Lit; 2]>, Stop> {
    let registers = &safety.machine.registers;
    let phase = |index: usize| registers[index].reset == Some(true);
    let current =
        |member: Option<usize>| member.map_or(Lit::FALSE, |at| registers[at].current.negate_if(phase(at)));
    let with_reset = (0..registers.len()).filter(|&index| registers[index].reset.is_some()).map(Some);
    let mut classes: Classes = vec![std::iter::once(None).chain(with_reset).collect()];
    let mut runs = Runs::new(safety, 0);
    for _ in 0..SIMULATED_STEPS {
        runs.step(budget)?;
        split(&mut classes, |member| runs.value(current(member)));
    }
    loop {
        let pairs: Vec<_> =
            classes.iter().flat_map(|class| class[1..].iter().map(|&member| (member, class[0]))).collect();
        let equality = |&(member, first)| {
            let edge = current(member);
            [Lit::of(edge.node()), current(first).negate_if(edge.is_negated())]
        };
        let equalities: Vec<[Lit; 2]> = pairs.iter().map(equality).collect();
        if pairs.is_empty() {
            return Ok(equalities);
        }
        budget.spend(50 * safety.machine.aig.len() as u64)?;
        let assumed = safety.merged(&equalities, budget)?.machine;
        let (mut aig, nexts) = merge_equal_nodes(&assumed.aig, &Vec::from_iter(assumed.nexts()), budget)?;
        let next = |member: Option<usize>| member.map_or(Lit::FALSE, |at| nexts[at].negate_if(phase(at)));
        let differences: Vec<Lit> =
            pairs.iter().map(|&(member, first)| aig.xor(next(member), next(first))).collect();
        let (mut oracle, mut is_refuted) = (Oracle::default(), vec![false; pairs.len()]);
        for (at, &difference) in differences.iter().enumerate() {
            if is_refuted[at] || difference == Lit::FALSE {
                continue;
            }
            match oracle.ask(&aig, &[difference], &[], &budget.slice(PAIR_WORK)) {
                Ok(false) => continue,
                Ok(true) => {
                    let values = aig.values(&oracle.values(aig.inputs()));
                    split(&mut classes, |member| values.of(next(member)));
                    is_refuted
                        .iter_mut()
                        .zip(&differences)
                        .for_each(|(flag, &edge)| *flag |= values.of(edge));
                }
                Err(_) => split(&mut classes, |member| member == pairs[at].0),
            }
            is_refuted[at] = true;
            budget.spend(3 * aig.len() as u64 + 30 * pairs.len() as u64)?;
        }
        if !is_refuted.contains(&true) {
            return Ok(equalities);
        }
    }
}

fn split<Key: Hash + Eq>(classes: &mut Classes, key: impl Fn(Option<usize>) -> Key) {
    for class in std::mem::take(classes) {
        let mut places = FxHashMap::default();
        for member in class {
            let place = *places.entry(key(member)).or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() - 1
            });
            classes[place].push(member);
        }
    }
    classes.retain(|class| class.len() > 1);
}
