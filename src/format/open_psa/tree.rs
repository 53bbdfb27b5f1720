//! A fault tree, and its circuit.

use crate::base::limits::{Budget, MAX_GATES, Stop};
use crate::base::source::Span;
use crate::circuit::aig::{Aig, Lit};
use crate::format::Graph;

pub struct FaultTree {
    /// Operands first. The top event is last.
    pub nodes: Vec<Node>,
    pub events: Vec<Event>,
    pub warnings: Vec<(Span, String)>,
}

/// A basic event.
pub struct Event {
    pub name: String,
    pub probability: Option<f64>,
}

pub struct Node {
    pub kind: Kind,
    /// A formula inside another has none.
    pub name: Option<String>,
    pub span: Span,
    pub operands: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// With its position among the events.
    Event(usize),
    Constant(bool),
    And,
    Or,
    Nand,
    /// With one operand, `not`.
    Nor,
    Xor,
    Iff,
    Imply,
    /// The least and the greatest count of true operands.
    Between(usize, usize),
}

impl FaultTree {
    pub fn top_name(&self) -> &str {
        self.nodes.last().and_then(|top| top.name.as_deref()).unwrap_or_default()
    }

    /// Its inputs are the events, and its output is the top event. It comes with the edge of each node.
    pub fn to_graph(&self, two_level: bool, budget: &Budget) -> Result<(Graph, Vec<Lit>), Stop> {
        let (mut aig, mut edges) = (Aig::new(two_level), Vec::<Lit>::new());
        let inputs: Vec<Lit> = self.events.iter().map(|_| aig.input()).collect();
        for node in &self.nodes {
            let operands: Vec<Lit> = node.operands.iter().map(|&operand| edges[operand]).collect();
            budget.spend(60 * operands.len() as u64)?;
            edges.push(match node.kind {
                Kind::Event(position) => inputs[position],
                Kind::Constant(value) => Lit::constant(value),
                Kind::And | Kind::Nand => aig.all(operands).negate_if(node.kind == Kind::Nand),
                Kind::Or | Kind::Nor => aig.any(operands).negate_if(node.kind == Kind::Nor),
                Kind::Xor => operands.into_iter().fold(Lit::FALSE, |sum, operand| aig.xor(sum, operand)),
                Kind::Iff => !aig.xor(operands[0], operands[1]),
                Kind::Imply => aig.or(!operands[0], operands[1]),
                Kind::Between(least, most) => {
                    let enough = at_least(&mut aig, &operands, least, budget)?;
                    let too_many = at_least(&mut aig, &operands, most.saturating_add(1), budget)?;
                    aig.and(enough, !too_many)
                }
            });
        }
        let (goal, names) =
            (edges[edges.len() - 1], self.events.iter().map(|event| event.name.clone()).collect());
        Ok((Graph { outputs: vec![(self.top_name().into(), goal)], ..Graph::new(aig, goal, names) }, edges))
    }
}

fn at_least(aig: &mut Aig, operands: &[Lit], count: usize, budget: &Budget) -> Result<Lit, Stop> {
    if count > operands.len() {
        return Ok(Lit::FALSE);
    }
    // By number, whether at least so many of the operands so far are true.
    let mut reached: Vec<Lit> = (0..=count).map(|number| Lit::constant(number == 0)).collect();
    for &operand in operands.iter().rev() {
        budget.spend(60 * count as u64)?;
        for number in (1..=count).rev() {
            let with_it = aig.and(operand, reached[number - 1]);
            reached[number] = aig.or(with_it, reached[number]);
        }
        if aig.len() > MAX_GATES {
            return Err(Stop::Gates);
        }
    }
    Ok(reached[count])
}
