//! Minimal p-cuts: the least sets of variables that make a function true while all others are false.
//!
//! They follow from its BDD by Dutuit and Rauzy's theorem, and are kept as a zero-suppressed diagram. Each operation
//! walks the low edges in a loop, so it recurses only once for each variable of a cut.

use super::bdd::{Bdd, Edge, MAX_NODES};
use crate::base::limits::{Budget, Stop};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

/// A family of sets, as the index of a node.
type Family = u32;
const NONE: Family = 0;
/// The family of the empty set alone.
const UNIT: Family = 1;
const WORK_PER_STEP: u64 = 60;

/// The sets without the variable of a level, and the rest of those with it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    level: u32,
    low: Family,
    high: Family,
}

pub struct Cuts {
    /// Children first.
    nodes: Vec<Node>,
    root: Family,
}

/// The sum of the costs of a cut's variables, and their levels.
pub type Listed = (u64, Vec<u32>);

struct Builder<'a> {
    bdd: &'a Bdd,
    budget: &'a Budget,
    nodes: Vec<Node>,
    shared: FxHashMap<Node, Family>,
    minimal: FxHashMap<(Edge, usize), Family>,
    without: FxHashMap<[Family; 2], Family>,
}

impl Cuts {
    /// Those of at most `order` variables.
    pub fn new(bdd: &Bdd, root: Edge, order: usize, budget: &Budget) -> Result<Cuts, Stop> {
        let (nodes, (shared, minimal, without)) =
            (vec![Node { level: u32::MAX, low: NONE, high: NONE }; 2], Default::default());
        let mut builder = Builder { bdd, budget, nodes, shared, minimal, without };
        let root = builder.minimal(root, order)?;
        Ok(Cuts { nodes: builder.nodes, root })
    }

    /// How many there are of each size, up to the greatest.
    pub fn counts(&self, budget: &Budget) -> Result<Vec<BigUint>, Stop> {
        let mut is_used = vec![false; self.nodes.len()];
        is_used[self.root as usize] = true;
        for (at, node) in self.nodes.iter().enumerate().rev() {
            if is_used[at] {
                (is_used[node.low as usize], is_used[node.high as usize]) = (true, true);
            }
        }
        let mut counts = vec![Vec::new(); self.nodes.len()];
        counts[UNIT as usize].push(BigUint::from(1u8));
        for (at, node) in self.nodes.iter().enumerate().skip(2).filter(|&(at, _)| is_used[at]) {
            let (mut own, with) = (counts[node.low as usize].clone(), &counts[node.high as usize]);
            budget.spend(WORK_PER_STEP * with.len() as u64)?;
            own.resize(own.len().max(with.len() + 1), BigUint::ZERO);
            own[1..].iter_mut().zip(with).for_each(|(sum, count)| *sum += count);
            counts[at] = own;
        }
        Ok(counts.swap_remove(self.root as usize))
    }

    /// At most so many, the cheapest first, given the cost of each level.
    pub fn cheapest(&self, costs: &[u64], most: usize, budget: &Budget) -> Result<Vec<Listed>, Stop> {
        let mut least = vec![u64::MAX, 0];
        for node in &self.nodes[2..] {
            least.push(least[node.low as usize].min(least[node.high as usize] + costs[node.level as usize]));
        }
        let (mut found, mut path, mut limit) = (Vec::new(), Vec::new(), if most == 0 { 0 } else { u64::MAX });
        // Each with the cost and the length of the path to it, and the level that it adds to that.
        let mut waiting = vec![(self.root, 0u64, 0, None)];
        while let Some((family, cost, length, level)) = waiting.pop() {
            budget.spend(WORK_PER_STEP)?;
            path.truncate(length);
            path.extend(level);
            if cost.saturating_add(least[family as usize]) >= limit {
                continue;
            } else if family != UNIT {
                let Node { level, low, high } = self.nodes[family as usize];
                let without = (low, cost, path.len(), None);
                let with = (high, cost + costs[level as usize], path.len(), Some(level));
                let is_without_cheaper = least[low as usize] == least[family as usize];
                waiting.extend(if is_without_cheaper { [with, without] } else { [without, with] });
                continue;
            }
            found.push((cost, path.clone()));
            if found.len() == 2 * most {
                limit = found.select_nth_unstable(most - 1).1.0;
                found.truncate(most);
            }
        }
        found.sort_unstable();
        found.truncate(most);
        Ok(found)
    }
}

impl Builder<'_> {
    fn node(&mut self, node: Node) -> Result<Family, Stop> {
        self.budget.spend(WORK_PER_STEP)?;
        if node.high == NONE {
            return Ok(node.low);
        } else if self.nodes.len().max(self.without.len() / 4) >= MAX_NODES {
            return Err(Stop::Work);
        }
        Ok(*self.shared.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() as Family - 1
        }))
    }

    fn minimal(&mut self, mut edge: Edge, order: usize) -> Result<Family, Stop> {
        // An edge is negated exactly if it is true where all variables are false.
        if edge.is_negated() || order == 0 {
            return Ok(if edge.is_negated() { UNIT } else { NONE });
        }
        let (mut above, mut result) = (Vec::new(), NONE);
        while let Some((level, [low, high])) = self.bdd.split(edge) {
            if let Some(&known) = self.minimal.get(&(edge, order)) {
                result = known;
                break;
            }
            above.push((edge, level as u32, high));
            edge = low;
        }
        for (edge, level, high) in above.into_iter().rev() {
            let with = self.minimal(high, order - 1)?;
            let high = self.without(with, result)?;
            result = self.node(Node { level, low: result, high })?;
            self.minimal.insert((edge, order), result);
        }
        Ok(result)
    }

    /// The sets of one family that contain none of the other, whose sets are minimal.
    fn without(&mut self, mut kept: Family, mut ruling: Family) -> Result<Family, Stop> {
        let mut above = Vec::new();
        let mut result = loop {
            if ruling == UNIT || ruling == kept {
                break NONE;
            } else if kept <= UNIT || ruling == NONE {
                break kept;
            }
            let [own, other] = [kept, ruling].map(|family| self.nodes[family as usize]);
            if other.level < own.level {
                self.budget.spend(2)?;
                ruling = other.low;
                continue;
            } else if let Some(&known) = self.without.get(&[kept, ruling]) {
                break known;
            }
            let (low, high) = if other.level == own.level { (other.low, other.high) } else { (ruling, NONE) };
            let rest = self.without(own.high, high)?;
            above.push(([kept, ruling], own.level, self.without(rest, low)?));
            (kept, ruling) = (own.low, low);
        };
        for (key, level, high) in above.into_iter().rev() {
            result = self.node(Node { level, low: result, high })?;
            self.without.insert(key, result);
        }
        Ok(result)
    }
}
