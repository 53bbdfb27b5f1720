//! Writing a question for other tools. Each export is satisfiable exactly when there is a witness, unless it
//! has a caveat.

use super::circuit::{Circuit, distinct};
use crate::circuit::aig::{Aig, Lit, Node};
use crate::circuit::cnf::{Cnf, tseitin_any};
use std::fmt::{self, Write};

/// A question as a graph: can the goal be true?
pub struct Graph {
    pub aig: Aig,
    pub goal: Lit,
    /// One for each input of the graph. A bit of a word is named as in `x[3]`.
    pub input_names: Vec<String>,
    /// The named edges that the goal is made of: a circuit's outputs, or where two circuits differ.
    pub outputs: Vec<(String, Lit)>,
    /// Of a miter, the two edges that each of those outputs compares.
    pub compared: Vec<[Lit; 2]>,
    /// Why a goal that cannot be true would be no proof.
    pub caveat: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Aiger,
    BinaryAiger,
    /// No names, only the inputs that the goal reaches, and the gates numbered from the goal down.
    C32satAiger,
    Dimacs,
    /// No names.
    C32satDimacs,
    Dot,
}

/// A file for another tool.
pub struct Exported {
    pub bytes: Vec<u8>,
    /// The file has it too, as a comment.
    pub caveat: Option<&'static str>,
}

/// The name of the only output, where the source has none of its own.
pub const GOAL: &str = "$goal";

impl Graph {
    pub fn new(aig: Aig, goal: Lit, input_names: Vec<String>) -> Graph {
        Graph { aig, goal, input_names, outputs: Vec::new(), compared: Vec::new(), caveat: None }
    }

    /// With the goal as its one output, which has no name of its own.
    pub fn into_circuit(self) -> Circuit {
        let (input_names, output_names) = (distinct(self.input_names.into_iter()), vec!["goal".into()]);
        Circuit {
            aig: self.aig,
            input_names,
            output_names,
            outputs: vec![self.goal],
            is_named: [true, false],
            timing: Default::default(),
            cells: Vec::new(),
        }
    }

    pub fn export(&self, form: Export) -> Exported {
        Writer::new(&self.aig, &self.input_names, &[(GOAL.into(), self.goal)], self.caveat).write(form)
    }
}

/// Names as a file can hold them: not empty, on one line, and no two alike. A quoted symbol of SMT-LIB need be none
/// of these, as `|a[0]|` beside a word `a` shows.
pub fn port_names<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    distinct(names.into_iter().map(|name| match name.replace(char::is_control, " ").trim() {
        "" => "_".into(),
        line => line.into(),
    }))
}

/// Writes the question whether some output of a graph can be true.
pub struct Writer<'a> {
    aig: &'a Aig,
    outputs: Vec<Lit>,
    input_names: Vec<String>,
    output_names: Vec<String>,
    caveat: Option<&'static str>,
}

