//! CTL with fairness. As in NuSMV, only fair paths count, and a formula must hold in the initial states that have one.

use super::algebra::Sets;
use super::fixed_point::{fair_states, until};
use super::walk::Walk;
use crate::base::limits::Stop;
use crate::base::verdict::Verdict;
use crate::machine::formula::{Formula, Node};
use crate::machine::trace::Trace;

pub struct Labelling<'a, S: Sets> {
    formula: &'a Formula,
    fair: S::Set,
    /// By node, the states where it holds.
    pub labels: Vec<S::Set>,
}

impl<'a, S: Sets> Labelling<'a, S> {
    pub fn new(sets: &mut S, formula: &'a Formula) -> Result<Self, Stop> {
        let universe = sets.universe()?;
        let (fair, mut labels) = (fair_states(sets, &universe)?, Vec::<S::Set>::new());
        for &node in &formula.nodes {
            labels.push(match node {
                Node::Atom(atom) => sets.of(atom).and_then(|atom| sets.and(&atom, &universe))?,
                Node::Not(a) => sets.without(&universe, &labels[a])?,
                Node::And(a, b) => sets.and(&labels[a], &labels[b])?,
                Node::Next(a) => sets.and(&labels[a], &fair).and_then(|target| sets.before(&target, None))?,
                Node::Until(a, b) => {
                    sets.and(&labels[b], &fair).and_then(|target| until(sets, &labels[a], &target))?
                }
                Node::Globally(a) => {
                    sets.and(&labels[a], &fair).and_then(|within| fair_states(sets, &within))?
                }
                Node::Previous(_) | Node::Since(..) => unreachable!("CTL has no past"),
            });
        }
        Ok(Labelling { formula, fair, labels })
    }

    /// A counterexample shows as much as one path can: it ends where the reason is about all paths.
    pub fn counterexample(&self, sets: &mut S) -> Result<Verdict<Trace>, Stop> {
        let failing = sets.without(&self.fair, &self.labels[self.formula.root()])?;
        let Some(state) = sets.start_in(&failing)? else { return Ok(Verdict::PROVED) };
        let (mut walk, has_path) = (Walk::from(state), self.paths());
        let (mut node, mut holds) = (self.formula.root(), false);
        while has_path[node][usize::from(holds)] {
            match self.formula.nodes[node] {
                Node::Not(a) => (node, holds) = (a, !holds),
                Node::And(a, b) => {
                    let is_reason = sets.contains(&self.labels[a], &walk.state)? == holds;
                    let is_other_reason = sets.contains(&self.labels[b], &walk.state)? == holds;
                    node = if is_reason && (has_path[a][usize::from(holds)] || !is_other_reason) {
                        a
                    } else {
                        b
                    };
                }
                Node::Next(a) => {
                    let target = sets.and(&self.labels[a], &self.fair)?;
                    walk.advance(sets, None, &target)?;
                    node = a;
                }
                Node::Until(a, b) => {
                    let target = sets.and(&self.labels[b], &self.fair)?;
                    walk.approach(sets, &self.labels[a], &target)?;
                    node = b;
                }
                _ => return walk.close(sets, &self.labels[node]).map(Verdict::Witness),
            }
        }
        walk.end(sets, None).map(Verdict::Witness)
    }

    /// By node, whether a path can be part of the reason why it is false, and why it is true.
    fn paths(&self) -> Vec<[bool; 2]> {
        let mut found: Vec<[bool; 2]> = Vec::new();
        for &node in &self.formula.nodes {
            found.push(match node {
                Node::Atom(_) => [false; 2],
                Node::Not(a) => [found[a][1], found[a][0]],
                Node::And(a, b) => [0, 1].map(|value| found[a][value] || found[b][value]),
                _ => [false, true],
            });
        }
        found
    }
}
