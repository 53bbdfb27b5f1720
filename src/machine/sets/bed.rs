//! Sets as Boolean expression diagrams (Williams, Biere, Clarke and Gupta). A preimage puts each register's next
//! value in its place, which quantifies the state by substitution. Only free inputs are quantified one by one.

use super::algebra::Sets;
use super::order::first_order;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;
use crate::circuit::diagram::{Bed, Edge};
use crate::machine::model::{Machine, Step};

pub struct Expressions<'a> {
    machine: &'a Machine,
    bed: Bed<'a>,
    order: Vec<usize>,
    /// By position.
    nexts: Vec<Option<Edge>>,
    initial: Edge,
    constraint: Edge,
    transition: Edge,
}

impl<'a> Expressions<'a> {
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Result<Expressions<'a>, Stop> {
        let mut bed = Bed::new(budget);
        let edges = bed
            .import(&machine.aig, &Vec::from_iter(machine.conditions().into_iter().chain(machine.nexts())))?;
        let mut nexts = vec![None; machine.aig.input_count()];
        for (register, &next) in machine.registers.iter().zip(&edges[3..]) {
            nexts[machine.position(register.current)] = Some(next);
        }
        let (initial, constraint, transition) = (edges[0], edges[1], edges[2]);
        Ok(Expressions { machine, bed, order: first_order(machine), nexts, initial, constraint, transition })
    }

    fn leading_into(&mut self, target: Edge) -> Result<Edge, Stop> {
        let arrives = self.bed.substitute(target, |position| self.nexts[position])?;
        self.bed.and(arrives, self.transition)
    }

    /// A step of the set in which the registers have the values that are known.
    fn satisfy(&mut self, set: Edge, known: impl Fn(usize) -> Option<bool>) -> Result<Option<Step>, Stop> {
        let known = |position: usize| self.nexts[position].and_then(|_| known(position));
        let rest = self.bed.substitute(set, |position| known(position).map(Edge::constant))?;
        let found = self.bed.up_all(rest, &self.order)?.witness();
        Ok(found
            .map(|step| step.into_iter().enumerate().map(|(at, value)| known(at).unwrap_or(value)).collect()))
    }
}

impl Sets for Expressions<'_> {
    type Set = Edge;

    fn machine(&self) -> &Machine {
        self.machine
    }

    fn of(&mut self, edge: Lit) -> Result<Edge, Stop> {
        Ok(self.bed.import(&self.machine.aig, &[edge])?[0])
    }

    fn only(&mut self, state: &[bool]) -> Result<Edge, Stop> {
        self.machine.registers.iter().try_fold(Edge::TRUE, |cube, register| {
            let position = self.machine.position(register.current);
            let variable = self.bed.variable(position as u32, Edge::FALSE, Edge::TRUE)?;
            self.bed.and(cube, variable.negate_if(!state[position]))
        })
    }

    fn not(&mut self, set: &Edge) -> Edge {
        !*set
    }

    fn and(&mut self, left: &Edge, right: &Edge) -> Result<Edge, Stop> {
        self.bed.and(*left, *right)
    }

    fn universe(&mut self) -> Result<Edge, Stop> {
        self.allowing(&Edge::TRUE)
    }

    fn allowing(&mut self, guard: &Edge) -> Result<Edge, Stop> {
        let mut set = self.bed.and(*guard, self.constraint)?;
        for position in self.machine.free_inputs() {
            set = self.bed.shrink(set, &self.order)?;
            set = self.bed.exists(set, position)?;
        }
        self.bed.shrink(set, &self.order)
    }

    fn before(&mut self, target: &Edge, guard: Option<&Edge>) -> Result<Edge, Stop> {
        let steps = self.leading_into(*target)?;
        let steps = self.bed.and(steps, guard.copied().unwrap_or(Edge::TRUE))?;
        self.allowing(&steps)
    }

    fn is_empty(&mut self, set: &Edge) -> Result<bool, Stop> {
        Ok(self.bed.up_all(*set, &self.order)?.is_proved())
    }

    fn contains(&mut self, set: &Edge, state: &[bool]) -> Result<bool, Stop> {
        Ok(self.bed.substitute(*set, |position| Some(Edge::constant(state[position])))? == Edge::TRUE)
    }

    fn start_in(&mut self, set: &Edge) -> Result<Option<Step>, Stop> {
        let (registers, starts) = (self.machine.registers_by_position(), self.bed.and(*set, self.initial)?);
        self.satisfy(starts, |position| registers[position]?.reset)
    }

    fn step(
        &mut self,
        state: &[bool],
        guard: Option<&Edge>,
        target: Option<&Edge>,
    ) -> Result<Option<Step>, Stop> {
        let arrives = target.map_or(Ok(Edge::TRUE), |&target| self.leading_into(target))?;
        let allowed = self.bed.and(self.constraint, guard.copied().unwrap_or(Edge::TRUE))?;
        let steps = self.bed.and(arrives, allowed)?;
        self.satisfy(steps, |position| Some(state[position]))
    }
}