impl<'a> Writer<'a> {
    pub fn new(
        aig: &'a Aig,
        input_names: &[String],
        outputs: &[(String, Lit)],
        caveat: Option<&'static str>,
    ) -> Writer<'a> {
        let mut names = port_names(input_names.iter().chain(outputs.iter().map(|output| &output.0)));
        let output_names = names.split_off(input_names.len());
        let outputs = outputs.iter().map(|output| output.1).collect();
        Writer { aig, outputs, input_names: names, output_names, caveat }
    }

    pub fn write(&self, form: Export) -> Exported {
        let mut text = String::new();
        let written = match form {
            Export::BinaryAiger => return Exported { bytes: self.binary_aiger(), caveat: self.caveat },
            Export::Aiger => self.aiger(&mut text),
            Export::C32satAiger => self.c32sat_aiger(&mut text),
            Export::Dimacs => self.dimacs(&mut text),
            Export::C32satDimacs => write!(text, "{}", tseitin_any(self.aig, &self.outputs).cnf),
            Export::Dot => self.dot(&mut text),
        };
        written.expect("a string takes all that is written to it");
        Exported { bytes: text.into_bytes(), caveat: self.caveat }
    }

    fn dimacs(&self, out: &mut String) -> fmt::Result {
        out.write_str(&caveat_comment("c ", self.caveat))?;
        let has_inputs = self.outputs.iter().any(|output| output.as_constant().is_none());
        let names = if has_inputs { &self.input_names[..] } else { &[] };
        out.write_str(&named_clauses(&tseitin_any(self.aig, &self.outputs).cnf, names))
    }

    fn aiger(&self, out: &mut String) -> fmt::Result {
        let inputs: Vec<usize> = (0..self.aig.input_count()).collect();
        self.ascii_aiger(&inputs, self.aig.gates(&self.outputs).collect(), out)?;
        out.write_str(&self.aiger_trailer())
    }

    fn c32sat_aiger(&self, out: &mut String) -> fmt::Result {
        self.ascii_aiger(&self.aig.support(&self.outputs), self.aig.gates(&self.outputs).rev().collect(), out)
    }

    fn ascii_aiger(&self, inputs: &[usize], gates: Vec<(usize, [Lit; 2])>, out: &mut String) -> fmt::Result {
        let numbers = self.number(inputs, &gates);
        let code = |edge: Lit| edge.through(&numbers).code();
        out.write_str(&self.aiger_header("aag", inputs.len(), gates.len()))?;
        (1..=inputs.len()).try_for_each(|input| writeln!(out, "{}", 2 * input))?;
        self.outputs.iter().try_for_each(|&output| writeln!(out, "{}", code(output)))?;
        gates.iter().try_for_each(|&(gate, [left, right])| {
            writeln!(out, "{} {} {}", code(Lit::of(gate)), code(left), code(right))
        })
    }

    fn binary_aiger(&self) -> Vec<u8> {
        let inputs: Vec<usize> = (0..self.aig.input_count()).collect();
        let gates: Vec<_> = self.aig.gates(&self.outputs).collect();
        let numbers = self.number(&inputs, &gates);
        let code = |edge: Lit| edge.through(&numbers).code();
        let mut bytes = self.aiger_header("aig", inputs.len(), gates.len()).into_bytes();
        bytes.extend(self.outputs.iter().flat_map(|&output| format!("{}\n", code(output)).into_bytes()));
        for (gate, operands) in gates {
            let [left, right] = operands.map(code);
            for mut delta in [code(Lit::of(gate)) - left.max(right), left.abs_diff(right)] {
                while delta >= 0x80 {
                    bytes.push(delta as u8 | 0x80);
                    delta >>= 7;
                }
                bytes.push(delta as u8);
            }
        }
        bytes.extend(self.aiger_trailer().bytes());
        bytes
    }

    /// AIGER's numbering: these inputs from 1, then these gates.
    fn number(&self, inputs: &[usize], gates: &[(usize, [Lit; 2])]) -> Vec<Lit> {
        let inputs = inputs.iter().map(|&position| self.aig.inputs()[position].node());
        let mut numbers = vec![Lit::FALSE; self.aig.len()];
        for (index, node) in inputs.chain(gates.iter().map(|gate| gate.0)).enumerate() {
            numbers[node] = Lit::of(index + 1);
        }
        numbers
    }

    fn aiger_header(&self, kind: &str, inputs: usize, gates: usize) -> String {
        format!("{kind} {} {inputs} 0 {} {gates}\n", inputs + gates, self.outputs.len())
    }

    /// The symbol table and the comment.
    fn aiger_trailer(&self) -> String {
        let inputs = self.input_names.iter().enumerate().map(|(index, name)| format!("i{index} {name}\n"));
        let outputs = self.output_names.iter().enumerate().map(|(index, name)| format!("o{index} {name}\n"));
        inputs.chain(outputs).chain([caveat_comment("c\n", self.caveat)]).collect()
    }

    /// Each input and gate has the number of its variable in DIMACS.
    fn dot(&self, out: &mut String) -> fmt::Result {
        let variables = tseitin_any(self.aig, &self.outputs).variables(self.aig);
        let edge = |out: &mut String, from: &dyn fmt::Display, to: Lit| {
            let style = if to.is_negated() { " [arrowhead=odot, style=dashed]" } else { "" };
            writeln!(out, "  {from} -> {}{style};", variables[to.node()].node())
        };
        let escaped = |name: &str| name.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        out.write_str("digraph aig {\n  node [shape=circle, label=\"g\\N\"];\n  edge [arrowhead=none];\n")?;
        out.write_str(&caveat_comment("  // ", self.caveat))?;
        for (index, (name, &output)) in self.output_names.iter().zip(&self.outputs).enumerate() {
            let (id, label) = if name == GOAL {
                ("goal".into(), "goal".into())
            } else {
                (format!("o{index}"), escaped(name))
            };
            writeln!(out, "  {id} [shape=plaintext, label=\"{label}\"];")?;
            edge(out, &id, output)?;
        }
        let references = self.aig.references(&self.outputs);
        for node in (0..self.aig.len()).rev().filter(|&node| references[node] > 0) {
            let id = variables[node].node();
            match self.aig.node(node) {
                Node::False => writeln!(out, "  {id} [shape=box, label=\"0\"];")?,
                Node::Input(position) => {
                    writeln!(out, "  {id} [shape=box, label=\"{}\"];", escaped(&self.input_names[position]))?
                }
                Node::And(left, right) => {
                    [left, right].into_iter().try_for_each(|operand| edge(out, &id, operand))?
                }
            }
        }
        out.write_str("}\n")
    }
}

/// DIMACS, after a comment with the name of each of the first variables.
pub fn named_clauses(cnf: &Cnf, names: &[String]) -> String {
    let comments: String =
        (1..).zip(names).map(|(variable, name)| format!("c {variable} {name}\n")).collect();
    format!("{comments}{cnf}")
}

/// A line that begins as the format's comments do, or nothing.
pub fn caveat_comment(start: &str, caveat: Option<&str>) -> String {
    caveat.map_or(String::new(), |caveat| format!("{start}warning: {caveat}\n"))
}
