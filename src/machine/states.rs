//! The states of a small machine, one by one, with the formulas that hold in each.

use super::design::Claim;
use super::model::{Machine, Register, Step};
use super::sets::{Diagrams, Labelling, Sets, fair_states};
use super::tableau::violating;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;
use crate::circuit::diagram::Held;

pub const MAX_DRAWN_STATES: usize = 64;

pub struct StateGraph<'a> {
    machine: &'a Machine,
    budget: &'a Budget,
    diagrams: Diagrams,
    /// In breadth-first order.
    pub states: Vec<Step>,
    /// How many of the first are initial.
    pub initial: usize,
    pub edges: Vec<[usize; 2]>,
}

impl<'a> StateGraph<'a> {
    /// Unless more states can be reached than are drawn.
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Result<Option<StateGraph<'a>>, Stop> {
        let Some(diagrams) = Diagrams::new(machine, budget) else { return Ok(None) };
        let mut graph =
            StateGraph { machine, budget, diagrams, states: Vec::new(), initial: 0, edges: Vec::new() };
        if let Some(first) = graph.diagrams.ring(0)? {
            graph.initial = graph.members(first)?.len();
        }
        let mut from = 0;
        while from < graph.states.len() && graph.states.len() <= MAX_DRAWN_STATES {
            let own = graph.diagrams.only(&graph.states[from])?;
            let successors = graph.diagrams.after(&own)?;
            let successors = graph.members(successors)?;
            graph.edges.extend(successors.into_iter().map(|to| [from, to]));
            from += 1;
        }
        Ok((graph.states.len() <= MAX_DRAWN_STATES).then_some(graph))
    }

    /// Their indices. New states are added, until there are too many.
    fn members(&mut self, mut set: Held) -> Result<Vec<usize>, Stop> {
        let mut indices = Vec::new();
        while let Some(state) = self.diagrams.pick(&set).filter(|_| self.states.len() <= MAX_DRAWN_STATES) {
            let own = self.diagrams.only(&state)?;
            set = self.diagrams.without(&set, &own)?;
            indices.push(self.states.iter().position(|known| *known == state).unwrap_or_else(|| {
                self.states.push(state);
                self.states.len() - 1
            }));
        }
        Ok(indices)
    }

    /// For each state, whether some step from it has the edge.
    pub fn allowing(&mut self, edge: Lit) -> Result<Vec<bool>, Stop> {
        let guard = self.diagrams.of(edge)?;
        let set = self.diagrams.allowing(&guard)?;
        self.states.iter().map(|state| self.diagrams.contains(&set, state)).collect()
    }

    /// For each written part of a temporal claim, whether it holds in each state. A part of LTL holds in a state if
    /// it holds on every fair run that starts there.
    pub fn parts(&mut self, claim: &Claim) -> Result<Vec<Vec<bool>>, Stop> {
        match claim {
            Claim::Ctl(formula) => {
                let labels = Labelling::new(&mut self.diagrams, formula)?.labels;
                let mut row = |node: usize| {
                    self.states.iter().map(|state| self.diagrams.contains(&labels[node], state)).collect()
                };
                formula.written.iter().map(|&(_, node)| row(node)).collect()
            }
            Claim::Ltl(formula) => {
                let registers = self
                    .machine
                    .registers
                    .iter()
                    .map(|&register| Register { reset: None, ..register })
                    .collect();
                let mut anywhere = Machine { registers, ..self.machine.clone() };
                let cubes: Vec<Lit> = self.states.iter().map(|state| cube(&mut anywhere, state)).collect();
                anywhere.initial = anywhere.aig.any(cubes.iter().copied());
                formula
                    .written
                    .iter()
                    .map(|&(_, node)| self.without_fair_run(&violating(&anywhere, formula, node), &cubes))
                    .collect()
            }
            _ => Ok(Vec::new()),
        }
    }

    fn without_fair_run(&self, product: &Machine, cubes: &[Lit]) -> Result<Vec<bool>, Stop> {
        let sets = &mut Diagrams::new(product, self.budget).ok_or(Stop::Work)?;
        let reachable = sets.reachable()?;
        let fair = fair_states(sets, &reachable)?;
        let has_none = |&cube: &Lit| {
            let starts = sets.of(cube).and_then(|cube| sets.and(&cube, &fair))?;
            Ok(sets.start_in(&starts)?.is_none())
        };
        cubes.iter().map(has_none).collect()
    }
}

fn cube(machine: &mut Machine, state: &[bool]) -> Lit {
    let edge = |register: &Register| register.current.negate_if(!state[machine.position(register.current)]);
    let edges: Vec<Lit> = machine.registers.iter().map(edge).collect();
    machine.aig.all(edges)
}
