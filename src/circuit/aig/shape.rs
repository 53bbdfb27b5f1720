//! The larger gates that a few conjunctions spell. Simulation and clauses both get shorter by them.

use super::{Aig, Lit};

/// What a gate's plain edge computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    And([Lit; 2]),
    Xor([Lit; 2]),
    /// The condition, then the two choices.
    Mux([Lit; 3]),
    /// True when two or more operands are: an adder's carry.
    Majority([Lit; 3]),
}

impl Shape {
    pub fn operands(&self) -> &[Lit] {
        match self {
            Shape::And(operands) | Shape::Xor(operands) => operands,
            Shape::Mux(operands) | Shape::Majority(operands) => operands,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Lit] {
        match self {
            Shape::And(operands) | Shape::Xor(operands) => operands,
            Shape::Mux(operands) | Shape::Majority(operands) => operands,
        }
    }
}

impl Aig {
    /// The largest shape with this node on top, if it is a gate.
    pub fn shape(&self, node: usize) -> Option<Shape> {
        let operands = self.operands(node)?;
        let Some([first, second]) = self.denied_pairs(node) else { return Some(Shape::And(operands)) };
        let shape = match choice(first, second) {
            Some([condition, then, otherwise]) if then == !otherwise => Shape::Xor([condition, otherwise]),
            Some(mux) => self.carry_by_choice(mux).unwrap_or(Shape::Mux(mux)),
            None => self
                .carry(first, second)
                .or_else(|| self.carry(second, first))
                .unwrap_or(Shape::And(operands)),
        };
        Some(shape)
    }

    /// The operands of `x` and `y`, if the node is `!x & !y` for two gates.
    fn denied_pairs(&self, node: usize) -> Option<[[Lit; 2]; 2]> {
        let [left, right] =
            self.operands(node).filter(|pair| pair[0].is_negated() && pair[1].is_negated())?;
        Some([self.operands(left.node())?, self.operands(right.node())?])
    }

    /// Two edges whose exclusive or this edge is.
    fn xor_operands(&self, edge: Lit) -> Option<[Lit; 2]> {
        let [first, second] = self.denied_pairs(edge.node())?;
        let [condition, then, otherwise] = choice(first, second)?;
        (then == !otherwise).then_some([condition, otherwise.negate_if(edge.is_negated())])
    }

    /// `!(a & b) & !(c & either)`, where `either` is `a | b` or `a ^ b`.
    fn carry(&self, [a, b]: [Lit; 2], [x, y]: [Lit; 2]) -> Option<Shape> {
        let is_either = |edge: Lit| {
            let is_or = edge.is_negated() && self.operands(edge.node()) == Some([!a, !b]);
            is_or
                || self
                    .xor_operands(edge)
                    .is_some_and(|pair| [[a, b], [b, a], [!a, !b], [!b, !a]].contains(&pair))
        };
        let (c, _) = [(x, y), (y, x)].into_iter().find(|&(_, either)| is_either(either))?;
        Some(Shape::Majority([!a, !b, !c]))
    }

    /// `a ^ b ? c : a`.
    fn carry_by_choice(&self, [condition, then, otherwise]: [Lit; 3]) -> Option<Shape> {
        let [x, y] = self.xor_operands(condition)?;
        [(x, y, then, otherwise), (x, !y, otherwise, then)].into_iter().find_map(|(x, y, c, a)| {
            let (_, b) = [(x, y), (y, x), (!x, !y), (!y, !x)].into_iter().find(|pair| pair.0 == a)?;
            Some(Shape::Majority([a, b, c]))
        })
    }
}

/// `!(s & t) & !(!s & e)` is `s ? !t : !e`.
fn choice([a, b]: [Lit; 2], [c, d]: [Lit; 2]) -> Option<[Lit; 3]> {
    [(a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)]
        .into_iter()
        .find(|&(condition, _, opposite, _)| condition == !opposite)
        .map(|(condition, then, _, otherwise)| [condition, !then, !otherwise])
}
