//! The problems that are given as bits: clauses, circuits, fault trees, and the miter of two of those.

use crate::base::limits::Budget;
use crate::base::options::Mode;
use crate::base::source::{Error, Source};
use crate::circuit::aig::Lit;
use crate::format::Graph;
use crate::format::circuit::Circuit;
use crate::format::dimacs::Dimacs;
use crate::format::open_psa::FaultTree;
use crate::query::meaning;
use crate::query::wording::listed_names;
use crate::report::{Input, Model, Remark, Run};

pub enum Bits {
    Clauses(Dimacs),
    /// It is true where some output is 1.
    Circuit(Circuit),
    Tree(FaultTree),
    Miter(Graph),
}

impl Bits {
    /// The reader's.
    pub fn warnings(&self, source: &Source) -> Vec<Remark> {
        let (Bits::Clauses(Dimacs { warnings, .. }) | Bits::Tree(FaultTree { warnings, .. })) = self else {
            return Vec::new();
        };
        warnings.iter().map(|(span, message)| Remark::at(*span, source, message)).collect()
    }

    /// The graph whose goal holds where the source is true, whatever the question.
    pub fn into_graph(self, two_level: bool, budget: &Budget) -> Result<Graph, Error> {
        Ok(match self {
            Bits::Clauses(dimacs) => {
                let (aig, goal) = dimacs.to_graph(two_level, budget)?;
                let input_names = (1..=aig.input_count()).map(|variable| variable.to_string()).collect();
                Graph::new(aig, goal, input_names)
            }
            Bits::Circuit(Circuit { mut aig, input_names, output_names, outputs, .. }) => {
                let goal = aig.any(outputs.iter().copied());
                Graph {
                    outputs: output_names.into_iter().zip(outputs).collect(),
                    ..Graph::new(aig, goal, input_names)
                }
            }
            Bits::Tree(tree) => tree.to_graph(two_level, budget)?.0,
            Bits::Miter(graph) => graph,
        })
    }
}

/// Turns a goal that holds where the source is true into one that holds for the witnesses that are not excluded.
pub(super) fn asking(mut graph: Graph, mode: Mode, exclude: &[Model]) -> Graph {
    graph.goal = meaning::total_witnesses(mode, [graph.goal, !graph.goal, Lit::TRUE, Lit::FALSE]);
    for model in exclude {
        let inputs = graph.input_names.iter().zip(graph.aig.inputs());
        let changes: Vec<Lit> =
            inputs.filter_map(|(name, input)| Some(input.negate_if(model.get(name)? != "0"))).collect();
        let differs = graph.aig.any(changes);
        graph.goal = graph.aig.and(graph.goal, differs);
    }
    graph
}

pub fn describe_inputs(graph: &Graph) -> Vec<Input> {
    graph.input_names.iter().map(|name| one_bit(name)).collect()
}

pub fn one_bit(name: &str) -> Input {
    Input { name: name.into(), type_name: "bit".into(), bits: 1, signed: false, float: false }
}

pub fn digit(value: bool) -> String {
    u8::from(value).to_string()
}

pub fn model(graph: &Graph, inputs: &[bool]) -> Model {
    graph.input_names.iter().cloned().zip(inputs.iter().copied().map(digit)).collect()
}

/// The values of a circuit's outputs on this input, and a sentence on them. Clauses have no outputs.
pub fn explain_outputs(graph: &Graph, inputs: &[bool]) -> (Run, Option<String>) {
    let model = model(graph, inputs);
    if graph.outputs.is_empty() {
        return (Run::Formula(model), None);
    }
    let values = graph.aig.values(inputs);
    let outputs = graph.outputs.iter().map(|(name, edge)| (name.clone(), digit(values.of(*edge)))).collect();
    let ones = listed_names(
        graph.outputs.iter().filter(|output| values.of(output.1)).map(|output| output.0.as_str()),
    );
    let sentence = format!("This input sets {}.", if ones.is_empty() { "no output" } else { &ones });
    (Run::Circuit { model, outputs }, Some(sentence))
}
