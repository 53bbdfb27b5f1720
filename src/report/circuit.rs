//! The findings of equivalence and certification.

use super::Model;
use crate::base::options::SearchOptions;
use serde::Serialize;

/// The findings of equivalence and certification.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.certify = true;
/// let report = bitproof::check("x < y && y < x", &options);
/// assert_eq!(report.circuit.certified, Some(true));
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct CircuitFindings {
    /// With `certify`, on an answer that rests on there being no witness: whether its proof was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certified: Option<bool>,
    /// What was checked, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    /// With the engine `stalmarck`, the least depth of dilemmas that gives the proof.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hardness: Option<u32>,
    /// The value of each of a circuit's outputs under the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub outputs: Option<Model>,
    /// How the ports of two sides were paired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matched: Option<Matched>,
    /// The outputs on which two sides differ under the model.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub differing: Vec<DifferingOutput>,
    /// Which of two sides the error or the fault is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
}

impl CircuitFindings {
    /// Records the engine's certificate for an answer that rests on there being no witness.
    pub(crate) fn note_certificate(&mut self, options: &SearchOptions, certificate: Option<String>) {
        self.certified = options.certify.then_some(certificate.is_some());
        self.certificate = certificate;
    }
}

/// One of the two things that are compared.
///
/// ```
/// let report = bitproof::equiv("int f(void) { return 1; }", "int g(", &Default::default());
/// assert_eq!(report.circuit.side, Some(bitproof::Side::Second));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Side {
    /// The one whose names the model uses.
    First,
    /// The other.
    Second,
}

/// What pairs the ports of two sides.
///
/// ```
/// let (first, second) = ("int f(int x) { return x & 1; }", "int g(int y) { return y % 2; }");
/// let report = bitproof::equiv(first, second, &Default::default());
/// assert_eq!(report.circuit.matched.unwrap().inputs, bitproof::Matching::Position);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Matching {
    /// Having the same name.
    Name,
    /// Having the same place in the order of declaration.
    Position,
}

/// How the ports of two sides were paired.
///
/// ```
/// let buffer = "INPUT(a)\nOUTPUT(b)\nb = BUF(a)";
/// let matched = bitproof::equiv(buffer, buffer, &Default::default()).circuit.matched.unwrap();
/// assert_eq!(matched.outputs, bitproof::Matching::Name);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Matched {
    /// For inputs and parameters.
    pub inputs: Matching,
    /// For outputs.
    pub outputs: Matching,
}

/// An output with different values on the two sides.
///
/// ```
/// let (first, second) = ("int f(int x) { return x & 1; }", "int g(int y) { return y % 2; }");
/// let report = bitproof::equiv(first, second, &Default::default());
/// let output = &report.circuit.differing[0];
/// assert_eq!((&*output.first, &*output.second), ("1", "-1"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DifferingOutput {
    /// Its name on the first side. In C it is the function, or a variable that the function writes.
    pub name: String,
    /// Its value on the first side in decimal, or else `returns`, `exits` or `undefined`.
    pub first: String,
    /// Its value on the second.
    pub second: String,
}
