//! Many small SAT questions about one growing graph. The solver's variables are the graph's nodes,
//! and a gate's clauses are added when a question first reaches it.

use crate::circuit::aig::{Aig, Lit, Node, Shape};
use crate::circuit::cnf::define;
use crate::sat::Cdcl;

#[derive(Default)]
pub struct Prover {
    pub solver: Cdcl,
    /// By node: the shape whose clauses the solver has.
    defined: Vec<Option<Shape>>,
    in_cone: Vec<bool>,
    /// The nodes below the present question, nearest first.
    cone: Vec<usize>,
}

impl Prover {
    /// Takes about `limit` nodes of the cone, and tells whether that is all of it.
    /// A part can show that there is no model, but its models mean nothing.
    pub fn focus_on(&mut self, aig: &Aig, roots: &[Lit], limit: usize) -> bool {
        self.solver.reserve(aig.len());
        if self.defined.is_empty() {
            self.solver.add_reserved(&[Lit::TRUE]);
        }
        self.defined.resize(aig.len(), None);
        self.in_cone.resize(aig.len(), false);
        for node in self.cone.drain(..) {
            self.in_cone[node] = false;
        }
        self.include(roots);
        let mut visited = 0;
        while let Some(&node) = self.cone.get(visited).filter(|_| self.cone.len() < limit) {
            visited += 1;
            if let Some(shape) = self.defined[node].or_else(|| self.define(aig, node)) {
                self.include(shape.operands());
            }
        }
        self.solver.focus_on(&self.cone);
        visited == self.cone.len()
    }

    /// The nodes in focus.
    pub fn cone_size(&self) -> usize {
        self.cone.len()
    }

    /// The positions and values of the cone's inputs in the model just found.
    pub fn counterexample(&self, aig: &Aig) -> Vec<(usize, bool)> {
        let value_of_input = |&node: &usize| match aig.node(node) {
            Node::Input(position) => Some((position, self.solver.model_value(node))),
            _ => None,
        };
        self.cone.iter().filter_map(value_of_input).collect()
    }

    fn define(&mut self, aig: &Aig, node: usize) -> Option<Shape> {
        self.defined[node] = aig.shape(node);
        define(Lit::of(node), self.defined[node]?, |clause| self.solver.add_reserved(clause));
        self.defined[node]
    }

    fn include(&mut self, edges: &[Lit]) {
        for edge in edges {
            if !std::mem::replace(&mut self.in_cone[edge.node()], true) {
                self.cone.push(edge.node());
            }
        }
    }
}
