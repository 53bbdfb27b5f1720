//! A smaller machine with the same answer: only the cone of influence, and equal registers merged.

use super::merge::equal_registers;
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::MILLISECOND;
use crate::circuit::aig::{Aig, Lit};

/// For each node, the work after which no registers are merged.
const MERGE_WORK: u64 = 50_000;

pub struct Reduced {
    pub safety: Safety,
    /// For each input, its position in the original.
    pub origins: Vec<usize>,
    /// The registers of the original that were merged, each with what it equals.
    pub equalities: Vec<[Lit; 2]>,
}

pub fn reduce(original: &Safety, budget: &Budget) -> Result<Reduced, Stop> {
    let (cone, outer) = cone_of_influence(original, budget)?;
    let slice = budget.slice(MILLISECOND + MERGE_WORK * cone.machine.aig.len() as u64);
    let equalities = match equal_registers(&cone, &slice) {
        Err(Stop::Work) => Vec::new(),
        result => result?,
    };
    let (safety, inner) = cone_of_influence(&cone.merged(&equalities, budget)?, budget)?;
    let inputs: Vec<Lit> = outer.iter().map(|&position| original.machine.aig.inputs()[position]).collect();
    let images = cone.machine.aig.input_images(&inputs);
    Ok(Reduced {
        safety,
        origins: inner.into_iter().map(|position| outer[position]).collect(),
        equalities: equalities.into_iter().map(|pair| pair.map(|edge| edge.through(&images))).collect(),
    })
}

/// It comes with the old position of each input.
fn cone_of_influence(safety: &Safety, budget: &Budget) -> Result<(Safety, Vec<usize>), Stop> {
    let machine = &safety.machine;
    let mut positions = machine.cone_of_influence(&[&machine.conditions()[..], &[safety.bad]].concat());
    positions.sort_unstable();
    let (mut aig, mut inputs) = (Aig::new(true), vec![Lit::FALSE; machine.aig.input_count()]);
    positions.iter().for_each(|&position| inputs[position] = aig.input());
    let with_input =
        machine.registers.iter().map(|&register| (register, inputs[machine.position(register.current)]));
    let kept: Vec<_> = with_input.filter(|&(_, input)| input != Lit::FALSE).collect();
    let mut cone = safety.copied(aig, &inputs, &kept, budget)?;
    let mut rest = &inputs[..];
    for &width in &machine.widths {
        let word = rest.split_off(..width as usize).unwrap_or_default();
        let left = word.iter().filter(|&&input| input != Lit::FALSE).count();
        cone.machine.widths.extend((left > 0).then_some(left as u32));
    }
    Ok((cone, positions))
}
