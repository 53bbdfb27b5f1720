//! Chooses the nodes to draw: breadth first from the roots, with closed operations as one box each,
//! until the drawing is as large as a person can read and a layout can place.

use super::network::{Bus, Network, Top};
use crate::base::word::Word;
use crate::circuit::aig::{Lit, Node, Values};
use crate::circuit::cnf::Encoding;
use crate::report::drawing::{Focus, Graph, GraphEdge, GraphNode, NodeKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// A graph of more gates starts as boxes.
pub const MAX_UNBOXED_GATES: usize = 40;
/// Past either of these, no further node gets its operands.
pub const MAX_NODES: usize = 150;
const MAX_EDGES: usize = 320;
const MAX_BOX_OPERANDS: usize = 24;
/// Of a wider result, only the low bits are offered as cones.
const MAX_LISTED_BITS: usize = 512;

/// What one node of the drawing stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Output(usize),
    /// A gate, an input bit or the constant.
    Node(usize),
    Operation(u32),
    /// All bits of a named input.
    Input(usize),
}

pub struct Drawing<'a> {
    network: &'a Network,
    /// The operations that are boxes, each with its gates below the roots.
    boxes: FxHashMap<u32, Vec<usize>>,
    /// For the node of each input bit, its named input.
    input_of: FxHashMap<usize, usize>,
    outputs: Vec<Top>,
    positions: FxHashMap<Unit, usize>,
    pub units: Vec<Unit>,
    pub graph: Graph,
}

impl<'a> Drawing<'a> {
    pub fn new(network: &'a Network, focus: &Focus) -> Drawing<'a> {
        let outputs = match focus.cone.map(Lit::from_code).filter(|lit| lit.node() < network.aig.len()) {
            Some(lit) => vec![Top::output("this bit".into(), lit)],
            None => network.tops(),
        };
        let roots: Vec<Lit> = outputs.iter().map(|output| output.lit).collect();
        let gates: Vec<usize> = network.aig.gates(&roots).map(|(gate, _)| gate).collect();
        let has_operations = !network.operations.is_empty();
        let boxed = has_operations && focus.boxed.unwrap_or(gates.len() > MAX_UNBOXED_GATES);

        let mut boxes: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
        for &gate in gates.iter().filter(|_| boxed) {
            if let Some(operation) =
                network.operation_of(gate).filter(|operation| !focus.open.contains(operation))
            {
                boxes.entry(operation).or_default().push(gate);
            }
        }
        let mut input_of = FxHashMap::default();
        for (input, bus) in network.inputs.iter().enumerate() {
            input_of.extend(bus.bits.iter().map(|lit| (lit.node(), input)));
        }

        let graph =
            Graph { has_operations, boxed, gates: gates.len(), hidden: gates.len(), ..Graph::default() };
        let mut drawing = Drawing {
            network,
            boxes,
            input_of,
            outputs,
            positions: FxHashMap::default(),
            units: Vec::new(),
            graph,
        };
        drawing.explore();
        if let Some(values) = &network.values {
            drawing.add_values(values);
        }
        drawing
    }

    /// The gates that a node stands for.
    pub fn gates<'b>(&'b self, unit: &'b Unit) -> &'b [usize] {
        match unit {
            Unit::Operation(operation) => &self.boxes[operation],
            Unit::Node(node) if self.network.aig.operands(*node).is_some() => std::slice::from_ref(node),
            _ => &[],
        }
    }

    /// Gives each gate and input bit its variable, if the clauses have one for it.
    pub fn number(&mut self, encoding: &Encoding) {
        let variables = encoding.variables(&self.network.aig);
        for (drawn, unit) in self.graph.nodes.iter_mut().zip(&self.units) {
            if let Unit::Node(node) = *unit {
                drawn.variable = Some(variables[node].node() as u32).filter(|&number| number != 0);
            }
        }
    }

    fn explore(&mut self) {
        for output in 0..self.outputs.len() {
            self.place(Unit::Output(output));
        }
        let mut next = 0;
        while let Some(&unit) = self.units.get(next) {
            let operands = self.operands(unit);
            let has_room = self.units.len() < MAX_NODES && self.graph.edges.len() < MAX_EDGES;
            let drawn = if has_room { MAX_BOX_OPERANDS } else { 0 };
            self.graph.nodes[next].cut = operands.len() > drawn;
            self.graph.hidden -= self.gates(&unit).len();
            for (operand, inverted, wires) in operands.into_iter().take(drawn) {
                let to = self.place(operand);
                self.graph.edges.push(GraphEdge { from: next, to, inverted, wires });
            }
            next += 1;
        }
    }

    /// Each operand of a node, whether the edge to it inverts, and how many wires that edge stands for.
    fn operands(&self, unit: Unit) -> Vec<(Unit, bool, usize)> {
        let single = |lit: Lit| {
            let operand = self.unit_of(lit.node());
            let inverted = match operand {
                Unit::Operation(operation) => self.operation(operation).bits == [!lit],
                _ => lit.is_negated(),
            };
            (operand, inverted, 1)
        };
        match unit {
            Unit::Output(output) if self.outputs[output].lit.as_constant().is_some() => Vec::new(),
            Unit::Output(output) => vec![single(self.outputs[output].lit)],
            Unit::Node(node) => self.network.aig.operands(node).into_iter().flatten().map(single).collect(),
            Unit::Operation(_) => self.box_operands(unit),
            Unit::Input(_) => Vec::new(),
        }
    }

    fn box_operands(&self, unit: Unit) -> Vec<(Unit, bool, usize)> {
        let mut seen = FxHashSet::default();
        let mut operands: Vec<(Unit, bool, usize)> = Vec::new();
        let read = self.gates(&unit).iter().filter_map(|&gate| self.network.aig.operands(gate)).flatten();
        for node in read.map(Lit::node).filter(|&node| self.unit_of(node) != unit && seen.insert(node)) {
            let operand = match self.input_of.get(&node) {
                Some(&input) if self.network.inputs[input].bits.len() > 1 => Unit::Input(input),
                _ => self.unit_of(node),
            };
            match operands.iter().position(|known| known.0 == operand) {
                Some(known) => operands[known].2 += 1,
                // One more than is drawn shows that the box is cut.
                None if operands.len() <= MAX_BOX_OPERANDS => operands.push((operand, false, 1)),
                None => {}
            }
        }
        operands
    }

    fn unit_of(&self, node: usize) -> Unit {
        match self.network.operation_of(node) {
            Some(operation) if self.boxes.contains_key(&operation) => Unit::Operation(operation),
            _ => Unit::Node(node),
        }
    }

    fn operation(&self, operation: u32) -> &'a Bus {
        &self.network.operations[operation as usize]
    }

