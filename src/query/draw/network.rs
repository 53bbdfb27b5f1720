//! A graph together with what its nodes mean to the person who wrote the source, whatever its format.
//!
//! What is counted, encoded and exported is all that lies below [`Network::roots`]. A drawing is a part of that.

use crate::base::sort;
use crate::circuit::aig::{Aig, Lit, Node, RuleCounts, Values};
use crate::circuit::cnf::{Cnf, Encoding, tseitin_any};
use crate::format::{Export, Exported, GOAL, Graph, Writer, named_clauses, port_names};
use crate::report::Model;
use crate::report::drawing::{Extent, Focus, NodeKind};
use num_bigint::BigInt;

/// A circuit with more outputs is too wide to read, so only some are drawn.
const MAX_OUTPUTS_OF_A_WHOLE: usize = 16;
const OUTPUTS_OF_A_PART: usize = 6;

/// A named input, or the result of an operation. Its bits are listed lowest first.
pub struct Bus {
    pub label: String,
    pub extent: Option<Extent>,
    pub bits: Vec<Lit>,
    /// For the check of an operation, the conditions under which it faults. Its value is whether any holds.
    pub faults: Vec<Lit>,
}

impl Bus {
    pub fn input(label: String, bits: Vec<Lit>) -> Bus {
        Bus { label, extent: None, bits, faults: Vec::new() }
    }

    fn bit_names(&self) -> impl Iterator<Item = String> {
        let name =
            |bit| if self.bits.len() == 1 { self.label.clone() } else { format!("{}[{bit}]", self.label) };
        (0..self.bits.len()).map(name)
    }
}

/// The edges of which one is true for each witness.
pub enum Outputs {
    /// With what it means for it to be true.
    Goal(String, Lit),
    /// A circuit's own. They are not joined into a goal, which one constant among them would fold away.
    Circuit(Vec<(String, Lit)>),
    Miter {
        goal: Lit,
        /// For each output of the two circuits, whether they differ on it.
        differences: Vec<(String, Lit)>,
        /// The two edges that each difference compares.
        compared: Vec<[Lit; 2]>,
    },
}

/// A named edge at the top of a drawing.
pub struct Top {
    pub name: String,
    pub lit: Lit,
    pub kind: NodeKind,
}

impl Top {
    pub fn output(name: String, lit: Lit) -> Top {
        Top { name, lit, kind: NodeKind::Output }
    }
}

pub struct Network {
    pub aig: Aig,
    pub outputs: Outputs,
    /// Their bits are the inputs of the graph, in order.
    pub inputs: Vec<Bus>,
    /// For each input of the graph, its name in the exports.
    pub bit_names: Vec<String>,
    pub operations: Vec<Bus>,
    /// For each node, the operation that made it. Empty where the format has no operations.
    pub made_by: Vec<Option<u32>>,
    /// Of every node, if there is a model.
    pub values: Option<Values>,
    /// If several functions are checked: their names, and the one whose graph this is.
    pub functions: Vec<String>,
    pub function: Option<String>,
    pub caveat: Option<&'static str>,
    /// The gates on each rung that it has been on, from the one that it was built on.
    pub ladder: Vec<usize>,
    /// How often the two-level rules fired while it was built.
    pub rules: RuleCounts,
    /// If the goal is written as clauses: those, over the inputs.
    pub own_clauses: Option<Cnf>,
}

impl Network {
    pub fn new(aig: Aig, inputs: Vec<Bus>, outputs: Outputs) -> Network {
        let bit_names: Vec<String> = inputs.iter().flat_map(Bus::bit_names).collect();
        let mut network = Network {
            rules: aig.rule_counts(),
            aig,
            outputs,
            inputs,
            bit_names: port_names(&bit_names),
            operations: Vec::new(),
            made_by: Vec::new(),
            values: None,
            functions: Vec::new(),
            function: None,
            caveat: None,
            ladder: Vec::new(),
            own_clauses: None,
        };
        network.ladder.push(network.gates());
        network
    }

    /// A circuit, clauses, or the miter of two circuits. `meaning` names a goal that has no outputs.
    pub fn of_graph(graph: Graph, meaning: &str) -> Network {
        let Graph { aig, goal, input_names, outputs, compared, .. } = graph;
        let inputs = input_names.into_iter().zip(aig.inputs());
        let inputs = inputs.map(|(label, &bit)| Bus::input(label, vec![bit])).collect();
        let outputs = if outputs.is_empty() {
            Outputs::Goal(meaning.into(), goal)
        } else if compared.is_empty() {
            Outputs::Circuit(outputs)
        } else {
            Outputs::Miter { goal, differences: outputs, compared }
        };
        Network::new(aig, inputs, outputs)
    }

