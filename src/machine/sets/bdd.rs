//! Sets as BDDs. The relation, the order and the states reached so far are kept from one turn to the next.

use super::algebra::Sets;
use super::relation::{Relation, Variables};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;
use crate::circuit::diagram::{Held, Manager};
use crate::machine::model::{Machine, Step};
use std::rc::Rc;

pub struct Diagrams {
    machine: Machine,
    variables: Variables,
    manager: Manager,
    relation: Option<Rc<Relation>>,
    /// The states that are first reached after no step, after one, and so on. The last is empty once there are no more.
    rings: Vec<Held>,
    reached: Held,
    universe: Option<Held>,
}

impl Diagrams {
    /// A machine with too many variables has none.
    pub fn new(machine: &Machine, budget: &Budget) -> Option<Diagrams> {
        let (variables, groups) = Variables::new(machine);
        let mut manager =
            (variables.count() <= Manager::MAX_VARIABLES).then(|| Manager::new(groups, budget))?;
        let (machine, reached) = (machine.clone(), manager.constant(false));
        Some(Diagrams {
            machine,
            variables,
            manager,
            relation: None,
            rings: Vec::new(),
            reached,
            universe: None,
        })
    }

    /// Those in the slot, or new ones, with this budget.
    pub fn kept_in<'a>(
        slot: &'a mut Option<Diagrams>,
        machine: &Machine,
        budget: &Budget,
    ) -> Option<&'a mut Diagrams> {
        if slot.is_none() {
            *slot = Diagrams::new(machine, budget);
        }
        let diagrams = slot.as_mut()?;
        diagrams.set_budget(budget);
        Some(diagrams)
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.manager.set_budget(budget);
    }

    fn relation(&mut self) -> Result<Rc<Relation>, Stop> {
        if let Some(relation) = &self.relation {
            return Ok(relation.clone());
        }
        let relation = Relation::new(&self.machine, &self.variables, &mut self.manager)?;
        Ok(self.relation.insert(Rc::new(relation)).clone())
    }

    /// The states that are first reached after so many steps, unless there are none.
    pub fn ring(&mut self, depth: usize) -> Result<Option<Held>, Stop> {
        while self.rings.len() <= depth && !self.rings.last().is_some_and(Held::is_false) {
            let found = match self.rings.last().cloned() {
                _ if self.rings.len() > self.machine.max_steps() => return Err(Stop::Work),
                Some(last) => self.after(&last)?,
                None => self.relation()?.initial.clone(),
            };
            let reached = self.reached.clone();
            let ring = self.without(&found, &reached)?;
            self.reached = self.or(&reached, &ring)?;
            self.rings.push(ring);
        }
        Ok(self.rings.get(depth).filter(|ring| !ring.is_false()).cloned())
    }

    /// All states that can be reached.
    pub fn reachable(&mut self) -> Result<Held, Stop> {
        self.ring(usize::MAX)?;
        Ok(self.universe.insert(self.reached.clone()).clone())
    }

    pub fn after(&mut self, states: &Held) -> Result<Held, Stop> {
        self.relation()?.image(states, &mut self.manager)
    }

    /// One of its states, or of its steps.
    pub fn pick(&self, set: &Held) -> Option<Step> {
        let mut values = self.manager.satisfy(set)?;
        values.truncate(self.machine.aig.input_count());
        Some(values)
    }

    /// A run whose last step is in this ring and has the edge. There must be one.
    pub fn run_to(&mut self, depth: usize, edge: Lit) -> Result<Vec<Step>, Stop> {
        let mut guard = Some(self.of(edge)?);
        let (mut steps, mut target) = (Vec::new(), None);
        for depth in (0..=depth).rev() {
            let sources = match &target {
                Some(target) => self.before(target, None)?,
                None => self.allowing(guard.as_ref().expect("the last step has a guard"))?,
            };
            let sources = self.manager.and(&sources, &self.rings[depth])?;
            let state = self.pick(&sources).ok_or(Stop::Work)?;
            steps.push(self.step(&state, guard.take().as_ref(), target.as_ref())?.ok_or(Stop::Work)?);
            target = Some(self.only(&state)?);
        }
        steps.reverse();
        Ok(steps)
    }

    /// Over the next values.
    fn leading_into(&mut self, target: &Held, guard: Option<&Held>) -> Result<Held, Stop> {
        let nexts = self.manager.shift(target, true)?;
        guard.map_or(Ok(nexts.clone()), |guard| self.manager.and(&nexts, guard))
    }
}

impl Sets for Diagrams {
    type Set = Held;

    fn machine(&self) -> &Machine {
        &self.machine
    }

    fn of(&mut self, edge: Lit) -> Result<Held, Stop> {
        Ok(self.manager.convert(&self.machine.aig, &[edge])?.remove(0))
    }

    fn only(&mut self, state: &[bool]) -> Result<Held, Stop> {
        let positions = self.machine.registers.iter().map(|register| self.machine.position(register.current));
        self.manager.cube(&positions.map(|position| (position, state[position])).collect::<Vec<_>>())
    }

    fn not(&mut self, set: &Held) -> Held {
        self.manager.not(set)
    }

    fn and(&mut self, left: &Held, right: &Held) -> Result<Held, Stop> {
        self.manager.and(left, right)
    }

    /// Sets of reachable states are mostly the smaller, but a long counter is never run through. So that gets a
    /// part of the work.
    fn universe(&mut self) -> Result<Held, Stop> {
        let (allowed, budget) = (self.relation()?.allowed.clone(), self.manager.budget().clone());
        self.set_budget(&budget.slice(budget.work_left() / 4 * 3));
        let reachable = self.reachable();
        self.set_budget(&budget);
        reachable.or_else(|_| budget.spend(0).map(|()| allowed))
    }

    fn allowing(&mut self, guard: &Held) -> Result<Held, Stop> {
        let relation = self.relation()?;
        self.manager.and_exists(guard, &relation.constraint, &relation.chosen)
    }

    fn before(&mut self, target: &Held, guard: Option<&Held>) -> Result<Held, Stop> {
        let (relation, steps) = (self.relation()?, self.leading_into(target, guard)?);
        let sources = relation.preimage(&steps, &mut self.manager)?;
        self.manager.and(&sources, self.universe.as_ref().unwrap_or(&relation.allowed))
    }

    fn is_empty(&mut self, set: &Held) -> Result<bool, Stop> {
        Ok(set.is_false())
    }

    fn contains(&mut self, set: &Held, state: &[bool]) -> Result<bool, Stop> {
        Ok(self.manager.evaluate(set, state))
    }

    fn start_in(&mut self, set: &Held) -> Result<Option<Step>, Stop> {
        let relation = self.relation()?;
        let starts = self.and(set, &relation.initial)?;
        Ok(self.pick(&starts))
    }

    fn step(
        &mut self,
        state: &[bool],
        guard: Option<&Held>,
        target: Option<&Held>,
    ) -> Result<Option<Step>, Stop> {
        let (relation, mut steps) = (self.relation()?, self.only(state)?);
        let nexts = target.map(|target| self.leading_into(target, None)).transpose()?;
        let clusters = relation.clusters.iter().filter(|_| target.is_some());
        for condition in guard.into_iter().chain([&relation.constraint]).chain(clusters).chain(&nexts) {
            steps = self.and(&steps, condition)?;
        }
        Ok(self.pick(&steps))
    }
}
