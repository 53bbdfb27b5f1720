//! Reduced ordered binary decision diagrams with negated edges.
//!
//! Node 0 is false. A node comes after its children, its level is less than theirs, its low edge
//! is never negated, and no two nodes are alike. So equal functions have equal edges.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::Lit;

/// An edge to a node of a diagram. It is coded as an edge of an AIG is.
pub type Edge = Lit;

/// The level of the terminal, below every variable.
const TERMINAL: u32 = u32::MAX;
/// The most nodes of one diagram. Past it a method gives up, and the answer is unknown.
pub const MAX_NODES: usize = 1 << 22;
const WORK_PER_STEP: u64 = 40;
/// A step takes this much longer once the tables have outgrown the processor's caches.
const SLOWDOWN_WHEN_LARGE: u64 = 4;
const LARGE_TABLE: usize = 1 << 18;
const FIRST_TABLE_SIZE: usize = 256;
const LARGEST_CACHE: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Node {
    level: u32,
    low: Edge,
    high: Edge,
}

#[derive(Clone, Copy, Default)]
struct Remembered {
    operands: [Edge; 3],
    result: Edge,
}

/// A call of `ite` that waits for its cofactors.
struct Call {
    operands: [Edge; 3],
    negate: bool,
    level: u32,
    low: Option<Edge>,
}

pub struct Bdd {
    nodes: Vec<Node>,
    /// Open addressing over node indices, at most half full. Zero marks a free slot.
    table: Vec<u32>,
    cache: Vec<Remembered>,
    calls: Vec<Call>,
    /// An operation that needs more stops, as if it were out of work.
    pub(super) most_nodes: usize,
    pub(super) budget: Budget,
}

impl Bdd {
    pub fn new(budget: &Budget) -> Bdd {
        Bdd {
            nodes: vec![Node { level: TERMINAL, low: Edge::FALSE, high: Edge::FALSE }],
            table: vec![0; FIRST_TABLE_SIZE],
            cache: vec![Remembered::default(); FIRST_TABLE_SIZE],
            calls: Vec::new(),
            most_nodes: MAX_NODES,
            budget: budget.clone(),
        }
    }

    /// How many nodes are stored, whether or not they are still in use.
    pub fn stored(&self) -> usize {
        self.nodes.len()
    }

    /// The level that an edge tests first and the edges for 0 and 1, unless it is constant.
    pub fn split(&self, edge: Edge) -> Option<(usize, [Edge; 2])> {
        let level = self.level(edge);
        (level != TERMINAL)
            .then(|| (level as usize, [false, true].map(|side| self.cofactor(edge, level, side))))
    }

    pub fn variable(&mut self, level: usize) -> Result<Edge, Stop> {
        self.node(level as u32, Edge::FALSE, Edge::TRUE)
    }

    pub fn and(&mut self, left: Edge, right: Edge) -> Result<Edge, Stop> {
        self.ite(left, right, Edge::FALSE)
    }

    pub fn or(&mut self, left: Edge, right: Edge) -> Result<Edge, Stop> {
        self.ite(left, Edge::TRUE, right)
    }

    /// If-then-else, after Brace, Rudell and Bryant, with its own stack in place of recursion.
    pub fn ite(&mut self, condition: Edge, then: Edge, otherwise: Edge) -> Result<Edge, Stop> {
        self.calls.clear();
        let mut operands = [condition, then, otherwise];
        loop {
            let mut result = loop {
                let (standard, negate) = match standardise(operands) {
                    Standard::Is(result) => break result,
                    Standard::Ite(standard, negate) => (standard, negate),
                };
                if let Some(result) = self.recall(standard) {
                    break result.negate_if(negate);
                }
                self.charge_step()?;
                let level = self.level(standard[0]).min(self.level(standard[1])).min(self.level(standard[2]));
                self.calls.push(Call { operands: standard, negate, level, low: None });
                operands = standard.map(|edge| self.cofactor(edge, level, false));
            };
            loop {
                let Some(call) = self.calls.last_mut() else { return Ok(result) };
                let Call { operands: standard, negate, level, low } = *call;
                let Some(low) = low else {
                    call.low = Some(result);
                    operands = standard.map(|edge| self.cofactor(edge, level, true));
                    break;
                };
                self.calls.pop();
                let made = self.node(level, low, result)?;
                self.remember(standard, made);
                result = made.negate_if(negate);
            }
        }
    }

    /// Drops the nodes that none of these edges reaches, and updates the edges.
    pub fn keep_only(&mut self, roots: &mut [Edge]) {
        let mut live = vec![false; self.nodes.len()];
        for root in roots.iter() {
            live[root.node()] = true;
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if live[index] {
                live[node.low.node()] = true;
                live[node.high.node()] = true;
            }
        }
        let mut images = vec![Edge::FALSE; self.nodes.len()];
        let mut kept = 1;
        for index in (1..self.nodes.len()).filter(|&index| live[index]) {
            let Node { level, low, high } = self.nodes[index];
            self.nodes[kept] = Node { level, low: low.through(&images), high: high.through(&images) };
            images[index] = Edge::of(kept);
            kept += 1;
        }
        self.nodes.truncate(kept);
        for root in roots {
            *root = root.through(&images);
        }
        self.cache.fill(Remembered::default());
        self.rebuild_table(self.table.len());
    }

