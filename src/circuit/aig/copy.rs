//! Copies of a graph in which only the first few changes are made, so that they can be watched one at a time.

use super::graph::Aig;
use super::lit::Lit;
use super::two_level::{self, Outcome};

#[derive(Clone)]
pub struct Copied {
    pub aig: Aig,
    /// By node of the original, its edge in the copy.
    pub images: Vec<Lit>,
    /// For each change, the gate of the original that it was made at.
    pub changed: Vec<usize>,
}

impl Copied {
    /// With no gates yet, and no rules but structural hashing.
    pub fn of_inputs(original: &Aig) -> Copied {
        let mut aig = Aig::new(false);
        let inputs: Vec<Lit> = original.inputs().iter().map(|_| aig.input()).collect();
        Copied { aig, images: original.input_images(&inputs), changed: Vec::new() }
    }

    /// The copy, and the original's roots in it.
    pub fn with(self, roots: &[Lit]) -> (Aig, Vec<Lit>) {
        (self.aig, roots.iter().map(|root| root.through(&self.images)).collect())
    }
}

/// A copy in which the two-level rules fire at most `most` times, and the name and the law of the last that did.
pub fn apply_two_level_rules(aig: &Aig, roots: &[Lit], most: usize) -> (Copied, [&'static str; 2]) {
    let (mut copy, mut last) = (Copied::of_inputs(aig), [""; 2]);
    for (gate, operands) in aig.gates(roots) {
        let [mut left, mut right] = operands.map(|operand| operand.through(&copy.images));
        while copy.changed.len() < most
            && left.node() != right.node()
            && let Some((rule, outcome)) = two_level::apply(left, right, |node| copy.aig.operands(node))
        {
            copy.changed.push(gate);
            last = rule.description();
            (left, right) = match outcome {
                Outcome::Is(result) => (result, result),
                Outcome::And(left, right) => (left, right),
            };
        }
        copy.images[gate] = copy.aig.and(left, right);
    }
    (copy, last)
}