    fn place(&mut self, unit: Unit) -> usize {
        if let Some(&position) = self.positions.get(&unit) {
            return position;
        }
        let bits = self.bits(unit).iter().take(MAX_LISTED_BITS).map(|lit| lit.code()).collect();
        self.graph.nodes.push(GraphNode { bits, ..self.describe(unit) });
        self.positions.insert(unit, self.units.len());
        self.units.push(unit);
        self.units.len() - 1
    }

    fn bits(&self, unit: Unit) -> Vec<Lit> {
        match unit {
            Unit::Output(output) => vec![self.outputs[output].lit],
            Unit::Node(node) => vec![Lit::of(node)],
            Unit::Operation(operation) => self.operation(operation).bits.clone(),
            Unit::Input(input) => self.network.inputs[input].bits.clone(),
        }
    }

    fn describe(&self, unit: Unit) -> GraphNode {
        let node = |kind, id: String, label: &str| GraphNode {
            kind,
            id,
            label: label.into(),
            ..GraphNode::default()
        };
        match unit {
            Unit::Output(output) => {
                let Top { name, lit, kind } = &self.outputs[output];
                let kind = if lit.as_constant().is_some() { NodeKind::Constant } else { *kind };
                let value = lit.as_constant().map(|value| u8::from(value).to_string());
                GraphNode { value, ..node(kind, format!("output{output}"), name) }
            }
            Unit::Operation(operation) => {
                let Bus { label, extent, .. } = self.operation(operation);
                let described = node(NodeKind::Box, format!("box{operation}"), label);
                GraphNode {
                    operation: Some(operation),
                    extent: *extent,
                    gates: self.gates(&unit).len(),
                    ..described
                }
            }
            Unit::Input(input) => {
                node(NodeKind::Input, format!("input{input}"), &self.network.inputs[input].label)
            }
            Unit::Node(index) => {
                if let Node::Input(position) = self.network.aig.node(index) {
                    return node(NodeKind::Input, format!("node{index}"), &self.network.bit_names[position]);
                }
                let operation = self.network.operation_of(index);
                let made_by = operation.map(|operation| self.operation(operation));
                let described =
                    node(NodeKind::Gate, format!("node{index}"), made_by.map_or("", |bus| &bus.label));
                GraphNode { operation, extent: made_by.and_then(|bus| bus.extent), ..described }
            }
        }
    }

    fn add_values(&mut self, values: &Values) {
        for position in 0..self.units.len() {
            let unit = self.units[position];
            let bits = self.bits(unit);
            if let Unit::Operation(operation) = unit
                && let faults @ [_, ..] = &self.operation(operation).faults[..]
            {
                let any = faults.iter().any(|&fault| values.of(fault));
                self.graph.nodes[position].value = Some(u8::from(any).to_string());
            } else if (1..=64).contains(&bits.len()) {
                let word = Word::from_bits(bits.len() as u32, |bit| values.of(bits[bit as usize]));
                // Bits have no sign, so where a sign would change the number they are shown as bits.
                let is_ambiguous = bits.len() > 1 && word.is_negative();
                let value =
                    if is_ambiguous { format!("{:#x}", word.low_u64()) } else { word.to_decimal(false) };
                self.graph.nodes[position].value = Some(value);
            }
        }
    }
}
