//! A graph together with what its nodes mean to the person who wrote the source, whatever its format.

use crate::aig::{Aig, Lit, Node, Values};
use crate::format::Problem;
use crate::report::Model;
use crate::report::pipeline::Extent;
use num_bigint::BigInt;

/// A named input, or the result of an operation. Its bits are listed lowest first.
pub struct Bus {
    pub label: String,
    pub extent: Option<Extent>,
    pub bits: Vec<Lit>,
}

impl Bus {
    pub fn bit_name(&self, bit: usize) -> String {
        if self.bits.len() == 1 { self.label.clone() } else { format!("{}[{bit}]", self.label) }
    }
}

pub struct Network {
    pub aig: Aig,
    /// True for the inputs that are witnesses.
    pub goal: Lit,
    /// The named edges that the goal is made of.
    pub outputs: Vec<(String, Lit)>,
    /// Of two circuits, the edges that each output compares.
    pub compared: Vec<[Lit; 2]>,
    /// Their bits are the inputs of the graph, in order.
    pub inputs: Vec<Bus>,
    pub operations: Vec<Bus>,
    /// For each node, the operation that made it. Empty where the format has no operations.
    pub made_by: Vec<Option<u32>>,
}

impl Network {
    /// A circuit, clauses, or the miter of two circuits.
    pub fn of_problem(problem: Problem, compared: Vec<[Lit; 2]>) -> Network {
        let Problem { aig, goal, input_names, mut outputs } = problem;
        let inputs = input_names.into_iter().zip(aig.inputs());
        let inputs = inputs.map(|(label, &bit)| Bus { label, extent: None, bits: vec![bit] }).collect();
        if outputs.is_empty() {
            outputs.push(("is satisfied".into(), goal));
        }
        Network { aig, goal, outputs, compared, inputs, operations: Vec::new(), made_by: Vec::new() }
    }

    /// What is drawn on top: the outputs that make these values a witness, or all if none do.
    pub fn tops(&self, values: Option<&Values>) -> impl Iterator<Item = (String, Lit)> {
        let is_true = move |lit: Lit| values.is_some_and(|values| values.of(lit));
        let has_true = self.outputs.iter().any(|output| is_true(output.1));
        let wanted =
            self.outputs.iter().enumerate().filter(move |(_, output)| !has_true || is_true(output.1));
        wanted.flat_map(|(position, (name, lit))| match self.compared.get(position) {
            Some(&[first, second]) => vec![(format!("A: {name}"), first), (format!("B: {name}"), second)],
            None => vec![(name.clone(), *lit)],
        })
    }

    pub fn into_problem(self) -> Problem {
        let names = self.inputs.iter().flat_map(|bus| (0..bus.bits.len()).map(|bit| bus.bit_name(bit)));
        Problem { input_names: names.collect(), aig: self.aig, goal: self.goal, outputs: self.outputs }
    }

    pub fn operation_of(&self, gate: usize) -> Option<u32> {
        self.made_by.get(gate).copied().flatten()
    }

    /// The value of every node. An input that the model leaves out is 0.
    pub fn values(&self, model: &Model) -> Values {
        let mut inputs = vec![false; self.aig.input_count()];
        for Bus { label, bits, .. } in &self.inputs {
            let Some(number) = number(model, label) else { continue };
            for (bit, lit) in bits.iter().enumerate() {
                if let Node::Input(position) = self.aig.node(lit.node()) {
                    // An input that is only used as a truth value has one bit, whatever its type.
                    inputs[position] =
                        if bits.len() == 1 { number != BigInt::ZERO } else { number.bit(bit as u64) };
                }
            }
        }
        self.aig.values(&inputs)
    }
}

/// The value of an input, or of one bit of an input if it is named as in `x[3]`.
fn number(model: &Model, name: &str) -> Option<BigInt> {
    if let Some(value) = model.get(name) {
        return value.parse().ok();
    }
    let (word, bit) = name.strip_suffix(']')?.rsplit_once('[')?;
    Some(model.get(word)?.parse::<BigInt>().ok()?.bit(bit.parse().ok()?).into())
}
