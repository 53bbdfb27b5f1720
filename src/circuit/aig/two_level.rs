//! The two-level rules of the C32SAT thesis (section 3.4.2), tried before a gate is made.
//!
//! None of them makes more than the one gate that was asked for, so none can harm sharing.

use super::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Contradiction,
    Subsumption,
    Idempotency,
    Resolution,
}

impl Rule {
    /// Its name and its laws, for people to read.
    pub fn description(self) -> [&'static str; 2] {
        match self {
            Rule::Contradiction => ["Contradiction", "`(a ∧ b) ∧ ¬a = 0`, and `(a ∧ b) ∧ (¬a ∧ c) = 0`"],
            Rule::Subsumption => ["Subsumption", "`¬(a ∧ b) ∧ ¬a = ¬a`, and `¬(a ∧ b) ∧ (¬a ∧ c) = ¬a ∧ c`"],
            Rule::Idempotency => {
                ["Idempotency", "`(a ∧ b) ∧ a = a ∧ b`, and `(a ∧ b) ∧ (a ∧ c) = (a ∧ b) ∧ c`"]
            }
            Rule::Resolution => ["Resolution", "`¬(a ∧ b) ∧ ¬(a ∧ ¬b) = ¬a`"],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RuleCounts {
    pub contradiction: usize,
    pub subsumption: usize,
    pub idempotency: usize,
    pub resolution: usize,
}

impl RuleCounts {
    pub(super) fn record(&mut self, rule: Rule) {
        *match rule {
            Rule::Contradiction => &mut self.contradiction,
            Rule::Subsumption => &mut self.subsumption,
            Rule::Idempotency => &mut self.idempotency,
            Rule::Resolution => &mut self.resolution,
        } += 1;
    }
}

pub enum Outcome {
    Is(Lit),
    /// The same function from operands of which one is nearer to the inputs.
    And(Lit, Lit),
}

/// The first rule that simplifies `left & right`, given the operands of the nodes that are gates.
pub fn apply(left: Lit, right: Lit, operands: impl Fn(usize) -> Option<[Lit; 2]>) -> Option<(Rule, Outcome)> {
    match (operands(left.node()), operands(right.node())) {
        (None, None) => None,
        (Some(below), None) => gate_and_edge(left, below, right),
        (None, Some(below)) => gate_and_edge(right, below, left),
        (Some(below_left), Some(below_right)) => gate_and_edge(left, below_left, right)
            .or_else(|| gate_and_edge(right, below_right, left))
            .or_else(|| two_gates(left, below_left, right, below_right)),
    }
}

fn gate_and_edge(gate: Lit, below: [Lit; 2], edge: Lit) -> Option<(Rule, Outcome)> {
    match (gate.is_negated(), below.contains(&!edge)) {
        // (a & b) & !a = false
        (false, true) => Some((Rule::Contradiction, Outcome::Is(Lit::FALSE))),
        // !(a & b) & !a = !a
        (true, true) => Some((Rule::Subsumption, Outcome::Is(edge))),
        // (a & b) & a = a & b
        (false, false) if below.contains(&edge) => Some((Rule::Idempotency, Outcome::Is(gate))),
        _ => None,
    }
}

fn two_gates(left: Lit, [a, b]: [Lit; 2], right: Lit, [c, d]: [Lit; 2]) -> Option<(Rule, Outcome)> {
    let opposed = a == !c || a == !d || b == !c || b == !d;
    match (left.is_negated(), right.is_negated()) {
        // (a & b) & (!a & d) = false
        (false, false) if opposed => Some((Rule::Contradiction, Outcome::Is(Lit::FALSE))),
        // (a & b) & (a & d) = (a & b) & d
        (false, false) if c == a || c == b => Some((Rule::Idempotency, Outcome::And(left, d))),
        (false, false) if d == a || d == b => Some((Rule::Idempotency, Outcome::And(left, c))),
        // !(a & b) & (!a & d) = !a & d
        (true, false) if opposed => Some((Rule::Subsumption, Outcome::Is(right))),
        (false, true) if opposed => Some((Rule::Subsumption, Outcome::Is(left))),
        // !(a & b) & !(a & !b) = !a
        (true, true) if opposed => [(a, b), (b, a)]
            .into_iter()
            .find(|&(kept, resolved)| [c, d] == [kept, !resolved] || [d, c] == [kept, !resolved])
            .map(|(kept, _)| (Rule::Resolution, Outcome::Is(!kept))),
        _ => None,
    }
}
