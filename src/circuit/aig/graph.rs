//! The graph and its constructors.
//!
//! Node 0 is false. A gate comes after its operands, its operands are distinct, ordered and not
//! constant, and no two gates have the same operands.

use super::Lit;
use super::two_level::{self, Outcome, RuleCounts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    False,
    /// An input, with its position among the inputs.
    Input(usize),
    And(Lit, Lit),
}

#[derive(Clone, Debug)]
pub struct Aig {
    /// A gate's operands. No gate has a constant operand, so `[FALSE, position]` marks an input.
    nodes: Vec<[Lit; 2]>,
    inputs: Vec<Lit>,
    /// Open addressing over gate indices, at most half full. Zero marks a free slot.
    table: Vec<u32>,
    two_level: bool,
    rule_counts: RuleCounts,
}

impl Aig {
    /// An empty graph. Structural hashing is always on; `two_level` adds the thesis's rules.
    pub fn new(two_level: bool) -> Aig {
        Aig::with_capacity(two_level, 128)
    }

    pub fn with_capacity(two_level: bool, node_count: usize) -> Aig {
        let mut nodes = Vec::with_capacity(node_count);
        nodes.push([Lit::FALSE; 2]);
        Aig {
            nodes,
            inputs: Vec::new(),
            table: vec![0; (2 * node_count).next_power_of_two().max(4)],
            two_level,
            rule_counts: RuleCounts::default(),
        }
    }

    /// A graph with the same settings and as many inputs as this one, and no gates.
    pub fn without_gates(&self) -> Aig {
        let mut copy = Aig::with_capacity(self.two_level, self.len());
        for _ in &self.inputs {
            copy.input();
        }
        copy
    }

    /// The number of nodes: the constant, the inputs and the gates.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn input_count(&self) -> usize {
        self.inputs.len()
    }

    /// The inputs in order of creation.
    pub fn inputs(&self) -> &[Lit] {
        &self.inputs
    }

    /// How often each two-level rule has fired.
    pub fn rule_counts(&self) -> RuleCounts {
        self.rule_counts
    }

    pub fn node(&self, index: usize) -> Node {
        match self.nodes[index] {
            _ if index == 0 => Node::False,
            [Lit::FALSE, position] => Node::Input(position.code() as usize),
            [left, right] => Node::And(left, right),
        }
    }

    /// The operands of a node, if it is a gate.
    pub fn operands(&self, index: usize) -> Option<[Lit; 2]> {
        let operands = self.nodes[index];
        (operands[0] != Lit::FALSE).then_some(operands)
    }

    pub fn input(&mut self) -> Lit {
        let lit = Lit::of(self.nodes.len());
        self.nodes.push([Lit::FALSE, Lit::from_code(self.inputs.len() as u32)]);
        self.inputs.push(lit);
        lit
    }

    pub fn and(&mut self, mut left: Lit, mut right: Lit) -> Lit {
        loop {
            if let Some(result) = one_level(left, right) {
                return result;
            }
            let found =
                if self.two_level { two_level::apply(left, right, |node| self.operands(node)) } else { None };
            let Some((rule, outcome)) = found else { return self.intern(left, right) };
            self.rule_counts.record(rule);
            match outcome {
                Outcome::Is(result) => return result,
                Outcome::And(new_left, new_right) => (left, right) = (new_left, new_right),
            }
        }
    }

    pub fn or(&mut self, left: Lit, right: Lit) -> Lit {
        !self.and(!left, !right)
    }

    /// Built over `left & right`, which an adder's carry shares, unless the other form exists.
    pub fn xor(&mut self, left: Lit, right: Lit) -> Lit {
        let other_form = || self.find(!self.find(left, !right)?, !self.find(!left, right)?);
        if let Some(same) = other_form() {
            return !same;
        }
        let both = self.and(left, right);
        let neither = self.and(!left, !right);
        self.and(!both, !neither)
    }

    pub fn mux(&mut self, condition: Lit, then: Lit, otherwise: Lit) -> Lit {
        if then == otherwise {
            then
        } else if then == !otherwise {
            self.xor(condition, otherwise)
        } else if then == Lit::TRUE || then == condition {
            self.or(condition, otherwise)
        } else if otherwise == Lit::TRUE || otherwise == !condition {
            self.or(!condition, then)
        } else {
            let taken = self.and(condition, then);
            let not_taken = self.and(!condition, otherwise);
            self.or(taken, not_taken)
        }
    }

    /// The conjunction of any number of edges, as a balanced tree.
    pub fn all(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let mut layer: Vec<Lit> = lits.into_iter().collect();
        while layer.len() > 1 {
            layer = layer.chunks(2).map(|pair| self.and(pair[0], pair[pair.len() - 1])).collect();
        }
        layer.pop().unwrap_or(Lit::TRUE)
    }

    /// The disjunction of any number of edges, as a balanced tree.
    pub fn any(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(lits.into_iter().map(|lit| !lit))
    }

    /// The conjunction, if it needs no new gate.
    pub fn find(&self, left: Lit, right: Lit) -> Option<Lit> {
        one_level(left, right).or_else(|| match self.table[self.slot(ordered(left, right))] {
            0 => None,
            gate => Some(Lit::of(gate as usize)),
        })
    }

    fn intern(&mut self, left: Lit, right: Lit) -> Lit {
        let operands = ordered(left, right);
        let slot = self.slot(operands);
        if self.table[slot] != 0 {
            return Lit::of(self.table[slot] as usize);
        }
        let gate = self.nodes.len();
        self.table[slot] = gate as u32;
        self.nodes.push(operands);
        if 2 * (gate - self.inputs.len()) > self.table.len() {
            self.grow();
        }
        Lit::of(gate)
    }

    /// The slot that holds the gate with these operands, or the free one where it belongs.
    fn slot(&self, operands: [Lit; 2]) -> usize {
        let key = u64::from(operands[0].code()) << 32 | u64::from(operands[1].code());
        let mixed = (key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot = (mixed >> (64 - self.table.len().ilog2())) as usize;
        while self.table[slot] != 0 && self.nodes[self.table[slot] as usize] != operands {
            slot = (slot + 1) & (self.table.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.table = vec![0; 4 * self.table.len()];
        for gate in 0..self.nodes.len() {
            if let Some(operands) = self.operands(gate) {
                let slot = self.slot(operands);
                self.table[slot] = gate as u32;
            }
        }
    }
}

fn ordered(left: Lit, right: Lit) -> [Lit; 2] {
    [left.min(right), left.max(right)]
}

/// The laws of conjunction that look at the operands alone.
fn one_level(left: Lit, right: Lit) -> Option<Lit> {
    let [low, high] = ordered(left, right);
    if low == Lit::FALSE || low == !high {
        Some(Lit::FALSE)
    } else if low == Lit::TRUE || low == high {
        Some(high)
    } else {
        None
    }
}
