//! What lies below some roots: its size, its value, and copies of it.

use super::{Aig, Lit, Node, Shape};
use crate::base::limits::{Budget, Stop};

impl Aig {
    /// For each node, how many gates in the roots' cone read it, plus how many roots it is.
    /// The cone is the nodes whose count is not zero.
    pub fn references(&self, roots: &[Lit]) -> Vec<u32> {
        let mut counts = vec![0; self.len()];
        for root in roots {
            counts[root.node()] += 1;
        }
        for node in (0..self.len()).rev() {
            if let (1.., Some([left, right])) = (counts[node], self.operands(node)) {
                counts[left.node()] += 1;
                counts[right.node()] += 1;
            }
        }
        counts
    }

    /// The gates that the roots reach, each after its operands.
    pub fn gates(&self, roots: &[Lit]) -> impl DoubleEndedIterator<Item = (usize, [Lit; 2])> + use<'_> {
        let references = self.references(roots);
        (0..self.len())
            .filter(move |&node| references[node] > 0)
            .filter_map(|node| Some((node, self.operands(node)?)))
    }

    pub fn gate_count(&self, roots: &[Lit]) -> usize {
        self.gates(roots).count()
    }

    /// The positions of the inputs that the roots reach, in order.
    pub fn support(&self, roots: &[Lit]) -> Vec<usize> {
        let references = self.references(roots);
        (0..self.input_count()).filter(|&position| references[self.inputs()[position].node()] > 0).collect()
    }

    /// The edges whose conjunction this is, as far down as it goes.
    pub fn conjuncts(&self, root: Lit) -> Vec<Lit> {
        let (mut pending, mut seen, mut found) = (vec![root], rustc_hash::FxHashSet::default(), Vec::new());
        while let Some(edge) = pending.pop() {
            match self.shape(edge.node()) {
                _ if !seen.insert(edge) => {}
                Some(Shape::And(operands)) if !edge.is_negated() => pending.extend(operands),
                _ => found.push(edge),
            }
        }
        found
    }

    /// The value of every node, given one value for each input.
    ///
    /// Witnesses are checked with this, so it shares nothing with the simulator that finds them.
    pub fn values(&self, inputs: &[bool]) -> Values {
        let mut values = Values(Vec::with_capacity(self.len()));
        for node in 0..self.len() {
            values.0.push(match self.node(node) {
                Node::False => false,
                Node::Input(position) => inputs[position],
                Node::And(left, right) => values.of(left) && values.of(right),
            });
        }
        values
    }

    /// The value of one edge, given one value for each input.
    pub fn evaluate(&self, root: Lit, inputs: &[bool]) -> bool {
        self.values(inputs).of(root)
    }

    /// Builds the cone of another graph's roots here, with `inputs` in place of its inputs.
    pub fn import(
        &mut self,
        other: &Aig,
        roots: &[Lit],
        inputs: &[Lit],
        budget: &Budget,
    ) -> Result<Vec<Lit>, Stop> {
        let mut images = other.input_images(inputs);
        for (gate, [left, right]) in other.gates(roots) {
            budget.tick()?;
            images[gate] = self.and(left.through(&images), right.through(&images));
        }
        Ok(roots.iter().map(|root| root.through(&images)).collect())
    }

    /// A table of images for [`Lit::through`], with the constant and the inputs filled in.
    pub fn input_images(&self, inputs: &[Lit]) -> Vec<Lit> {
        let mut images = vec![Lit::FALSE; self.len()];
        for (input, &image) in self.inputs().iter().zip(inputs) {
            images[input.node()] = image;
        }
        images
    }

    /// A graph with all the inputs first, then only the gates that the roots reach.
    pub fn extract(&self, roots: &[Lit], budget: &Budget) -> Result<(Aig, Vec<Lit>), Stop> {
        let mut copy = self.without_gates();
        let inputs = copy.inputs().to_vec();
        let roots = copy.import(self, roots, &inputs, budget)?;
        Ok((copy, roots))
    }
}

/// The values of a graph's nodes under one assignment.
pub struct Values(Vec<bool>);

impl Values {
    pub fn of(&self, lit: Lit) -> bool {
        self.0[lit.node()] != lit.is_negated()
    }
}
