//! Clauses, and the encodings of a graph as clauses.
//!
//! A literal is a [`Lit`] whose node is the variable's DIMACS number, so variables count from 1.

mod compact;
mod formula;
#[cfg(test)]
mod tests;
mod tseitin;

pub use compact::{compact, define};
pub use formula::{Cnf, dimacs_number};
pub use tseitin::{tseitin, tseitin_any, tseitin_gate, tseitin_within};

use crate::circuit::aig::{Aig, Lit, Node};

/// Clauses that have a model exactly when an edge of a graph can be true.
pub struct Encoding {
    pub cnf: Cnf,
    /// The node that each variable stands for. Entry 0 is unused.
    pub nodes: Vec<usize>,
}

impl Encoding {
    /// One value for each input of the graph, from the values of the variables.
    pub fn witness(&self, aig: &Aig, model: &[bool]) -> Vec<bool> {
        let mut inputs = vec![false; aig.input_count()];
        for (&node, &value) in self.nodes[1..].iter().zip(model) {
            if let Node::Input(position) = aig.node(node) {
                inputs[position] = value;
            }
        }
        inputs
    }

    /// The variable of each node, as a table for [`Lit::through`].
    pub fn variables(&self, aig: &Aig) -> Vec<Lit> {
        let mut variables = vec![Lit::FALSE; aig.len()];
        for (variable, &node) in self.nodes.iter().enumerate().rev() {
            variables[node] = Lit::of(variable);
        }
        variables
    }

    fn over(nodes: Vec<usize>) -> Encoding {
        Encoding { cnf: Cnf::new(nodes.len() - 1), nodes }
    }

    /// A constant, spelt over one variable as C32SAT does.
    fn constant(value: bool) -> Encoding {
        let mut encoding = Encoding::over(vec![0, 0]);
        let only = Lit::of(1);
        if value {
            encoding.cnf.add(&[only, !only]);
        } else {
            encoding.cnf.add(&[only]);
            encoding.cnf.add(&[!only]);
        }
        encoding
    }
}
