//! The rungs above the two-level rules. Each keeps the graph below it unless it saves a gate.

use super::network::{Network, Outputs};
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit, Node, rewrite_cuts};
use crate::report::drawing::Rung;
use crate::solve::bits::merge_equal_nodes;

/// A rung that needs more is not reached, and neither are those above it.
const WORK_OF_A_RUNG: u64 = 400_000_000;

/// Builds the graph and the goal of the rewritten words, if there are words.
type Rewritten<'a> = &'a dyn Fn(&Budget) -> Result<Option<(Aig, Lit)>, Stop>;

impl Network {
    /// From the two-level rules up to `top`.
    pub fn climb(&mut self, top: Rung, rewritten: Rewritten, budget: &Budget) {
        for rung in [Rung::Words, Rung::Cuts, Rung::Merged].into_iter().filter(|&rung| rung <= top) {
            let (roots, budget) = (self.roots(), &budget.slice(WORK_OF_A_RUNG));
            let next = match rung {
                Rung::Words => rewritten(budget).map(|graph| graph.map(|(aig, goal)| (aig, vec![goal]))),
                Rung::Cuts => {
                    rewrite_cuts(&self.aig, &roots, usize::MAX, budget).map(|copy| Some(copy.with(&roots)))
                }
                _ => merge_equal_nodes(&self.aig, &roots, budget).map(Some),
            };
            let Ok(next) = next else { return };
            let gates = self.aig.gate_count(&roots);
            if let Some((aig, roots)) = next.filter(|(aig, roots)| aig.gate_count(roots) < gates) {
                self.adopt(aig, &roots);
            }
            self.ladder.push(self.gates());
        }
    }

    /// Takes another graph of the same functions. Its gates belong to no operation, and it compares no outputs.
    pub fn adopt(&mut self, aig: Aig, roots: &[Lit]) {
        for bit in self.inputs.iter_mut().flat_map(|bus| &mut bus.bits) {
            if let Node::Input(position) = self.aig.node(bit.node()) {
                *bit = aig.inputs()[position];
            }
        }
        match &mut self.outputs {
            Outputs::Goal(_, goal) => *goal = roots[0],
            Outputs::Circuit(outputs) => {
                outputs.iter_mut().zip(roots).for_each(|(output, &root)| output.1 = root)
            }
            Outputs::Miter { .. } => self.outputs = Outputs::Goal("they differ".into(), roots[0]),
        }
        (self.aig, self.operations, self.made_by) = (aig, Vec::new(), Vec::new());
    }
}
