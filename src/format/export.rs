//! Writing a question for other tools. Each export is satisfiable exactly when there is a witness.

use crate::aig::{Aig, Lit, Node};
use crate::cnf::tseitin;
use std::fmt::{self, Write};

/// A question as a graph: can the goal be true?
pub struct Problem {
    pub aig: Aig,
    pub goal: Lit,
    /// One for each input of the graph. A bit of a word is named as in `x[3]`.
    pub input_names: Vec<String>,
    /// The named edges that the goal is made of: a circuit's outputs, or where two circuits differ.
    pub outputs: Vec<(String, Lit)>,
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

impl Problem {
    pub fn new(aig: Aig, goal: Lit, input_names: Vec<String>) -> Problem {
        Problem { aig, goal, input_names, outputs: Vec::new() }
    }

    pub fn export(&self, form: Export) -> Vec<u8> {
        let mut text = String::new();
        let written = match form {
            Export::BinaryAiger => return self.binary_aiger(),
            Export::Aiger => self.aiger(&mut text),
            Export::C32satAiger => self.c32sat_aiger(&mut text),
            Export::Dimacs => self.dimacs(&mut text),
            Export::C32satDimacs => write!(text, "{}", tseitin(&self.aig, self.goal).cnf),
            Export::Dot => self.dot(&mut text),
        };
        written.expect("a string takes all that is written to it");
        text.into_bytes()
    }

    fn dimacs(&self, out: &mut String) -> fmt::Result {
        if self.goal.as_constant().is_none() {
            for (index, name) in self.input_names.iter().enumerate() {
                writeln!(out, "c {} {}", index + 1, one_line(name))?;
            }
        }
        write!(out, "{}", tseitin(&self.aig, self.goal).cnf)
    }

    fn aiger(&self, out: &mut String) -> fmt::Result {
        let inputs: Vec<usize> = (0..self.aig.input_count()).collect();
        self.ascii_aiger(&inputs, self.aig.gates(&[self.goal]).collect(), out)?;
        out.write_str(&self.symbols())
    }

    fn c32sat_aiger(&self, out: &mut String) -> fmt::Result {
        self.ascii_aiger(&self.aig.support(&[self.goal]), self.aig.gates(&[self.goal]).rev().collect(), out)
    }

    fn ascii_aiger(&self, inputs: &[usize], gates: Vec<(usize, [Lit; 2])>, out: &mut String) -> fmt::Result {
        let numbers = self.number(inputs, &gates);
        let code = |edge: Lit| edge.through(&numbers).code();
        writeln!(out, "aag {} {} 0 1 {}", inputs.len() + gates.len(), inputs.len(), gates.len())?;
        (1..=inputs.len()).try_for_each(|input| writeln!(out, "{}", 2 * input))?;
        writeln!(out, "{}", code(self.goal))?;
        gates.iter().try_for_each(|&(gate, [left, right])| {
            writeln!(out, "{} {} {}", code(Lit::of(gate)), code(left), code(right))
        })
    }

    fn binary_aiger(&self) -> Vec<u8> {
        let inputs: Vec<usize> = (0..self.aig.input_count()).collect();
        let gates: Vec<_> = self.aig.gates(&[self.goal]).collect();
        let numbers = self.number(&inputs, &gates);
        let code = |edge: Lit| edge.through(&numbers).code();
        let (input_count, gate_count) = (inputs.len(), gates.len());
        let mut bytes =
            format!("aig {} {input_count} 0 1 {gate_count}\n{}\n", input_count + gate_count, code(self.goal))
                .into_bytes();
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
        bytes.extend(self.symbols().bytes());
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

    fn symbols(&self) -> String {
        let inputs =
            self.input_names.iter().enumerate().map(|(index, name)| format!("i{index} {}\n", one_line(name)));
        inputs.chain(["o0 $goal\n".into()]).collect()
    }

    fn dot(&self, out: &mut String) -> fmt::Result {
        let edge = |out: &mut String, from: &dyn fmt::Display, to: Lit| {
            let style = if to.is_negated() { " [arrowhead=odot, style=dashed]" } else { "" };
            writeln!(out, "  {from} -> {}{style};", to.node())
        };
        out.write_str("digraph aig {\n  node [shape=circle, label=\"&and;\"];\n  edge [arrowhead=none];\n")?;
        out.write_str("  goal [shape=plaintext, label=\"goal\"];\n")?;
        edge(out, &"goal", self.goal)?;
        let references = self.aig.references(&[self.goal]);
        for node in (0..self.aig.len()).rev().filter(|&node| references[node] > 0) {
            match self.aig.node(node) {
                Node::False => writeln!(out, "  0 [shape=box, label=\"0\"];")?,
                Node::Input(position) => {
                    let name = one_line(&self.input_names[position]);
                    let label = name.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
                    writeln!(out, "  {node} [shape=box, label=\"{label}\"];")?;
                }
                Node::And(left, right) => {
                    [left, right].into_iter().try_for_each(|operand| edge(out, &node, operand))?
                }
            }
        }
        out.write_str("}\n")
    }
}

/// A quoted symbol of SMT-LIB may hold line breaks, which would end a comment or a name early.
fn one_line(name: &str) -> String {
    name.replace(char::is_control, " ")
}
