//! The encoding that solvers get: one variable for a whole exclusive or, multiplexer, carry, or
//! tree of conjunctions. Each clause follows from Tseitin's by unit propagation.

use super::Encoding;
use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit, Shape};

pub fn compact(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Encoding, Stop> {
    if let Some(value) = goal.as_constant() {
        return Ok(Encoding::constant(value));
    }
    let readers = count_readers(aig, goal, budget)?;
    let has_variable = |&node: &usize| match readers[node] {
        Readers::None => false,
        Readers::OneConjunction => !matches!(aig.shape(node), Some(Shape::And(_))),
        Readers::Other => true,
    };
    let mut encoding = Encoding::over([0].into_iter().chain((1..aig.len()).filter(has_variable)).collect());
    let variables = encoding.variables(aig);
    let Encoding { cnf, nodes } = &mut encoding;

    cnf.add(&[goal.through(&variables)]);
    let (mut clause, mut pending) = (Vec::new(), Vec::new());
    for &node in nodes.iter().rev() {
        budget.tick()?;
        let output = variables[node];
        match aig.shape(node) {
            None => {}
            Some(Shape::And(operands)) => {
                clause.clear();
                clause.push(output);
                pending.extend(operands);
                while let Some(operand) = pending.pop() {
                    if variables[operand.node()] == Lit::FALSE {
                        pending.extend(aig.operands(operand.node()).into_iter().flatten());
                    } else {
                        cnf.add(&[!output, operand.through(&variables)]);
                        clause.push(!operand.through(&variables));
                    }
                }
                cnf.add(&clause);
            }
            Some(shape) => define(Lit::of(node), shape, |edges| {
                clause.clear();
                clause.extend(edges.iter().map(|edge| edge.through(&variables)));
                cnf.add(&clause);
            }),
        }
    }
    Ok(encoding)
}

/// The clauses that make `output` equal to the shape.
pub fn define(output: Lit, shape: Shape, mut add: impl FnMut(&[Lit])) {
    match shape {
        Shape::And([a, b]) => {
            add(&[!output, a]);
            add(&[!output, b]);
            add(&[output, !a, !b]);
        }
        Shape::Xor([a, b]) => define_choice(output, [a, !b, b], add),
        Shape::Mux(operands) => define_choice(output, operands, add),
        Shape::Majority([a, b, c]) => {
            for (x, y) in [(a, b), (a, c), (b, c)] {
                add(&[output, !x, !y]);
                add(&[!output, x, y]);
            }
        }
    }
}

fn define_choice(output: Lit, [condition, then, otherwise]: [Lit; 3], mut add: impl FnMut(&[Lit])) {
    for (unless, value) in [(!condition, then), (condition, otherwise)] {
        add(&[output, unless, !value]);
        add(&[!output, unless, value]);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Readers {
    None,
    /// Its one reader is a conjunction that takes it unnegated.
    OneConjunction,
    Other,
}

fn count_readers(aig: &Aig, goal: Lit, budget: &Budget) -> Result<Vec<Readers>, Stop> {
    let mut readers = vec![Readers::None; aig.len()];
    readers[goal.node()] = Readers::Other;
    for node in (1..=goal.node()).rev() {
        budget.tick()?;
        let Some(shape) = (readers[node] != Readers::None).then(|| aig.shape(node)).flatten() else {
            continue;
        };
        for operand in shape.operands() {
            let is_first = readers[operand.node()] == Readers::None;
            let merges = is_first && matches!(shape, Shape::And(_)) && !operand.is_negated();
            readers[operand.node()] = if merges { Readers::OneConjunction } else { Readers::Other };
        }
    }
    Ok(readers)
}
