//! What fixed points need of Boolean expression diagrams (chapter 5 of Williams's dissertation). All variable vertices
//! here are leaves.

use super::bdd::Edge;
use super::bed::{Bed, Connective, Vertex};
use crate::base::limits::Stop;
use rustc_hash::FxHashMap;

/// The work allowed, for each vertex, to find out whether a BDD is smaller.
const SHRINK_WORK: u64 = 2000;

impl Bed<'_> {
    pub fn and(&mut self, left: Edge, right: Edge) -> Result<Edge, Stop> {
        self.operator(Connective::And, [left, right])
    }

    /// Puts an edge in place of each variable that `image` gives one for, all at once.
    pub fn substitute(&mut self, root: Edge, image: impl Fn(usize) -> Option<Edge>) -> Result<Edge, Stop> {
        let mut images = vec![Edge::FALSE; root.node() + 1];
        for index in self.below(root)? {
            images[index] = match self.vertices[index] {
                Vertex::False => continue,
                Vertex::Variable(position, _) => image(position as usize).unwrap_or(Edge::of(index)),
                Vertex::Operator(connective, children) => {
                    self.operator(connective, children.map(|child| child.through(&images)))?
                }
            };
        }
        Ok(root.through(&images))
    }

    /// Quantifies one variable, in as small a scope as the conjunctions allow.
    pub fn exists(&mut self, root: Edge, position: usize) -> Result<Edge, Stop> {
        // For each vertex that depends on the variable: its two cofactors, then "for all" and "for some".
        let mut found = FxHashMap::<usize, [Edge; 4]>::default();
        let of = |found: &FxHashMap<usize, [Edge; 4]>, edge: Edge| match found.get(&edge.node()) {
            None => [edge; 4],
            Some(&[low, high, all, some]) if edge.is_negated() => [!low, !high, !some, !all],
            Some(&plain) => plain,
        };
        for index in self.below(root)? {
            let results = match self.vertices[index] {
                Vertex::Variable(own, _) if own as usize == position => {
                    [false, true, false, true].map(Edge::constant)
                }
                Vertex::Operator(connective, children) => {
                    let dependent = children.iter().filter(|child| found.contains_key(&child.node())).count();
                    if dependent == 0 {
                        continue;
                    }
                    let [left, right] = children.map(|child| of(&found, child));
                    let mut joined = |at: usize| self.operator(connective, [left[at], right[at]]);
                    let (low, high, is_and) = (joined(0)?, joined(1)?, connective == Connective::And);
                    let all = if is_and { self.and(left[2], right[2])? } else { self.and(low, high)? };
                    let some = match is_and && dependent == 1 {
                        true => self.and(left[3], right[3])?,
                        false => !self.and(!low, !high)?,
                    };
                    [low, high, all, some]
                }
                _ => continue,
            };
            found.insert(index, results);
        }
        Ok(of(&found, root)[3])
    }

    /// The same function, as a BDD if that is quick to find and smaller.
    pub fn shrink(&mut self, root: Edge, order: &[usize]) -> Result<Edge, Stop> {
        let size = self.below(root)?.len();
        let slice = self.budget.slice(SHRINK_WORK * size as u64 + 20 * self.vertices.len() as u64);
        let converted =
            self.to_bdd(root, order, &slice).and_then(|(bdd, top)| Ok((bdd.reachable(top)?, bdd, top)));
        let Some((edges, bdd, top)) = converted.ok().filter(|(edges, ..)| 4 * edges.len() < size) else {
            return Ok(root);
        };
        let mut images = FxHashMap::from_iter([(Edge::FALSE, Edge::FALSE), (Edge::TRUE, Edge::TRUE)]);
        for (edge, (level, [low, high])) in
            edges.into_iter().filter_map(|edge| Some((edge, bdd.split(edge)?)))
        {
            let variable = self.variable(order[level] as u32, Edge::FALSE, Edge::TRUE)?;
            let (low, high) = (self.and(!variable, images[&low])?, self.and(variable, images[&high])?);
            images.insert(edge, !self.and(!low, !high)?);
        }
        Ok(images[&top])
    }

    fn below(&self, root: Edge) -> Result<Vec<usize>, Stop> {
        self.budget.spend(2 * root.node() as u64)?;
        Ok(self.reachable(root).collect())
    }
}
