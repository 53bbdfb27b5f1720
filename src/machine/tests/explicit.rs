//! The answers by listing every state. It shares only the graph's evaluator and the tableau with the engines.

use crate::circuit::aig::{Lit, Values};
use crate::machine::{Formula, Machine, Node};

pub struct Explicit {
    pub initial: Vec<usize>,
    /// By state: each step that meets the constraint, with the state that it leads to if it may go on.
    steps: Vec<Vec<(Values, Option<usize>)>>,
    fairness: Vec<Lit>,
}

impl Explicit {
    /// Only the states that can be reached have steps.
    pub fn new(machine: &Machine) -> Explicit {
        let (registers, free) = (&machine.registers, machine.free_inputs());
        let steps_of = |state: usize| {
            let mut inputs = vec![false; machine.aig.input_count()];
            registers
                .iter()
                .enumerate()
                .for_each(|(at, register)| inputs[machine.position(register.current)] = state >> at & 1 == 1);
            let step = |choice: usize| {
                free.iter().enumerate().for_each(|(at, &position)| inputs[position] = choice >> at & 1 == 1);
                let values = machine.aig.values(&inputs);
                let next = registers
                    .iter()
                    .enumerate()
                    .map(|(at, register)| usize::from(values.of(register.next)) << at)
                    .sum();
                let next = values.of(machine.transition).then_some(next);
                values.of(machine.constraint).then_some((values, next))
            };
            Vec::from_iter((0..1 << free.len()).filter_map(step))
        };
        let is_reset = |state: &usize| {
            registers
                .iter()
                .enumerate()
                .all(|(at, each)| each.reset.is_none_or(|reset| reset == (state >> at & 1 == 1)))
        };
        let starts = |state: &usize| steps_of(*state).iter().any(|step| step.0.of(machine.initial));
        let initial: Vec<usize> = (0..1 << registers.len()).filter(is_reset).filter(starts).collect();
        let (mut steps, mut pending) =
            (Vec::from_iter((0..1 << registers.len()).map(|_| None)), initial.clone());
        while let Some(state) = pending.pop() {
            if steps[state].is_none() {
                pending.extend(steps[state].insert(steps_of(state)).iter().filter_map(|step| step.1));
            }
        }
        Explicit {
            initial,
            steps: steps.into_iter().map(Option::unwrap_or_default).collect(),
            fairness: machine.fairness.clone(),
        }
    }

    pub fn reaches(&self, bad: Lit) -> bool {
        self.steps.iter().flatten().any(|step| step.0.of(bad))
    }

    fn before(&self, target: &[bool], guard: Lit) -> Vec<bool> {
        let leads =
            |step: &(Values, Option<usize>)| step.0.of(guard) && step.1.is_some_and(|next| target[next]);
        self.steps.iter().map(|steps| steps.iter().any(leads)).collect()
    }

    fn until(&self, within: &[bool], mut found: Vec<bool>) -> Vec<bool> {
        loop {
            let wider: Vec<bool> = both(within, &self.before(&found, Lit::TRUE))
                .iter()
                .zip(&found)
                .map(|(a, b)| a | b)
                .collect();
            if wider == found {
                return found;
            }
            found = wider;
        }
    }

    /// By the textbook's formula: the greatest Z in `within` with a way to meet each condition and be in Z again.
    pub fn globally(&self, within: &[bool]) -> Vec<bool> {
        let mut kept = within.to_vec();
        loop {
            let ways = self
                .fairness
                .iter()
                .chain([&Lit::TRUE])
                .map(|&guard| self.until(within, both(within, &self.before(&kept, guard))));
            let next = ways.fold(kept.clone(), |all, way| both(&all, &way));
            if next == kept {
                return kept;
            }
            kept = next;
        }
    }

    pub fn fair(&self) -> Vec<bool> {
        self.globally(&vec![true; self.steps.len()])
    }

    pub fn has_fair_run(&self) -> bool {
        let fair = self.fair();
        self.initial.iter().any(|&state| fair[state])
    }

    pub fn meets(&self, formula: &Formula) -> bool {
        let (fair, mut sets) = (self.fair(), Vec::<Vec<bool>>::new());
        for &node in &formula.nodes {
            sets.push(match node {
                Node::Atom(atom) => {
                    self.steps.iter().map(|steps| steps.iter().any(|step| step.0.of(atom))).collect()
                }
                Node::Not(a) => sets[a].iter().map(|holds| !holds).collect(),
                Node::And(a, b) => both(&sets[a], &sets[b]),
                Node::Next(a) => self.before(&both(&sets[a], &fair), Lit::TRUE),
                Node::Until(a, b) => self.until(&sets[a], both(&sets[b], &fair)),
                Node::Globally(a) => self.globally(&sets[a]),
                Node::Previous(_) | Node::Since(..) => unreachable!(),
            });
        }
        self.initial.iter().all(|&state| !fair[state] || sets[formula.root()][state])
    }
}

fn both(a: &[bool], b: &[bool]) -> Vec<bool> {
    a.iter().zip(b).map(|(a, b)| a & b).collect()
}
