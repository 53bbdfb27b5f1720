//! Diagrams that are right only where at most a few variables are true. That is all that short cuts depend on, and
//! it keeps a diagram small (Williams, Nikolskaïa and Rauzy, "Bypassing BDD construction for reliability analysis").
//!
//! Each function has one such diagram for each bound: a node is left out if its branches agree wherever both count.

use super::bdd::{Bdd, Edge};
use crate::base::limits::Stop;
use crate::circuit::aig::{Aig, Lit};

impl Bdd {
    /// The root's diagram, wherever at most `most` inputs are true.
    pub fn convert_truncated(
        &mut self,
        aig: &Aig,
        root: Lit,
        order: &[usize],
        most: usize,
    ) -> Result<Edge, Stop> {
        let (mut images, mut readers) = (aig.input_images(&self.variables(order)?), aig.references(&[root]));
        let mut next_collection = super::network::FIRST_COLLECTION;
        for (gate, operands) in aig.gates(&[root]) {
            images[gate] =
                self.and_within(operands.map(|operand| operand.through(&images)), most, &mut Vec::new())?;
            for operand in operands {
                readers[operand.node()] -= 1;
                if readers[operand.node()] == 0 {
                    images[operand.node()] = Edge::FALSE;
                }
            }
            self.collect_if_due(&mut images, &mut next_collection)?;
        }
        Ok(root.through(&images))
    }

    /// Walks the low edges with a stack of its own, so it recurses only once for each variable that is true.
    fn and_within(
        &mut self,
        mut operands: [Edge; 2],
        most: usize,
        above: &mut Vec<([Edge; 3], u32, Edge)>,
    ) -> Result<Edge, Stop> {
        // No low edge is negated, so an edge is negated exactly if it is true where all variables are false.
        if most == 0 {
            return Ok(Edge::constant(operands.iter().all(|edge| edge.is_negated())));
        }
        let start = above.len();
        let mut result = loop {
            let (left, right) = (operands[0].min(operands[1]), operands[0].max(operands[1]));
            let key = [!Edge::of(most), if left == right { Edge::TRUE } else { left }, right];
            if left == Edge::FALSE || left == !right || right == Edge::TRUE {
                break Edge::constant(right == Edge::TRUE && left == right);
            } else if let Some(known) = self.recall(key) {
                break known;
            }
            self.charge_step()?;
            let level = self.level(left).min(self.level(right));
            let [lows, highs] =
                [false, true].map(|side| operands.map(|edge| self.cofactor(edge, level, side)));
            let high = self.and_within(highs, most - 1, above)?;
            above.push((key, level, high));
            operands = lows;
        };
        while above.len() > start
            && let Some((key, level, high)) = above.pop()
        {
            if self.and_within([Edge::TRUE, result], most - 1, above)? != high {
                result = self.node(level, result, high)?;
            }
            self.remember(key, result);
        }
        Ok(result)
    }
}