    /// `ite` never has a negated first operand, which leaves those keys to other operations.
    #[inline]
    pub(super) fn recall(&self, operands: [Edge; 3]) -> Option<Edge> {
        let remembered = self.cache[slot(operands.map(Edge::code), self.cache.len())];
        (remembered.operands == operands).then_some(remembered.result)
    }

    #[inline]
    pub(super) fn remember(&mut self, operands: [Edge; 3], result: Edge) {
        let place = slot(operands.map(Edge::code), self.cache.len());
        self.cache[place] = Remembered { operands, result };
    }

    #[inline]
    pub(super) fn charge_step(&self) -> Result<(), Stop> {
        self.budget
            .spend(WORK_PER_STEP * if self.table.len() > LARGE_TABLE { SLOWDOWN_WHEN_LARGE } else { 1 })
    }

    pub(super) fn level(&self, edge: Edge) -> u32 {
        self.nodes[edge.node()].level
    }

    pub(super) fn cofactor(&self, edge: Edge, level: u32, side: bool) -> Edge {
        let node = self.nodes[edge.node()];
        if node.level != level {
            return edge;
        }
        if side { node.high } else { node.low }.negate_if(edge.is_negated())
    }

    pub(super) fn node(&mut self, level: u32, low: Edge, high: Edge) -> Result<Edge, Stop> {
        if low == high {
            return Ok(low);
        }
        let negate = low.is_negated();
        let node = Node { level, low: low.negate_if(negate), high: high.negate_if(negate) };
        let place = self.place(node);
        let mut index = self.table[place] as usize;
        if index == 0 {
            index = self.nodes.len();
            if index >= self.most_nodes {
                return Err(Stop::Work);
            }
            self.nodes.push(node);
            self.table[place] = index as u32;
            if 2 * index > self.table.len() {
                self.grow();
            }
        }
        Ok(Edge::of(index).negate_if(negate))
    }

    /// The slot that holds this node, or the free one where it belongs.
    fn place(&self, node: Node) -> usize {
        let mut place = slot([node.level, node.low.code(), node.high.code()], self.table.len());
        while self.table[place] != 0 && self.nodes[self.table[place] as usize] != node {
            place = (place + 1) & (self.table.len() - 1);
        }
        place
    }

    fn grow(&mut self) {
        self.rebuild_table(self.table.len() * if self.table.len() < LARGEST_CACHE { 4 } else { 2 });
        let size = (self.table.len() / 2).min(LARGEST_CACHE);
        for remembered in std::mem::replace(&mut self.cache, vec![Remembered::default(); size]) {
            self.cache[slot(remembered.operands.map(Edge::code), size)] = remembered;
        }
    }

    fn rebuild_table(&mut self, size: usize) {
        self.table = vec![0; size];
        for index in 1..self.nodes.len() {
            let place = self.place(self.nodes[index]);
            self.table[place] = index as u32;
        }
    }
}

fn slot([first, second, third]: [u32; 3], size: usize) -> usize {
    let key = (u64::from(first) << 32 | u64::from(second)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (key ^ key >> 32 ^ u64::from(third)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    (mixed >> (64 - size.trailing_zeros())) as usize
}

enum Standard {
    Is(Edge),
    /// Operands whose condition is not constant, and whether to negate their result.
    Ite([Edge; 3], bool),
}

/// Gives the calls that differ only by symmetry and negation one form, so they share a cache entry.
fn standardise([mut condition, mut then, mut otherwise]: [Edge; 3]) -> Standard {
    if let Some(holds) = condition.as_constant() {
        return Standard::Is(if holds { then } else { otherwise });
    }
    if then.node() == condition.node() {
        then = Edge::constant(then == condition);
    }
    if otherwise.node() == condition.node() {
        otherwise = Edge::constant(otherwise != condition);
    }
    match (then.as_constant(), otherwise.as_constant()) {
        _ if then == otherwise => return Standard::Is(then),
        (Some(value), Some(_)) => return Standard::Is(condition.negate_if(!value)),
        (Some(value), None) if otherwise < condition => {
            (condition, otherwise) = (otherwise.negate_if(!value), condition.negate_if(!value));
        }
        (None, Some(value)) if then < condition => {
            (condition, then) = (then.negate_if(value), condition.negate_if(value));
        }
        (None, None) if then == !otherwise && then < condition => {
            (condition, then, otherwise) = (then, condition, !condition);
        }
        _ => {}
    }
    if condition.is_negated() {
        (condition, then, otherwise) = (!condition, otherwise, then);
    }
    let negate = then.is_negated();
    Standard::Ite([condition, then.negate_if(negate), otherwise.negate_if(negate)], negate)
}
