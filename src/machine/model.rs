//! The one transition system that every format is read into.

use crate::circuit::aig::{Aig, Lit, Node};

/// One value for each input of a machine's graph: the state, and what is chosen in it.
pub type Step = Vec<bool>;

#[derive(Clone, Copy, Debug)]
pub struct Register {
    /// An input of the graph.
    pub current: Lit,
    pub next: Lit,
    /// With none, it starts with either value.
    pub reset: Option<bool>,
}

/// The inputs of the graph that are not registers are free: they take any value at each step.
#[derive(Clone)]
pub struct Machine {
    pub aig: Aig,
    pub registers: Vec<Register>,
    /// Holds in the first state, beside the resets. It reads only registers.
    pub initial: Lit,
    /// Holds at every step.
    pub constraint: Lit,
    /// Holds at every step that another follows.
    pub transition: Lit,
    /// Each holds again and again in a fair run.
    pub fairness: Vec<Lit>,
    /// The widths of the words that the first inputs form, if the source has words.
    pub widths: Vec<u32>,
}

impl Machine {
    pub fn new(aig: Aig) -> Machine {
        let (registers, fairness, widths) = Default::default();
        Machine {
            aig,
            registers,
            initial: Lit::TRUE,
            constraint: Lit::TRUE,
            transition: Lit::TRUE,
            fairness,
            widths,
        }
    }

    /// `next` is given the new register.
    pub fn add_register(&mut self, reset: Option<bool>, next: impl FnOnce(&mut Aig, Lit) -> Lit) -> Lit {
        let current = self.aig.input();
        let next = next(&mut self.aig, current);
        self.registers.push(Register { current, next, reset });
        current
    }

    /// The place of an input in a step.
    pub fn position(&self, input: Lit) -> usize {
        match self.aig.node(input.node()) {
            Node::Input(position) => position,
            _ => unreachable!("only inputs have positions"),
        }
    }

    /// For each position, the register there.
    pub fn registers_by_position(&self) -> Vec<Option<Register>> {
        let mut found = vec![None; self.aig.input_count()];
        self.registers.iter().for_each(|&register| found[self.position(register.current)] = Some(register));
        found
    }

    /// Their positions.
    pub fn free_inputs(&self) -> Vec<usize> {
        let registers = self.registers_by_position();
        (0..registers.len()).filter(|&position| registers[position].is_none()).collect()
    }

    pub fn reads_only_state(&self, edge: Lit) -> bool {
        let registers = self.registers_by_position();
        self.aig.support(&[edge]).into_iter().all(|position| registers[position].is_some())
    }

    pub fn nexts(&self) -> impl Iterator<Item = Lit> {
        self.registers.iter().map(|register| register.next)
    }

    /// The edges that say which runs there are, but for the registers' next values.
    pub fn conditions(&self) -> [Lit; 3] {
        [self.initial, self.constraint, self.transition]
    }

    /// The state after a step, with all free inputs false.
    pub fn successor(&self, step: &[bool]) -> Step {
        let (values, mut next) = (self.aig.values(step), vec![false; step.len()]);
        self.registers
            .iter()
            .for_each(|register| next[self.position(register.current)] = values.of(register.next));
        next
    }

    /// The positions that some edges depend on over any number of steps, in the order of a depth-first walk.
    pub fn cone_of_influence(&self, roots: &[Lit]) -> Vec<usize> {
        let (registers, mut is_seen) = (self.registers_by_position(), vec![false; self.aig.len()]);
        let (mut later, mut positions) = (std::collections::VecDeque::from(roots.to_vec()), Vec::new());
        let mut pending = Vec::new();
        while let Some(edge) = pending.pop().or_else(|| later.pop_front()) {
            match self.aig.node(edge.node()) {
                _ if std::mem::replace(&mut is_seen[edge.node()], true) => {}
                Node::False => {}
                Node::And(left, right) => pending.extend([right, left]),
                Node::Input(position) => {
                    positions.push(position);
                    later.extend(registers[position].map(|register| register.next));
                }
            }
        }
        positions
    }
}
