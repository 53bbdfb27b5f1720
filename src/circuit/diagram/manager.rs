//! Diagrams that are kept through many operations. When an operation runs out of room, unused nodes are dropped,
//! the variables may be reordered, and it starts again.

use super::bdd::{Bdd, Edge, MAX_NODES};
use super::network::{Gate, count_readers, gate_of};
use super::sift::sift;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use std::cell::Cell;
use std::rc::{Rc, Weak};

/// The most nodes before the first collection.
const FIRST_ROOM: usize = if cfg!(test) { 64 } else { 1 << 15 };
/// About what sifting costs for each node and group.
const SIFT_WORK: u64 = if cfg!(test) { 1 } else { 10 };

/// An edge that stays valid while it is held.
#[derive(Clone)]
pub struct Held(Rc<Cell<Edge>>);

impl Held {
    fn edge(&self) -> Edge {
        self.0.get()
    }

    pub fn is_false(&self) -> bool {
        self.edge() == Edge::FALSE
    }
}

pub struct Manager {
    bdd: Bdd,
    held: Vec<Weak<Cell<Edge>>>,
    /// The variables from the root down. Those of a group stay together.
    groups: Vec<Vec<usize>>,
    /// By level.
    variables: Vec<usize>,
    /// By variable.
    levels: Vec<usize>,
    /// The work of operations since the last sifting, which the next may not exceed.
    credit: u64,
    /// Grows with each sifting that gains little.
    reluctance: u64,
}

impl Manager {
    /// Operations recurse once for each variable, so there must be few enough for the stack.
    pub const MAX_VARIABLES: usize = 3000;

    pub fn new(groups: Vec<Vec<usize>>, budget: &Budget) -> Manager {
        let mut bdd = Bdd::new(budget);
        bdd.most_nodes = FIRST_ROOM;
        let (held, variables, levels) = Default::default();
        let mut manager =
            Manager { bdd, held, groups: Vec::new(), variables, levels, credit: 0, reluctance: 1 };
        manager.arrange(groups);
        manager
    }

    /// Operations are charged to this from now on.
    pub fn set_budget(&mut self, budget: &Budget) {
        self.bdd.budget = budget.clone();
    }

    pub fn budget(&self) -> &Budget {
        &self.bdd.budget
    }

    pub fn constant(&mut self, value: bool) -> Held {
        self.hold(Edge::constant(value))
    }

    pub fn not(&mut self, operand: &Held) -> Held {
        self.hold(!operand.edge())
    }

    pub fn and(&mut self, left: &Held, right: &Held) -> Result<Held, Stop> {
        self.run(|bdd, _| bdd.and(left.edge(), right.edge()))
    }

    pub fn equal(&mut self, left: &Held, right: &Held) -> Result<Held, Stop> {
        self.run(|bdd, _| bdd.ite(left.edge(), right.edge(), !right.edge()))
    }

    /// The conjunction, with the variables of a cube quantified.
    pub fn and_exists(&mut self, left: &Held, right: &Held, cube: &Held) -> Result<Held, Stop> {
        self.run(|bdd, _| bdd.and_exists([left.edge(), right.edge()], cube.edge()))
    }

    /// From the first variables of pairs to the second, or back.
    pub fn shift(&mut self, operand: &Held, is_down: bool) -> Result<Held, Stop> {
        self.run(|bdd, _| bdd.shift(operand.edge(), is_down))
    }

    /// True where these variables have these values.
    pub fn cube(&mut self, values: &[(usize, bool)]) -> Result<Held, Stop> {
        self.run(|bdd, levels| {
            let mut values: Vec<_> =
                values.iter().map(|&(variable, value)| (levels[variable], value)).collect();
            values.sort_unstable();
            values.iter().rev().try_fold(Edge::TRUE, |below, &(level, value)| {
                bdd.charge_step()?;
                let (low, high) = if value { (Edge::FALSE, below) } else { (below, Edge::FALSE) };
                bdd.node(level as u32, low, high)
            })
        })
    }

