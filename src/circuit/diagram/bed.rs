//! Boolean expression diagrams: decision diagrams that may also have operator vertices.
//!
//! Edges may be negated, so conjunction and exclusive or stand for all sixteen connectives. Vertex 0
//! is false, a vertex comes after its children, and no two are alike.

use super::bdd::{Edge, MAX_NODES};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const WORK_PER_OPERATION: u64 = 80;
/// The rules apply to their own results, this many times over.
const REWRITE_DEPTH: u32 = 24;
/// The truth tables of three operands. The low half of the first two is a table of two.
const OPERAND_TABLES: [u8; 3] = [0xaa, 0xcc, 0xf0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    And,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Vertex {
    False,
    /// An input's position, and the edges for 0 and 1.
    Variable(u32, [Edge; 2]),
    Operator(Connective, [Edge; 2]),
}

pub struct Bed<'a> {
    pub(super) vertices: Vec<Vertex>,
    shared: FxHashMap<Vertex, Edge>,
    pub(super) budget: &'a Budget,
}

impl<'a> Bed<'a> {
    pub fn new(budget: &'a Budget) -> Bed<'a> {
        Bed { vertices: vec![Vertex::False], shared: FxHashMap::default(), budget }
    }

    pub fn of_graph(aig: &Aig, root: Lit, budget: &'a Budget) -> Result<(Bed<'a>, Edge), Stop> {
        let mut bed = Bed::new(budget);
        let root = bed.import(aig, &[root])?[0];
        Ok((bed, root))
    }

    pub fn import(&mut self, aig: &Aig, roots: &[Lit]) -> Result<Vec<Edge>, Stop> {
        self.budget.spend(5 * aig.len() as u64)?;
        let inputs =
            (0..aig.input_count() as u32).map(|position| self.variable(position, Edge::FALSE, Edge::TRUE));
        let mut images = aig.input_images(&inputs.collect::<Result<Vec<_>, _>>()?);
        for (gate, operands) in aig.gates(roots) {
            images[gate] =
                self.operator(Connective::And, operands.map(|operand| operand.through(&images)))?;
        }
        Ok(roots.iter().map(|root| root.through(&images)).collect())
    }

    pub fn variable(&mut self, position: u32, low: Edge, high: Edge) -> Result<Edge, Stop> {
        if low == high {
            return Ok(low);
        }
        let negate = low.is_negated();
        Ok(self
            .intern(Vertex::Variable(position, [low.negate_if(negate), high.negate_if(negate)]))?
            .negate_if(negate))
    }

    pub fn operator(&mut self, connective: Connective, operands: [Edge; 2]) -> Result<Edge, Stop> {
        self.reduced(connective, operands, REWRITE_DEPTH)
    }

    fn intern(&mut self, vertex: Vertex) -> Result<Edge, Stop> {
        self.budget.spend(WORK_PER_OPERATION)?;
        let next = Edge::of(self.vertices.len());
        let edge = *self.shared.entry(vertex).or_insert(next);
        if edge == next {
            self.vertices.push(vertex);
        }
        if self.vertices.len() > MAX_NODES { Err(Stop::Work) } else { Ok(edge) }
    }

    /// No operator vertex has a terminal child, or the same child twice.
    fn reduced(
        &mut self,
        connective: Connective,
        [left, right]: [Edge; 2],
        depth: u32,
    ) -> Result<Edge, Stop> {
        let (left, right) = (left.min(right), left.max(right));
        let (operands, negate) = match connective {
            Connective::And if left == Edge::FALSE || left == !right => return Ok(Edge::FALSE),
            Connective::And if left == Edge::TRUE || left == right => return Ok(right),
            Connective::And => ([left, right], false),
            Connective::Xor if left.node() == 0 => return Ok(right.negate_if(left == Edge::TRUE)),
            Connective::Xor if left.node() == right.node() => return Ok(Edge::constant(left != right)),
            Connective::Xor => {
                ([left, right].map(|edge| Edge::of(edge.node())), left.is_negated() != right.is_negated())
            }
        };
        let rewritten = if depth > 0 { self.rewrite(connective, operands, depth - 1)? } else { None };
        let edge = rewritten.map_or_else(|| self.intern(Vertex::Operator(connective, operands)), Ok)?;
        Ok(edge.negate_if(negate))
    }

    /// The rules for two levels of operators with a shared operand: `f . (f . g)` and `(f . g) . (f . g)`
    /// become one operator, and `(f . g) . (f . h)` becomes two where it can. Truth tables stand in
    /// for the list of all the cases.
    fn rewrite(
        &mut self,
        connective: Connective,
        operands: [Edge; 2],
        depth: u32,
    ) -> Result<Option<Edge>, Stop> {
        let [first, second] = operands.map(|edge| match self.vertices[edge.node()] {
            Vertex::Operator(_, children) => children.map(Edge::node),
            _ => [usize::MAX; 2],
        });
        let opened = if second.contains(&operands[0].node()) {
            [false, true]
        } else if first[0] != usize::MAX && first.iter().any(|child| second.contains(child)) {
            [true, true]
        } else {
            return Ok(None);
        };
        let mut leaves = SmallVec::<[Edge; 3]>::new();
        let tables = [0, 1].map(|side| self.table(operands[side], opened[side], &mut leaves));
        let table = connective.apply(tables);
        if leaves.len() == 2 {
            return self.of_table(table, [leaves[0], leaves[1]], depth).map(Some);
        }
        for [outer, a, b] in [[0, 1, 2], [1, 0, 2], [2, 0, 1]] {
            let cofactor = |side: u8| {
                (0..4).fold(0, |rows, row| {
                    rows | (table >> (side << outer | (row & 1) << a | row >> 1 << b) & 1) << row
                })
            };
            let cofactors = [cofactor(0), cofactor(1)];
            let inner = cofactors.into_iter().find(|&rows| rows != 0 && rows != 0xf).unwrap_or(0);
            // Each cofactor as a function of the inner operator: false, negation, identity or true.
            let uses =
                cofactors.map(|rows| [0, inner ^ 0xf, inner, 0xf].iter().position(|&known| known == rows));
            if let [Some(low), Some(high)] = uses {
                let inner = self.of_table(inner, [leaves[a], leaves[b]], depth)?;
                return self.of_table((high << 2 | low) as u8, [inner, leaves[outer]], depth).map(Some);
            }
        }
        Ok(None)
    }

    /// An edge's truth table over `leaves`, looking through its operator if it is to be opened.
    fn table(&self, edge: Edge, open: bool, leaves: &mut SmallVec<[Edge; 3]>) -> u8 {
        let plain = match self.vertices[edge.node()] {
            Vertex::Operator(connective, children) if open => {
                connective.apply(children.map(|child| self.table(child, false, leaves)))
            }
            _ => {
                let leaf = Edge::of(edge.node());
                OPERAND_TABLES[leaves.iter().position(|&known| known == leaf).unwrap_or_else(|| {
                    leaves.push(leaf);
                    leaves.len() - 1
                })]
            }
        };
        plain ^ edge.mask() as u8
    }

    /// The function of two operands with this truth table.
    fn of_table(&mut self, table: u8, [a, b]: [Edge; 2], depth: u32) -> Result<Edge, Stop> {
        let negate = (table & 0xf).count_ones() > 2 || ((table & 0xf).count_ones() == 2 && table & 1 == 1);
        let edge = match (if negate { !table } else { table }) & 0xf {
            0 => Edge::FALSE,
            0b1010 => a,
            0b1100 => b,
            0b0110 => self.reduced(Connective::Xor, [a, b], depth)?,
            one_row => {
                let row = one_row.trailing_zeros();
                self.reduced(Connective::And, [a.negate_if(row & 1 == 0), b.negate_if(row & 2 == 0)], depth)?
            }
        };
        Ok(edge.negate_if(negate))
    }
}

impl Connective {
    fn apply(self, [left, right]: [u8; 2]) -> u8 {
        match self {
            Connective::And => left & right,
            Connective::Xor => left ^ right,
        }
    }
}
