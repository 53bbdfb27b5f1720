//! Proving two edges equal by their truth tables over a few nodes just below them.
//! Most pairs differ only locally, and this costs far less than a call of the solver.

use crate::circuit::aig::{Aig, Lit, Shape};
use crate::circuit::simulate::patterns::counting;
use crate::circuit::simulate::{edge_value, gate_value};

const MAX_LEAVES: usize = 8;
const MAX_GATES: usize = 32;
pub const WORK: u64 = 1500;

type Table = [u64; 1 << (MAX_LEAVES - 6)];

#[derive(Default)]
pub struct Window {
    leaves: Vec<usize>,
    gates: Vec<usize>,
    /// By node: one more than its place in `tables`, or zero outside the window.
    places: Vec<u8>,
    tables: Vec<Table>,
}

impl Window {
    pub fn proves_equal(&mut self, aig: &Aig, first: Lit, second: Lit) -> bool {
        self.places.resize(aig.len(), 0);
        self.include(first.node());
        self.include(second.node());
        self.grow(aig);

        self.gates.sort_unstable();
        self.tables.clear();
        for (index, &node) in self.leaves.iter().chain(&self.gates).enumerate() {
            self.tables.push(match aig.operands(node).filter(|_| index >= self.leaves.len()) {
                Some([left, right]) => {
                    gate_value(&self.tables, Shape::And([self.slot(left), self.slot(right)]))
                }
                None if node == 0 => Table::default(),
                None => counting(index),
            });
            self.places[node] = self.tables.len() as u8;
        }
        let equal = edge_value(&self.tables, self.slot(first)) == edge_value(&self.tables, self.slot(second));
        for node in self.leaves.drain(..).chain(self.gates.drain(..)) {
            self.places[node] = 0;
        }
        equal
    }

    /// Opens the leaf that adds the fewest new ones, so that paths that meet again fall inside.
    fn grow(&mut self, aig: &Aig) {
        while self.gates.len() < MAX_GATES {
            let options = self.leaves.iter().enumerate().filter_map(|(index, &leaf)| {
                let operands = aig.operands(leaf)?;
                let added = operands.iter().filter(|operand| self.places[operand.node()] == 0).count();
                Some((added, std::cmp::Reverse(leaf), index, operands))
            });
            match options.min() {
                Some((added, _, index, operands)) if self.leaves.len() - 1 + added <= MAX_LEAVES => {
                    self.gates.push(self.leaves.swap_remove(index));
                    operands.into_iter().for_each(|operand| self.include(operand.node()));
                }
                _ => return,
            }
        }
    }

    fn include(&mut self, node: usize) {
        if self.places[node] == 0 {
            self.places[node] = 1;
            self.leaves.push(node);
        }
    }

    /// The same edge, from its node's place in `tables`.
    fn slot(&self, edge: Lit) -> Lit {
        Lit::of(usize::from(self.places[edge.node()]) - 1).negate_if(edge.is_negated())
    }
}