    /// The diagrams of a graph's edges. An input's position is its variable.
    pub fn convert(&mut self, aig: &Aig, roots: &[Lit]) -> Result<Vec<Held>, Stop> {
        self.budget().spend(20 * aig.len() as u64)?;
        let mut readers = count_readers(|node| gate_of(aig, node), roots, aig.len());
        let none = self.constant(false);
        let mut images = vec![none.clone(); aig.len()];
        let image = |images: &[Held], lit: Lit| images[lit.node()].edge().negate_if(lit.is_negated());
        for node in 0..aig.len() {
            match gate_of(aig, node) {
                _ if readers[node] == 0 => {}
                Gate::False => {}
                Gate::Given(position) => images[node] = self.cube(&[(position, true)])?,
                Gate::Ite(operands) => {
                    images[node] = self.run(|bdd, _| {
                        let [condition, then, otherwise] = operands.map(|operand| image(&images, operand));
                        bdd.ite(condition, then, otherwise)
                    })?;
                    for operand in operands {
                        readers[operand.node()] -= 1;
                        if readers[operand.node()] == 0 {
                            images[operand.node()] = none.clone();
                        }
                    }
                }
            }
        }
        Ok(roots.iter().map(|&root| self.hold(image(&images, root))).collect())
    }

    /// The variable of each of its nodes.
    pub fn tested(&self, root: &Held) -> Result<Vec<usize>, Stop> {
        let edges = self.bdd.reachable(root.edge())?;
        Ok(edges.into_iter().map(|edge| self.variables[self.bdd.level(edge) as usize]).collect())
    }

    pub fn level(&self, variable: usize) -> usize {
        self.levels[variable]
    }

    /// A value for each variable that makes it true. It prefers zeros.
    pub fn satisfy(&self, root: &Held) -> Option<Vec<bool>> {
        self.bdd.satisfy(root.edge(), &self.variables).witness()
    }

    pub fn evaluate(&self, root: &Held, values: &[bool]) -> bool {
        self.bdd.follow(root.edge(), |level| values[self.variables[level]]) == Edge::TRUE
    }

    fn arrange(&mut self, groups: Vec<Vec<usize>>) {
        self.variables = groups.concat();
        self.levels = vec![0; self.variables.len()];
        self.variables.iter().enumerate().for_each(|(level, &variable)| self.levels[variable] = level);
        self.groups = groups;
    }

    fn hold(&mut self, edge: Edge) -> Held {
        if self.held.len() == self.held.capacity() {
            self.held.retain(|held| held.strong_count() > 0);
            self.held.reserve(self.held.len());
        }
        let held = Rc::new(Cell::new(edge));
        self.held.push(Rc::downgrade(&held));
        Held(held)
    }

    /// The operation is given the level of each variable.
    fn run(&mut self, operation: impl Fn(&mut Bdd, &[usize]) -> Result<Edge, Stop>) -> Result<Held, Stop> {
        let mut is_retry = false;
        loop {
            let before = self.budget().spent();
            let result = self.budget().spend(60).and_then(|()| operation(&mut self.bdd, &self.levels));
            self.credit += self.budget().spent() - before;
            let room = self.bdd.most_nodes;
            if result != Err(Stop::Work) || self.bdd.stored() < room || is_retry && room == MAX_NODES {
                return result.map(|edge| self.hold(edge));
            }
            self.tidy()?;
            self.bdd.most_nodes = (room << usize::from(is_retry)).max(4 * self.bdd.stored()).min(MAX_NODES);
            is_retry = true;
        }
    }

    fn tidy(&mut self) -> Result<(), Stop> {
        let held: Vec<_> = self.held.iter().filter_map(Weak::upgrade).collect();
        let mut roots: Vec<Edge> = held.iter().map(|held| held.get()).collect();
        let store = |roots: &[Edge]| held.iter().zip(roots).for_each(|(held, &root)| held.set(root));
        self.budget().spend(10 * self.bdd.stored() as u64)?;
        self.bdd.keep_only(&mut roots);
        store(&roots);
        let size = self.bdd.stored();
        if self.credit / self.reluctance >= SIFT_WORK * size as u64 * self.groups.len() as u64 {
            let renamed = |groups: &[Vec<usize>], names: &[usize]| -> Vec<Vec<usize>> {
                groups.iter().map(|group| group.iter().map(|&member| names[member]).collect()).collect()
            };
            let (sifted, groups) =
                sift(&self.bdd, &mut roots, renamed(&self.groups, &self.levels), 4 * self.credit)?;
            store(&roots);
            self.arrange(renamed(&groups, &self.variables));
            self.reluctance = if sifted.stored() < size - size / 4 { 1 } else { 4 * self.reluctance };
            (self.bdd, self.credit) = (sifted, 0);
        }
        Ok(())
    }
}
