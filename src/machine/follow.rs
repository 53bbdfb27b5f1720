//! The run that has the values that a user gave.

use super::model::{Machine, Step};
use super::oracle::Oracle;
use super::unrolling::Unrolling;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;

/// `wanted` has, for each step, edges that must hold. What it leaves open is false where that will do. The run
/// ends early where no step fits; a choice is made with only the next step in view.
pub fn follow(machine: &Machine, wanted: &[Vec<Lit>], budget: &Budget) -> Result<Vec<Step>, Stop> {
    let mut nodes: Vec<usize> = wanted.iter().flatten().map(|edge| edge.node()).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let watched: Vec<Lit> = nodes.iter().map(|&node| Lit::of(node)).chain(machine.conditions()).collect();
    let mut pair = Unrolling::new(machine, false);
    let images = [pair.push(machine, &watched, budget)?, pair.push(machine, &watched, budget)?];
    let image = |frame: usize, edge: &Lit| {
        images[frame][nodes.partition_point(|&node| node < edge.node())].negate_if(edge.is_negated())
    };
    let [[initial, constraint, transition], [_, next_constraint, _]] =
        images.each_ref().map(|images| std::array::from_fn(|at| images[nodes.len() + at]));

    let (mut oracle, mut steps, inputs) = (Oracle::default(), Vec::<Step>::new(), &pair.frames[0]);
    for (at, own) in wanted.iter().enumerate() {
        let state = steps.last().map(|last| machine.successor(last));
        let mut now = vec![constraint, if at == 0 { initial } else { Lit::TRUE }];
        for register in &machine.registers {
            let position = machine.position(register.current);
            let value = state.as_ref().map_or(register.reset, |state| Some(state[position]));
            now.extend(value.map(|value| inputs[position].negate_if(!value)));
        }
        now.extend(own.iter().map(|edge| image(0, edge)));
        let mut ahead = now.clone();
        if let Some(next) = wanted.get(at + 1) {
            ahead.extend(
                [transition, next_constraint].into_iter().chain(next.iter().map(|edge| image(1, edge))),
            );
        }
        let goes_on = satisfy(&mut oracle, &pair, ahead, budget)?;
        if goes_on || satisfy(&mut oracle, &pair, now, budget)? {
            steps.push(oracle.values(inputs));
        }
        if !goes_on {
            break;
        }
    }
    Ok(steps)
}

/// Assumes that each other input of the first step is false, and takes that back for those that stand in the way.
fn satisfy(oracle: &mut Oracle, pair: &Unrolling, required: Vec<Lit>, budget: &Budget) -> Result<bool, Stop> {
    let given: rustc_hash::FxHashSet<usize> = required.iter().map(|edge| edge.node()).collect();
    let open = pair.frames[0].iter().filter(|input| !given.contains(&input.node()));
    let mut defaults: Vec<Lit> = open.map(|&input| !input).collect();
    while !oracle.ask(&pair.aig, &[&required[..], &defaults].concat(), &pair.frames[0], budget)? {
        let core = oracle.core();
        let Some(last) = defaults.iter().rposition(|default| core.contains(default)) else {
            return Ok(false);
        };
        defaults.remove(last);
    }
    Ok(true)
}
