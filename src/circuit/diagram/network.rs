//! Circuits of if-then-else gates, and their conversion to diagrams from the inputs up.

use super::bdd::{Bdd, Edge, MAX_NODES};
use crate::base::limits::Stop;
use crate::circuit::aig::{Aig, Lit, Node};

/// Unused nodes are not dropped from a diagram smaller than this.
pub(super) const FIRST_COLLECTION: usize = 1 << 17;

#[derive(Clone, Copy)]
pub(super) enum Gate {
    False,
    /// A position in the list of edges that the conversion is given.
    Given(usize),
    /// Its operands are earlier gates.
    Ite([Lit; 3]),
}

/// A multiplexer or an exclusive or is three gates of a graph, but one step for a diagram.
pub(super) fn gate_of(aig: &Aig, node: usize) -> Gate {
    let (left, right) = match aig.node(node) {
        Node::False => return Gate::False,
        Node::Input(position) => return Gate::Given(position),
        Node::And(left, right) => (left, right),
    };
    if left.is_negated()
        && right.is_negated()
        && let (Some(first), Some(second)) = (aig.operands(left.node()), aig.operands(right.node()))
        && let Some((i, j)) =
            [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find(|&(i, j)| first[i] == !second[j])
    {
        return Gate::Ite([first[i], !first[1 - i], !second[1 - j]]);
    }
    Gate::Ite([left, right, Lit::FALSE])
}

/// For each of the first `size` gates, how many roots and gates below them read it.
pub(super) fn count_readers(gate: impl Fn(usize) -> Gate, roots: &[Lit], size: usize) -> Vec<u32> {
    let mut readers = vec![0; size];
    roots.iter().for_each(|root| readers[root.node()] += 1);
    for node in (0..size).rev() {
        if let (1.., Gate::Ite(operands)) = (readers[node], gate(node)) {
            operands.iter().for_each(|operand| readers[operand.node()] += 1);
        }
    }
    readers
}

impl Bdd {
    /// The variable of each input, by position.
    pub fn variables(&mut self, order: &[usize]) -> Result<Vec<Edge>, Stop> {
        self.budget.spend(20 * order.len() as u64)?;
        let mut variables = vec![Edge::FALSE; order.len()];
        for (level, &position) in order.iter().enumerate() {
            variables[position] = self.variable(level)?;
        }
        Ok(variables)
    }

    /// The roots' diagrams, given one for each input. Of all older edges, only those in `given` stay valid.
    pub fn convert(&mut self, aig: &Aig, roots: &[Lit], given: &mut [Edge]) -> Result<Vec<Edge>, Stop> {
        self.convert_gates(|node| gate_of(aig, node), roots, given)
    }

    pub(super) fn convert_gates(
        &mut self,
        gate: impl Fn(usize) -> Gate,
        roots: &[Lit],
        given: &mut [Edge],
    ) -> Result<Vec<Edge>, Stop> {
        let size = roots.iter().map(|root| root.node() + 1).max().unwrap_or(0);
        self.budget.spend(10 * size as u64)?;
        let mut readers = count_readers(&gate, roots, size);
        // The gates' diagrams, then the given ones.
        let mut edges = vec![Edge::FALSE; size];
        edges.extend_from_slice(given);
        let mut next_collection = FIRST_COLLECTION.max(2 * self.stored());
        for node in 0..size {
            match gate(node) {
                _ if readers[node] == 0 => {}
                Gate::False => {}
                Gate::Given(position) => edges[node] = edges[size + position],
                Gate::Ite(operands) => {
                    let [condition, then, otherwise] = operands.map(|operand| operand.through(&edges));
                    edges[node] = self.ite(condition, then, otherwise)?;
                    for operand in operands {
                        readers[operand.node()] -= 1;
                        if readers[operand.node()] == 0 {
                            edges[operand.node()] = Edge::FALSE;
                        }
                    }
                }
            }
            self.collect_if_due(&mut edges, &mut next_collection)?;
        }
        given.copy_from_slice(&edges[size..]);
        Ok(roots.iter().map(|root| root.through(&edges)).collect())
    }

    /// Drops what the edges do not reach, once more nodes than `due` are stored.
    pub(super) fn collect_if_due(&mut self, edges: &mut [Edge], due: &mut usize) -> Result<(), Stop> {
        if self.stored() > *due {
            self.budget.spend(10 * (self.stored() + edges.len()) as u64)?;
            self.keep_only(edges);
            *due = (*due).max(3 * self.stored()).min((self.stored() + MAX_NODES) / 2);
        }
        Ok(())
    }
}