    fn named_roots(&self) -> Vec<(String, Lit)> {
        match self.outputs {
            Outputs::Goal(_, goal) | Outputs::Miter { goal, .. } => vec![(GOAL.into(), goal)],
            Outputs::Circuit(ref outputs) => outputs.clone(),
        }
    }

    pub fn roots(&self) -> Vec<Lit> {
        self.named_roots().into_iter().map(|root| root.1).collect()
    }

    pub fn gates(&self) -> usize {
        self.aig.gate_count(&self.roots())
    }

    /// The source's own clauses, if it has some and they are in focus.
    pub fn own_clauses(&self, focus: &Focus) -> Option<&Cnf> {
        self.own_clauses.as_ref().filter(|_| !focus.tseitin)
    }

    pub fn encoding(&self, focus: &Focus) -> Encoding {
        let Some(own) = self.own_clauses(focus) else { return tseitin_any(&self.aig, &self.roots()) };
        let mut cnf = own.clone();
        cnf.declare(self.aig.input_count());
        Encoding {
            cnf,
            nodes: [0].into_iter().chain(self.aig.inputs().iter().map(|lit| lit.node())).collect(),
        }
    }

    /// A variable of the clauses with its name, if it is an input bit.
    pub fn name_of(&self, encoding: &Encoding, variable: usize) -> Option<(u32, String)> {
        let Node::Input(position) = self.aig.node(*encoding.nodes.get(variable)?) else { return None };
        Some((variable as u32, self.bit_names[position].clone()))
    }

    pub fn export(&self, form: Export, focus: &Focus) -> Exported {
        if form == Export::Dimacs && self.own_clauses(focus).is_some() {
            let text = named_clauses(&self.encoding(focus).cnf, &self.bit_names);
            return Exported { bytes: text.into_bytes(), caveat: None };
        }
        Writer::new(&self.aig, &self.bit_names, &self.named_roots(), self.caveat).write(form)
    }

    /// What is drawn on top. Where there is too much, the outputs that make the values a witness come first.
    pub fn tops(&self) -> Vec<Top> {
        match &self.outputs {
            Outputs::Goal(meaning, goal) => vec![Top::output(meaning.clone(), *goal)],
            Outputs::Circuit(outputs) => {
                let mut shown: Vec<&(String, Lit)> = outputs.iter().collect();
                if shown.len() > MAX_OUTPUTS_OF_A_WHOLE {
                    sort::by_key(&mut shown, |(_, lit)| (lit.as_constant().is_some(), !self.is_true(*lit)));
                    shown.truncate(OUTPUTS_OF_A_PART);
                }
                shown.into_iter().map(|(name, lit)| Top::output(name.clone(), *lit)).collect()
            }
            Outputs::Miter { goal, differences, compared } => {
                let tops = self.tops_of_miter(*goal, differences, compared);
                if tops.is_empty() { vec![Top::output("they differ".into(), *goal)] } else { tops }
            }
        }
    }

    /// The outputs that differ, or all if none does, but for what folded out of the goal.
    fn tops_of_miter(&self, goal: Lit, differences: &[(String, Lit)], compared: &[[Lit; 2]]) -> Vec<Top> {
        let references = self.aig.references(&[goal]);
        let is_in_goal = |lit: Lit| lit.as_constant().is_none() && references[lit.node()] > 0;
        let is_wanted = |differs: Lit| is_in_goal(differs) && self.is_true(differs) == self.is_true(goal);
        let shown = differences.iter().zip(compared).filter(|(difference, _)| is_wanted(difference.1));
        let tops = shown.take(OUTPUTS_OF_A_PART).flat_map(|((name, differs), &[first, second])| {
            [
                Top { name: format!("{name} differs"), lit: *differs, kind: NodeKind::Difference },
                Top::output(format!("A: {name}"), first),
                Top::output(format!("B: {name}"), second),
            ]
        });
        tops.filter(|top| top.lit.as_constant().is_some() || is_in_goal(top.lit)).collect()
    }

    fn is_true(&self, lit: Lit) -> bool {
        self.values.as_ref().is_some_and(|values| values.of(lit))
    }

    pub fn operation_of(&self, gate: usize) -> Option<u32> {
        self.made_by.get(gate).copied().flatten()
    }

    /// Gives every node its value. An input that the model leaves out is 0.
    pub fn evaluate(&mut self, model: &Model) {
        let mut inputs = vec![false; self.aig.input_count()];
        for Bus { label, bits, .. } in &self.inputs {
            let Some(number) = number(model, label) else { continue };
            for (bit, lit) in bits.iter().enumerate() {
                if let Node::Input(position) = self.aig.node(lit.node()) {
                    inputs[position] = number.bit(bit as u64);
                }
            }
        }
        self.values = Some(self.aig.values(&inputs));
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
