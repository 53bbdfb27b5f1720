//! A formula over atoms that are true or false.

use crate::base::source::Span;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    Xor,
    Implies,
    Iff,
}

impl Connective {
    pub fn symbol(self) -> &'static str {
        match self {
            Connective::And => "∧",
            Connective::Or => "∨",
            Connective::Xor => "⊕",
            Connective::Implies => "→",
            Connective::Iff => "↔",
        }
    }
}

/// Operands are positions in [`Formula::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Constant(bool),
    /// A position in [`Formula::atoms`].
    Atom(usize),
    Not(usize),
    Binary(Connective, usize, usize),
}

/// Operands come before their users, and may be shared. It can be as deep as its source is long.
#[derive(Clone, Default)]
pub struct Formula {
    pub nodes: Vec<Node>,
    /// For each node, where it is written, if it is.
    pub spans: Vec<Option<Span>>,
    /// Their names, in order of appearance.
    pub atoms: Vec<String>,
    pub root: usize,
}

impl Formula {
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.spans.push(None);
        self.nodes.len() - 1
    }

    pub fn written(&mut self, node: Node, span: Span) -> usize {
        let added = self.add(node);
        self.spans[added] = Some(span);
        added
    }

    /// What `condition ? then : otherwise` is, with its operands added.
    pub fn choice(&mut self, [condition, then, otherwise]: [usize; 3]) -> Node {
        let opposite = self.add(Node::Not(condition));
        let taken = self.add(Node::Binary(Connective::And, condition, then));
        Node::Binary(Connective::Or, taken, self.add(Node::Binary(Connective::And, opposite, otherwise)))
    }

    /// The value of every node.
    pub fn values(&self, atom: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut values: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            values.push(match node {
                Node::Constant(value) => value,
                Node::Atom(position) => atom(position),
                Node::Not(operand) => !values[operand],
                Node::Binary(Connective::And, left, right) => values[left] && values[right],
                Node::Binary(Connective::Or, left, right) => values[left] || values[right],
                Node::Binary(Connective::Xor, left, right) => values[left] != values[right],
                Node::Binary(Connective::Implies, left, right) => !values[left] || values[right],
                Node::Binary(Connective::Iff, left, right) => values[left] == values[right],
            });
        }
        values
    }

    /// What a chain of this connective joins, from left to right. Any other node is a chain of one.
    pub fn chain(&self, connective: Connective, node: usize) -> impl Iterator<Item = usize> {
        let mut pending = vec![node];
        std::iter::from_fn(move || {
            loop {
                let next = pending.pop()?;
                match self.nodes[next] {
                    Node::Binary(own, left, right) if own == connective => pending.extend([right, left]),
                    _ => return Some(next),
                }
            }
        })
    }

    /// Its own clauses, if it is written in conjunctive normal form. `variable` numbers the atoms.
    pub fn clauses(&self, variable: impl Fn(usize) -> Option<usize>) -> Option<Cnf> {
        let mut cnf = Cnf::default();
        for clause in self.chain(Connective::And, self.root) {
            let mut literals = Vec::new();
            for literal in self.chain(Connective::Or, clause) {
                let operand = if let Node::Not(operand) = self.nodes[literal] { operand } else { literal };
                let Node::Atom(atom) = self.nodes[operand] else { return None };
                literals.push(Lit::of(variable(atom)?).negate_if(operand != literal));
            }
            cnf.add(&literals);
        }
        Some(cnf)
    }
}
