//! Rudell's sifting: each group of variables is moved through the order, and left where the diagram was smallest.
//!
//! Swapping levels needs a table for each variable and counts of references, so it is done on a copy.

use super::bdd::{Bdd, Edge};
use crate::base::limits::Stop;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

const VISIT_WORK: u64 = 8;
const REWRITE_WORK: u64 = 120;

#[derive(Clone, Copy, Default)]
struct Node {
    /// Variables are named by their levels before sifting.
    variable: usize,
    children: [Edge; 2],
    references: u32,
}

struct Sifter {
    nodes: Vec<Node>,
    free: Vec<usize>,
    tables: Vec<FxHashMap<[Edge; 2], usize>>,
    /// From the root down.
    groups: Vec<Vec<usize>>,
    work: u64,
}

/// A diagram with the same roots in a better order, and the old levels of its groups from the root down.
/// `groups` holds the levels that stay together. All nodes must be in use. It tries for about this much work.
pub fn sift(
    bdd: &Bdd,
    roots: &mut [Edge],
    groups: Vec<Vec<usize>>,
    work: u64,
) -> Result<(Bdd, Vec<Vec<usize>>), Stop> {
    let mut sifter = Sifter::new(bdd, roots, groups);
    let size =
        |group: &Vec<usize>| group.iter().map(|&variable| sifter.tables[variable].len()).sum::<usize>();
    let mut by_size: Vec<_> = sifter.groups.iter().map(|group| (Reverse(size(group)), group[0])).collect();
    by_size.sort_unstable();
    for (_, first) in by_size {
        let before = sifter.work;
        sifter.settle(first);
        // A slice that ends here would waste all that was done.
        if bdd.budget.spend(sifter.work - before) == Err(Stop::Timeout) {
            return Err(Stop::Timeout);
        } else if sifter.work > work {
            break;
        }
    }
    let (mut sifted, mut images) = (Bdd::new(&bdd.budget), vec![Edge::FALSE; sifter.nodes.len()]);
    for (level, &variable) in sifter.groups.concat().iter().enumerate().rev() {
        let mut nodes: Vec<usize> = sifter.tables[variable].values().copied().collect();
        nodes.sort_unstable();
        for node in nodes {
            let [low, high] = sifter.nodes[node].children.map(|child| child.through(&images));
            images[node] = sifted.node(level as u32, low, high)?;
        }
    }
    roots.iter_mut().for_each(|root| *root = root.through(&images));
    Ok((sifted, sifter.groups))
}

impl Sifter {
    fn new(bdd: &Bdd, roots: &[Edge], groups: Vec<Vec<usize>>) -> Sifter {
        let mut tables = vec![FxHashMap::default(); groups.iter().map(Vec::len).sum()];
        let mut nodes = vec![Node { variable: usize::MAX, ..Node::default() }];
        for (variable, children) in (1..bdd.stored()).filter_map(|node| bdd.split(Edge::of(node))) {
            children.iter().for_each(|child| nodes[child.node()].references += 1);
            tables[variable].insert(children, nodes.len());
            nodes.push(Node { variable, children, references: 0 });
        }
        roots.iter().for_each(|root| nodes[root.node()].references += 1);
        Sifter { nodes, free: Vec::new(), tables, groups, work: 0 }
    }

    fn size(&self) -> usize {
        self.nodes.len() - self.free.len()
    }

    /// Sifts the group that begins with this variable, toward the nearer end first.
    fn settle(&mut self, first: usize) {
        let start = self.groups.iter().position(|group| group[0] == first).expect("groups only move");
        let (mut at, mut best, last) = (start, (self.size(), start), self.groups.len() - 1);
        for end in if start < last / 2 { [0, last] } else { [last, 0] } {
            while at != start {
                at = self.move_toward(at, start);
            }
            while at != end && self.size() <= best.0 + best.0 / 5 {
                at = self.move_toward(at, end);
                if self.size() < best.0 {
                    best = (self.size(), at);
                }
            }
        }
        while at != best.1 {
            at = self.move_toward(at, best.1);
        }
    }

    fn move_toward(&mut self, at: usize, goal: usize) -> usize {
        let to = if goal < at { at - 1 } else { at + 1 };
        let upper = at.min(to);
        for rising in 0..self.groups[upper + 1].len() {
            for sinking in (0..self.groups[upper].len()).rev() {
                self.swap(self.groups[upper][sinking], self.groups[upper + 1][rising]);
            }
        }
        self.groups.swap(at, to);
        to
    }

    /// Lifts a variable over the one just above it. Each node keeps its function, so no parent changes.
    fn swap(&mut self, upper: usize, lower: usize) {
        let (nodes, mut moved) = (&self.nodes, Vec::new());
        self.work += VISIT_WORK * (self.tables[upper].len() as u64 + 4);
        self.tables[upper].retain(|children, &mut node| {
            let stays = children.iter().all(|child| nodes[child.node()].variable != lower);
            moved.extend((!stays).then_some(node));
            stays
        });
        moved.sort_unstable();
        self.work += REWRITE_WORK * moved.len() as u64;
        for node in moved {
            let old = self.nodes[node].children;
            let [low, high] = old.map(|child| match self.nodes[child.node()] {
                below if below.variable == lower => {
                    below.children.map(|edge| edge.negate_if(child.is_negated()))
                }
                _ => [child; 2],
            });
            let children = [0, 1].map(|side| self.acquire(upper, [low[side], high[side]]));
            (self.nodes[node].variable, self.nodes[node].children) = (lower, children);
            self.tables[lower].insert(children, node);
            old.into_iter().for_each(|child| self.release(child));
        }
    }

    fn acquire(&mut self, variable: usize, [low, high]: [Edge; 2]) -> Edge {
        let children = [low, high].map(|child| child.negate_if(low.is_negated()));
        let edge = if low == high {
            low
        } else {
            let node = *self.tables[variable].entry(children).or_insert_with(|| {
                children.iter().for_each(|child| self.nodes[child.node()].references += 1);
                let node = self.free.pop().unwrap_or_else(|| {
                    self.nodes.push(Node::default());
                    self.nodes.len() - 1
                });
                self.nodes[node] = Node { variable, children, references: 0 };
                node
            });
            Edge::of(node).negate_if(low.is_negated())
        };
        self.nodes[edge.node()].references += 1;
        edge
    }

    /// After a swap, the children of a node that is freed have new parents.
    fn release(&mut self, edge: Edge) {
        self.nodes[edge.node()].references -= 1;
        if let Node { variable, children, references: 0 } = self.nodes[edge.node()]
            && edge.node() != 0
        {
            self.tables[variable].remove(&children);
            self.free.push(edge.node());
            children.iter().for_each(|child| self.nodes[child.node()].references -= 1);
        }
    }
}
