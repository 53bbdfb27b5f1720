//! The findings about a state machine.

use super::answer::Answer;
use super::evidence::Model;
use super::place::Place;
use crate::base::options::Engine;
use serde::Serialize;

/// The findings about a state machine.
///
/// ```
/// let source = "MODULE main VAR on : boolean; ASSIGN next(on) := !on; LTLSPEC G F on";
/// let report = bitproof::check(source, &Default::default());
/// assert_eq!(report.machine.properties[0].answer, bitproof::Answer::Yes);
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct MachineFindings {
    /// What a trace gives values to. Only a state machine has them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub signals: Option<Vec<Signal>>,
    /// Each specification, once for each instance of its module; or each bad state and justice property.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<Property>,
    /// The steps of a simulation. In JSON this is `trace`.
    #[serde(rename = "trace", skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(skip))]
    pub steps: Vec<Model>,
    #[serde(skip)]
    pub(crate) witness_file: Option<String>,
    #[serde(skip)]
    pub(crate) vcd_file: Option<String>,
}

/// An input, a register or an output of a state machine.
///
/// ```
/// let report = bitproof::check("MODULE main VAR light : {red, green};", &Default::default());
/// assert_eq!(report.machine.signals.unwrap()[0].values, ["red", "green"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Signal {
    /// No two have the same.
    pub name: String,
    /// `input`, `register` or `output`. In SMV those are an `IVAR`, a `VAR` and a `DEFINE`.
    #[cfg_attr(test, ts(type = r#""input" | "register" | "output""#))]
    pub role: &'static str,
    /// How many bits hold it.
    pub bits: u32,
    /// Its values, unless they are numbers.
    pub values: Vec<String>,
}

/// One thing that is asked about a state machine.
///
/// ```
/// let source = "MODULE main VAR n : 0..3; ASSIGN init(n) := 0; next(n) := (n + 1) mod 4; INVARSPEC n < 2";
/// let report = bitproof::check(source, &Default::default());
/// assert_eq!(report.machine.properties[0].trace[2]["n"], "2");
/// ```
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Property {
    /// The specification, or the name of the bad state.
    pub text: String,
    /// In the sense of the whole answer: a specification holds, or a bad state can be reached.
    pub answer: Answer,
    /// The answer in a few words.
    pub verdict: String,
    /// Where it is written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    /// The method that decided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub engine: Option<Engine>,
    /// The counterexample, or the run to the bad state: the values at each step. Of a long one, only the last steps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(type = "Array<Record<string, string>>", optional))]
    pub trace: Vec<Model>,
    /// How many steps before those are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omitted: Option<u32>,
    /// If the run goes on for ever, the step that follows the last, counted from 0 in the whole run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loop_start: Option<u32>,
}

/// The states that a small machine can reach.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct States {
    /// The registers' values in each.
    #[cfg_attr(test, ts(type = "Array<Record<string, string>>"))]
    pub states: Vec<Model>,
    /// How many of the first are initial.
    pub initial: usize,
    pub edges: Vec<[usize; 2]>,
    /// The parts of the property that was asked about. The whole is last.
    pub parts: Vec<StatePart>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct StatePart {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    /// By state.
    pub holds: Vec<bool>,
}
