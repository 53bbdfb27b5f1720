//! The stages between a source and its clauses, as the playground draws them. Every list is bounded.

use super::Model;
use crate::base::source::{Source, Span};
use serde::{Deserialize, Serialize};

/// Which part of the graph to draw, and how.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(default, deny_unknown_fields)]
pub struct Focus {
    /// Of several functions that are checked, the one to draw. By default the first.
    pub function: Option<String>,
    /// By default a small graph is drawn as written, and a large one as the options build it.
    pub rung: Option<Rung>,
    /// Whether a formula that is written as clauses is encoded like any other.
    pub tseitin: bool,
    /// Whether each operation is one box. By default it is, unless the graph is small.
    pub boxed: Option<bool>,
    /// The operations to draw as gates all the same.
    pub open: Vec<u32>,
    /// An edge to draw from, in place of the outputs.
    pub cone: Option<u32>,
    /// The inputs whose values are drawn.
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub model: Option<Model>,
}

/// How far the graph is optimised. Each rung starts from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Rung {
    /// Structural hashing alone
    Written,
    /// The two-level rules
    TwoLevel,
    /// Words are rewritten before they become gates
    Words,
    /// Cuts are rewritten
    Cuts,
    /// Equal nodes are merged
    Merged,
}

/// The format of an exported file.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    Dot,
    Aiger,
    BinaryAiger,
    Dimacs,
    Smtlib,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Pipeline {
    /// Empty for a format that has no expressions.
    pub tree: Vec<ParseNode>,
    pub sizes: Sizes,
    /// The rung that was asked for, or chosen.
    pub rung: Rung,
    /// Whether the source is written as clauses.
    pub is_cnf: bool,
    /// How often each two-level rule fired.
    pub rules: Vec<(&'static str, usize)>,
    pub graph: Graph,
    /// The clauses of what `graph` draws, or the first of them.
    pub clauses: Vec<Clause>,
    /// The variables of those clauses that are input bits, with their names.
    pub names: Vec<(u32, String)>,
    /// Whether the source's types, literals and shift counts would fit a 4-bit `int`.
    pub fits_four_bits: bool,
    /// If several functions are checked, their names.
    pub functions: Vec<String>,
    /// The one of them that is drawn.
    pub function: Option<String>,
    /// Why a graph that is never 1 would be no proof.
    pub caveat: Option<&'static str>,
}

/// A part of the main text in UTF-16 units. An `#include` stands for all that it brings in.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Extent {
    pub start: u32,
    pub end: u32,
}

impl Extent {
    pub(crate) fn new(span: Span, source: &Source) -> Extent {
        let span = source.in_main(span);
        Extent { start: source.position(span.start).utf16, end: source.position(span.end).utf16 }
    }
}

/// One node of a tree that is listed parents first.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ParseNode {
    pub depth: u32,
    pub label: String,
    pub extent: Extent,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sizes {
    /// All nodes of the parse tree, listed or not.
    pub tree: usize,
    pub inputs: usize,
    /// The gates on the first two rungs, and on those up to the one in focus that were reached.
    pub ladder: Vec<usize>,
    /// Of the clauses in focus.
    pub variables: usize,
    pub clauses: usize,
    pub tree_seconds: f64,
    pub graph_seconds: f64,
    pub clause_seconds: f64,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Graph {
    pub nodes: Vec<GraphNode>,
    pub edges: Vec<GraphEdge>,
    /// Whether the format has operations to make boxes of.
    pub has_operations: bool,
    /// Whether operations that are not open are boxes.
    pub boxed: bool,
    /// The gates below the roots, which may be only a part of the graph.
    pub gates: usize,
    /// Those of them that are neither drawn nor in a box.
    pub hidden: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum NodeKind {
    Output,
    /// Whether an output of two circuits differs.
    Difference,
    #[default]
    Gate,
    Box,
    Input,
    Constant,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GraphNode {
    /// The same whatever else is open.
    pub id: String,
    pub kind: NodeKind,
    pub label: String,
    /// The operation that a box is, or that made a gate.
    pub operation: Option<u32>,
    pub extent: Option<Extent>,
    /// The gates in a box.
    pub gates: usize,
    /// The edges that carry its result, lowest bit first. Each can be a [`Focus::cone`].
    pub bits: Vec<u32>,
    /// The variable that stands for it in the clauses.
    pub variable: Option<u32>,
    pub value: Option<String>,
    /// Whether some of its operands are left out.
    pub cut: bool,
}

/// From a node to its operand, as positions in [`Graph::nodes`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GraphEdge {
    pub from: usize,
    pub to: usize,
    pub inverted: bool,
    pub wires: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Clause {
    pub literals: Vec<i64>,
    /// The position in [`Graph::nodes`] of the gate that it defines, of that gate's box, or of the output.
    /// The source's own clauses have none.
    pub node: Option<usize>,
}
