//! What a diagram tells: a witness, how many there are, and what is left when variables are quantified.

use super::{Bdd, Edge};
use crate::base::limits::Stop;
use crate::base::verdict::Verdict;
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

impl Bdd {
    /// The edges that the root leads to, itself included, children first. Constants are left out.
    pub fn reachable(&self, root: Edge) -> Result<Vec<Edge>, Stop> {
        let (mut seen, mut waiting, mut edges) = (FxHashSet::default(), vec![root], Vec::new());
        while let Some(edge) = waiting.pop() {
            if let Some((_, children)) = self.split(edge)
                && seen.insert(edge)
            {
                self.budget.spend(100)?;
                edges.push(edge);
                waiting.extend(children);
            }
        }
        edges.sort_unstable();
        Ok(edges)
    }

    /// Values of the inputs, by position, that make the root true. It prefers zeros.
    pub fn satisfy(&self, mut edge: Edge, order: &[usize]) -> Verdict<Vec<bool>> {
        let mut inputs = vec![false; order.len()];
        while let Some((level, [low, high])) = self.split(edge) {
            inputs[order[level]] = low == Edge::FALSE;
            edge = if low == Edge::FALSE { high } else { low };
        }
        if edge == Edge::FALSE { Verdict::PROVED } else { Verdict::Witness(inputs) }
    }

    /// The constant that the edge leads to, given the value at each level.
    pub fn follow(&self, mut edge: Edge, value: impl Fn(usize) -> bool) -> Edge {
        while let Some((level, children)) = self.split(edge) {
            edge = children[usize::from(value(level))];
        }
        edge
    }

    /// How many values of the first `levels` variables make the root true.
    pub fn count(&self, root: Edge, levels: usize) -> Result<BigUint, Stop> {
        let edges = self.reachable(root)?;
        let mut readers = FxHashMap::<Edge, u32>::default();
        for (_, children) in edges.iter().filter_map(|&edge| self.split(edge)) {
            children.into_iter().for_each(|child| *readers.entry(child).or_default() += 1);
        }
        // Each count is over all the variables, so a decision takes the mean of its children's.
        let mut counts =
            FxHashMap::from_iter([(Edge::FALSE, BigUint::ZERO), (Edge::TRUE, BigUint::from(1u8) << levels)]);
        for edge in edges {
            self.budget.spend(100 + levels as u64 / 8)?;
            let Some((_, [low, high])) = self.split(edge) else { continue };
            counts.insert(edge, (&counts[&low] + &counts[&high]) >> 1);
            for child in [low, high] {
                if *readers.entry(child).and_modify(|left| *left -= 1).or_default() == 0 {
                    counts.remove(&child);
                }
            }
        }
        Ok(counts.remove(&root).unwrap_or_default())
    }

    /// True where some values of the variables at the `bound` levels make the root true.
    pub fn exists(&mut self, root: Edge, bound: impl Fn(usize) -> bool) -> Result<Edge, Stop> {
        self.project(root, |level| (!bound(level)).then_some(level))
    }

    /// Moves each variable to the level that `target` gives, and quantifies those that it gives none for.
    pub fn project(&mut self, root: Edge, target: impl Fn(usize) -> Option<usize>) -> Result<Edge, Stop> {
        let mut results = FxHashMap::from_iter([(Edge::FALSE, Edge::FALSE), (Edge::TRUE, Edge::TRUE)]);
        for edge in self.reachable(root)? {
            let Some((level, children)) = self.split(edge) else { continue };
            let [low, high] = children.map(|child| results[&child]);
            let result = match target(level) {
                None => self.or(low, high)?,
                Some(level) => {
                    let variable = self.variable(level)?;
                    self.ite(variable, high, low)?
                }
            };
            results.insert(edge, result);
        }
        Ok(results[&root])
    }
}
