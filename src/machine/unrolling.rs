//! Several steps of a machine as one graph.

use super::model::{Machine, Step};
use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::circuit::aig::{Aig, Lit, Node, Shape};
use rustc_hash::{FxHashMap, FxHashSet};

const GATE_WORK: u64 = 30;

pub struct Unrolling {
    pub aig: Aig,
    /// For each step, the edge of each input of the machine.
    pub frames: Vec<Vec<Lit>>,
    /// What is known of the registers at the step to come.
    state: Vec<Option<Lit>>,
    is_from_reset: bool,
}

impl Unrolling {
    /// From the resets, or else from any state.
    pub fn new(machine: &Machine, is_from_reset: bool) -> Unrolling {
        Unrolling::beside(Aig::new(true), machine, is_from_reset)
    }

    pub fn beside(aig: Aig, machine: &Machine, is_from_reset: bool) -> Unrolling {
        let start = |reset: Option<bool>| reset.filter(|_| is_from_reset).map(Lit::constant);
        let state =
            machine.registers_by_position().into_iter().map(|register| start(register?.reset)).collect();
        Unrolling { aig, frames: Vec::new(), state, is_from_reset }
    }

    pub fn is_too_large(&self) -> bool {
        self.aig.len().max(self.frames.len() * self.state.len()) > MAX_GATES / 4
    }

    /// The run that these inputs of the graph stand for.
    pub fn steps(&self, inputs: &[bool]) -> Vec<Step> {
        let values = self.aig.values(inputs);
        self.frames.iter().map(|frame| frame.iter().map(|&edge| values.of(edge)).collect()).collect()
    }

    /// Adds a step, and gives these edges of the machine at it.
    pub fn push(&mut self, machine: &Machine, watched: &[Lit], budget: &Budget) -> Result<Vec<Lit>, Stop> {
        budget.spend(GATE_WORK * machine.aig.len() as u64 + 200)?;
        let mut inputs: Vec<Lit> =
            self.state.iter().map(|known| known.unwrap_or_else(|| self.aig.input())).collect();
        if self.is_from_reset && self.frames.is_empty() {
            let constraint = self.aig.import(&machine.aig, &[machine.constraint], &inputs, budget)?[0];
            let defined = definitions(&self.aig, constraint, budget)?;
            inputs.iter_mut().for_each(|input| *input = defined.get(input).copied().unwrap_or(*input));
        }
        let roots: Vec<Lit> = watched.iter().copied().chain(machine.nexts()).collect();
        let mut images = self.aig.import(&machine.aig, &roots, &inputs, budget)?;
        for (register, next) in machine.registers.iter().zip(images.split_off(watched.len())) {
            self.state[machine.position(register.current)] = Some(next);
        }
        self.frames.push(inputs);
        Ok(images)
    }
}

/// Inputs that a condition makes equal to edges which read none of them, as `init(x) := y` does. With those edges in
/// their place, the two sides of a comparison share gates.
fn definitions(aig: &Aig, condition: Lit, budget: &Budget) -> Result<FxHashMap<Lit, Lit>, Stop> {
    let (mut defined, mut is_read) = (FxHashMap::default(), FxHashSet::default());
    for conjunct in aig.conjuncts(condition) {
        let Some(Shape::Xor([a, b])) = aig.shape(conjunct.node()) else { continue };
        for (own, other) in [(a.max(b), a.min(b)), (a.min(b), a.max(b))] {
            let input = Lit::of(own.node());
            if !matches!(aig.node(own.node()), Node::Input(_))
                || defined.contains_key(&input)
                || is_read.contains(&input)
            {
                continue;
            }
            let (mut pending, mut cone) = (vec![other], FxHashSet::default());
            while let Some(edge) = pending.pop().map(|edge| Lit::of(edge.node())) {
                budget.tick()?;
                if !is_read.contains(&edge) && cone.insert(edge) {
                    pending.extend(aig.operands(edge.node()).into_iter().flatten());
                }
            }
            if cone.iter().all(|edge| *edge != input && !defined.contains_key(edge)) {
                defined.insert(input, other.negate_if(own.is_negated() == conjunct.is_negated()));
                is_read.extend(cone);
                break;
            }
        }
    }
    Ok(defined)
}
