//! Temporal formulas, over the fewest operators.

use super::model::Machine;
use super::trace::Trace;
use crate::base::source::Span;
use crate::circuit::aig::Lit;

/// In CTL, the operators of the future speak of some fair path: they are EX, EU and EG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<Atom = Lit> {
    Atom(Atom),
    Not(usize),
    And(usize, usize),
    Next(usize),
    Until(usize, usize),
    Globally(usize),
    /// False at the first step. It and `Since` are only in LTL.
    Previous(usize),
    Since(usize, usize),
}

/// Operands come before their users, and the last node is the whole.
#[derive(Clone, Debug)]
pub struct Formula<Atom = Lit> {
    pub nodes: Vec<Node<Atom>>,
    /// The nodes that the source spells.
    pub written: Vec<(Span, usize)>,
}

impl<Atom> Default for Formula<Atom> {
    fn default() -> Self {
        Formula { nodes: Vec::new(), written: Vec::new() }
    }
}

impl<Atom: Copy> Formula<Atom> {
    pub fn add(&mut self, node: Node<Atom>) -> usize {
        self.nodes.push(node);
        self.root()
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn not(&mut self, operand: usize) -> usize {
        self.add(Node::Not(operand))
    }

    /// Not the operator of the negated operands: "or" from "and", AX from EX.
    pub fn dual<const N: usize>(
        &mut self,
        operands: [usize; N],
        operator: impl Fn([usize; N]) -> Node<Atom>,
    ) -> usize {
        let negated = operands.map(|operand| self.not(operand));
        let opposite = self.add(operator(negated));
        self.not(opposite)
    }

    pub fn or(&mut self, left: usize, right: usize) -> usize {
        self.dual([left, right], |[left, right]| Node::And(left, right))
    }

    pub fn implies(&mut self, premise: usize, conclusion: usize) -> usize {
        let refuted = self.not(premise);
        self.or(refuted, conclusion)
    }

    pub fn try_map<New, Failure>(
        &self,
        mut change: impl FnMut(Atom) -> Result<New, Failure>,
    ) -> Result<Formula<New>, Failure> {
        let changed = |node: &Node<Atom>| {
            Ok(match *node {
                Node::Atom(atom) => Node::Atom(change(atom)?),
                Node::Not(a) => Node::Not(a),
                Node::And(a, b) => Node::And(a, b),
                Node::Next(a) => Node::Next(a),
                Node::Until(a, b) => Node::Until(a, b),
                Node::Globally(a) => Node::Globally(a),
                Node::Previous(a) => Node::Previous(a),
                Node::Since(a, b) => Node::Since(a, b),
            })
        };
        Ok(Formula {
            nodes: self.nodes.iter().map(changed).collect::<Result<_, _>>()?,
            written: self.written.clone(),
        })
    }
}

impl Formula {
    /// If the formula is `AG p` or `G p` for an atom `p`, where that is false.
    pub fn violation(&self) -> Option<Lit> {
        let atom = |node: usize| match self.nodes[node] {
            Node::Atom(atom) => Some(atom),
            Node::Not(operand) => match self.nodes[operand] {
                Node::Atom(atom) => Some(!atom),
                _ => None,
            },
            _ => None,
        };
        let Node::Not(operand) = self.nodes[self.root()] else { return None };
        match self.nodes[operand] {
            Node::Until(before, goal) if atom(before) == Some(Lit::TRUE) => atom(goal),
            _ => None,
        }
    }

    /// Whether a lasso meets it as LTL, by the definition of each operator.
    pub fn holds_on(&self, machine: &Machine, Trace { steps, loop_start }: &Trace) -> bool {
        let period = steps.len() - loop_start.expect("only a lasso goes on for ever");
        let values: Vec<_> = steps.iter().map(|step| machine.aig.values(step)).collect();
        // Each operator of the past can make one more round of the loop differ from the next.
        let rounds =
            self.nodes.iter().filter(|node| matches!(node, Node::Previous(_) | Node::Since(..))).count();
        let length = steps.len() + rounds * period;
        let step = |at: usize| {
            if at < steps.len() { at } else { steps.len() - period + (at - steps.len()) % period }
        };
        let after = |at: usize| if at + 1 < length { at + 1 } else { length - period };
        let mut truth: Vec<Vec<bool>> = Vec::new();
        for &node in &self.nodes {
            let mut own = vec![matches!(node, Node::Globally(_)); length];
            let is_past = matches!(node, Node::Since(..));
            // The second pass carries what the first found round the loop.
            for at in (0..2 * length).map(|at| if is_past { at % length } else { length - 1 - at % length }) {
                own[at] = match node {
                    Node::Atom(atom) => values[step(at)].of(atom),
                    Node::Not(a) => !truth[a][at],
                    Node::And(a, b) => truth[a][at] && truth[b][at],
                    Node::Next(a) => truth[a][after(at)],
                    Node::Until(a, b) => truth[b][at] || truth[a][at] && own[after(at)],
                    Node::Globally(a) => truth[a][at] && own[after(at)],
                    Node::Previous(a) => at > 0 && truth[a][at - 1],
                    Node::Since(a, b) => truth[b][at] || truth[a][at] && at > 0 && own[at - 1],
                };
            }
            truth.push(own);
        }
        truth[self.root()][0]
    }
}
