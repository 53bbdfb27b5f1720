//! The transition relation as a conjunction of clusters, with each variable quantified as early as can be
//! (Burch, Clarke and Long).

use super::order::first_order;
use crate::base::limits::Stop;
use crate::circuit::aig::Node;
use crate::circuit::diagram::{Held, Manager};
use crate::machine::model::{Machine, Register};

/// Parts are joined while they have at most so many nodes.
const CLUSTER_NODES: usize = if cfg!(test) { 20 } else { 2000 };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Current,
    Next,
    Free,
}

/// An input's position is its variable. Each register also has one for its next value, just below.
pub struct Variables {
    kinds: Vec<Kind>,
    /// By register.
    nexts: Vec<usize>,
}

impl Variables {
    /// They come with their first order.
    pub fn new(machine: &Machine) -> (Variables, Vec<Vec<usize>>) {
        let kind = |register: Option<_>| if register.is_some() { Kind::Current } else { Kind::Free };
        let mut kinds: Vec<Kind> = machine.registers_by_position().into_iter().map(kind).collect();
        let (mut nexts, mut below) = (Vec::new(), vec![None; kinds.len()]);
        for register in &machine.registers {
            // A free input that is the next value needs no second variable.
            let next = match machine.aig.node(register.next.node()) {
                Node::Input(position) if !register.next.is_negated() && kinds[position] == Kind::Free => {
                    position
                }
                _ => {
                    kinds.push(Kind::Next);
                    kinds.len() - 1
                }
            };
            (kinds[next], below[machine.position(register.current)]) = (Kind::Next, Some(next));
            nexts.push(next);
        }
        let tops = first_order(machine).into_iter().filter(|&position| kinds[position] != Kind::Next);
        let groups =
            tops.map(|position| std::iter::once(position).chain(below[position]).collect()).collect();
        (Variables { kinds, nexts }, groups)
    }

    pub fn count(&self) -> usize {
        self.kinds.len()
    }

    /// Of the chosen variables, but for those of one kind.
    fn cube(
        &self,
        manager: &mut Manager,
        kept: Kind,
        is_chosen: impl Fn(usize) -> bool,
    ) -> Result<Held, Stop> {
        let bound = (0..self.count()).filter(|&variable| self.kinds[variable] != kept && is_chosen(variable));
        manager.cube(&bound.map(|variable| (variable, true)).collect::<Vec<_>>())
    }
}

pub struct Relation {
    pub clusters: Vec<Held>,
    /// With each cluster, the variables that an image and a preimage are done with.
    forward: Vec<Held>,
    backward: Vec<Held>,
    pub constraint: Held,
    /// All variables but those of the state.
    pub chosen: Held,
    /// The states that have a step which meets the constraint.
    pub allowed: Held,
    pub initial: Held,
}

impl Relation {
    pub fn new(machine: &Machine, variables: &Variables, manager: &mut Manager) -> Result<Relation, Stop> {
        let whole = manager.convert(&machine.aig, &[machine.initial, machine.constraint])?;
        let chosen = variables.cube(manager, Kind::Current, |_| true)?;
        let allowed = manager.and_exists(&whole[1], &whole[1], &chosen)?;
        let reset = |(position, register): (usize, Option<Register>)| Some((position, register?.reset?));
        let resets: Vec<_> =
            machine.registers_by_position().into_iter().enumerate().filter_map(reset).collect();
        let resets = manager.cube(&resets)?;
        let initial = manager.and(&resets, &whole[0]).and_then(|initial| manager.and(&initial, &allowed))?;

        let clusters = join(parts(machine, variables, manager)?, manager)?;
        let mut last_use = vec![0; variables.count()];
        for (index, cluster) in clusters.iter().enumerate() {
            manager.tested(cluster)?.into_iter().for_each(|variable| last_use[variable] = index);
        }
        let mut schedule = |kept| -> Result<Vec<Held>, Stop> {
            (0..clusters.len())
                .map(|index| variables.cube(manager, kept, |variable| last_use[variable] == index))
                .collect()
        };
        let (forward, backward) = (schedule(Kind::Next)?, schedule(Kind::Current)?);
        Ok(Relation { clusters, forward, backward, constraint: whole[1].clone(), chosen, allowed, initial })
    }

    /// The allowed states that one step from these leads to.
    pub fn image(&self, states: &Held, manager: &mut Manager) -> Result<Held, Stop> {
        let nexts = self.product(states, &self.forward, manager)?;
        let image = manager.shift(&nexts, false)?;
        manager.and(&image, &self.allowed)
    }

    /// `steps` is over the next values and the guard's variables. The result may have states that are not allowed.
    pub fn preimage(&self, steps: &Held, manager: &mut Manager) -> Result<Held, Stop> {
        self.product(steps, &self.backward, manager)
    }

    fn product(&self, first: &Held, cubes: &[Held], manager: &mut Manager) -> Result<Held, Stop> {
        let mut stages = self.clusters.iter().zip(cubes);
        stages.try_fold(first.clone(), |so_far, (cluster, cube)| manager.and_exists(&so_far, cluster, cube))
    }
}

/// The relation's conjuncts, in the order of the next values that they speak of.
fn parts(machine: &Machine, variables: &Variables, manager: &mut Manager) -> Result<Vec<Held>, Stop> {
    let mut roots = machine.aig.conjuncts(machine.constraint);
    let constraints = roots.len();
    roots.extend(machine.aig.conjuncts(machine.transition));
    let mut parts =
        manager.convert(&machine.aig, &Vec::from_iter(roots.iter().copied().chain(machine.nexts())))?;
    for (function, &next) in parts.split_off(roots.len()).into_iter().zip(&variables.nexts) {
        let next = manager.cube(&[(next, true)])?;
        parts.push(manager.equal(&next, &function)?);
    }
    let mut ranked = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        let tested = manager.tested(&part)?;
        // A constraint on the state alone is in every set already.
        if index >= constraints || tested.iter().any(|&variable| variables.kinds[variable] != Kind::Current) {
            let nexts = tested.into_iter().filter(|&variable| variables.kinds[variable] == Kind::Next);
            ranked.push((nexts.map(|variable| manager.level(variable)).max(), part));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    Ok(ranked.into_iter().map(|(_, part)| part).collect())
}

fn join(parts: Vec<Held>, manager: &mut Manager) -> Result<Vec<Held>, Stop> {
    let (mut clusters, mut open) = (Vec::new(), manager.constant(true));
    for part in parts {
        let is_small = manager.tested(&part)?.len() <= CLUSTER_NODES;
        let joined = if is_small { manager.and(&open, &part)? } else { part.clone() };
        if is_small && manager.tested(&joined)?.len() <= CLUSTER_NODES {
            open = joined;
        } else {
            clusters.push(std::mem::replace(&mut open, part));
        }
    }
    clusters.push(open);
    Ok(clusters)
}
