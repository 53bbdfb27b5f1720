//! What a question finds, as a type that holds only what belongs together. [`Report`](super::Report) is its flat form.

use super::circuit::{DifferingOutput, Side};
use super::cuts::Cuts;
use super::fix::Fix;
use super::question::{Diagram, Estimate, Frame, Picture, TruthTable};
use super::{Assigned, Binding, Difference, Fault, Input, Model, Outcome, Subexpression, Undecided, Value};
use crate::base::options::Mode;
use std::collections::BTreeMap;

/// Yes and no follow from the evidence: a witness of `sat` is an example, and that of any other mode a
/// counterexample. A comparison is the claim (`taut`) that two sides agree. Ranges, equations and holes ask `sat`.
pub enum Finding {
    Witness(Mode, Run),
    /// There is no witness.
    Proof(Mode),
    /// The reason, and the input that keeps the answer from being a proof if one does.
    Unknown(String, Option<Undecided>),
    Evaluation(Outcome, Run),
    /// The first witnesses are listed if they were asked for.
    Count(Counts, Option<Vec<Model>>),
    /// Each end comes with an input that reaches it.
    Range {
        min: (String, Model),
        max: (String, Model),
        fixed_bits: String,
    },
    Solution {
        terms: BTreeMap<String, String>,
        fresh: Vec<Input>,
    },
    Picture(Picture),
    Table(TruthTable),
    Diagram(Diagram),
    Formula(String),
    Witnesses {
        list: Vec<Model>,
        is_complete: bool,
    },
    /// It may come with the source that assumes it.
    Condition {
        text: String,
        is_exact: bool,
        assumed: Option<String>,
    },
    Fixes(Vec<Fix>),
    /// The list is complete if it has all that are counted.
    Cuts {
        count: String,
        cuts: Box<Cuts>,
        is_complete: bool,
    },
    Frames {
        frames: Vec<Frame>,
        is_complete: bool,
    },
}

/// One input, and what the source does on it.
pub enum Run {
    /// It is only true or false.
    Formula(Model),
    Circuit {
        model: Model,
        outputs: Model,
    },
    Program(Box<Execution>),
    /// A state machine's, which stands with its property.
    Trace,
    Miter {
        model: Model,
        differing: Vec<DifferingOutput>,
        fault: Option<(Side, Box<Fault>)>,
    },
}

/// A run of C. The fields are those of the report.
pub struct Execution {
    pub model: Model,
    pub witness: Option<Vec<Binding>>,
    pub outcome: Outcome,
    pub value: Option<Value>,
    pub fault: Option<Fault>,
    pub difference: Option<Difference>,
    pub subexpressions: Vec<Subexpression>,
    pub trace: Vec<Assigned>,
}

pub enum Counts {
    /// True, false, undefined and their sum, in decimal.
    Exact([String; 4]),
    Estimated(Box<Estimate>),
}

/// A finding with its sentences.
pub struct Conclusion {
    pub finding: Finding,
    pub verdict: Option<String>,
    pub explanation: Option<String>,
}

impl Finding {
    pub fn worded(self, verdict: impl Into<String>) -> Conclusion {
        Conclusion { finding: self, verdict: Some(verdict.into()), explanation: None }
    }

    /// With no verdict: an evaluation has none, and that of an unknown answer is its reason.
    pub fn explained(self, explanation: impl Into<Option<String>>) -> Conclusion {
        Conclusion { finding: self, verdict: None, explanation: explanation.into() }
    }
}

impl Conclusion {
    pub fn explained(self, explanation: impl Into<Option<String>>) -> Conclusion {
        Conclusion { explanation: explanation.into(), ..self }
    }
}
