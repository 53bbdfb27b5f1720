//! What the run on a witness shows: values, assignments and the fault.

use super::Place;
use crate::base::fault::FaultKind;
use crate::base::word::Word;
use serde::Serialize;
use std::collections::BTreeMap;

/// Each input's name and its value in decimal, in its own type.
///
/// ```
/// let report = bitproof::check("x == -3", &Default::default());
/// assert_eq!(report.model.unwrap()["x"], "-3");
/// ```
pub type Model = BTreeMap<String, String>;

/// An input and its type.
///
/// ```
/// let report = bitproof::check("uint8_t b; b", &Default::default());
/// assert_eq!((&*report.inputs[0].name, report.inputs[0].bits), ("b", 8));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Input {
    /// Its key in a model.
    pub name: String,
    /// Its type as the input's language spells it.
    #[serde(rename = "type")]
    pub type_name: String,
    /// Its width.
    pub bits: u32,
    /// Whether it is read in two's complement.
    pub signed: bool,
    /// Whether it is floating point. Its value is then written as in C, or is `inf` or `nan`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub float: bool,
}

/// One variable of a witness, or one thing that the world around the code does.
///
/// ```
/// let report = bitproof::check("char s[4]; s[0] == 'h' && s[1] == 'i'", &Default::default());
/// assert_eq!(report.witness.unwrap()[0].text, r#"s = "hi""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Binding {
    /// As in `p = { .x = 1, .y = 2 }`. A grid has a line for each row. In words, backticks surround code.
    pub text: String,
    /// The keys of the model that it shows.
    pub inputs: Vec<String>,
    /// If it is one float, its sign, exponent and fraction in binary, with spaces between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// On one short line, to follow "with".
    #[serde(skip)]
    pub(crate) phrase: String,
}

/// A number or a pointer, and its type.
///
/// ```
/// let report = bitproof::check("1u - 2", &Default::default());
/// assert_eq!(report.value.unwrap().decimal, "4294967295");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Value {
    /// In decimal. Of a pointer, the offset in bytes from the start of its object.
    pub decimal: String,
    /// Its type as the input's language spells it.
    #[serde(rename = "type")]
    pub type_name: String,
    /// Its width.
    pub bits: u32,
    /// Whether it is read in two's complement.
    pub signed: bool,
    /// Whether it is floating point. Its value is then written as in C, or is `inf` or `nan`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub float: bool,
    /// Of a float, its sign, exponent and fraction in binary, with spaces between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// Of a pointer, where it points, as in `&buf[3]` or `NULL`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<String>,
}

impl Value {
    pub(crate) fn new(word: &Word, type_name: impl std::fmt::Display, signed: bool) -> Value {
        Value {
            decimal: word.to_decimal(signed),
            type_name: type_name.to_string(),
            bits: word.width(),
            signed,
            float: false,
            encoding: None,
            pointer: None,
        }
    }

    /// As people read it.
    pub(crate) fn text(&self) -> &str {
        self.pointer.as_ref().unwrap_or(&self.decimal)
    }
}

/// An operand, after C's conversions.
///
/// ```
/// let report = bitproof::check("int f(void) { return 7 / 0; }", &Default::default());
/// assert_eq!(report.fault.unwrap().operands[0].value.decimal, "7");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Operand {
    /// Where it is written.
    #[serde(flatten)]
    pub place: Place,
    /// What the operation received.
    pub value: Value,
}

/// The operation that makes a run undefined.
///
/// ```
/// let report = bitproof::check("int f(int x) { return -x; }", &Default::default());
/// assert_eq!(report.fault.unwrap().exact.unwrap(), "2147483648");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Fault {
    /// The rule that it breaks.
    pub kind: FaultKind,
    /// Where it is written. In a macro, that is the macro's use.
    #[serde(flatten)]
    pub place: Place,
    /// What went wrong, with the values.
    pub message: String,
    /// Its operands that are numbers, then those that are pointers.
    pub operands: Vec<Operand>,
    /// The result that did not fit, in decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<String>,
    /// The clause of the standard, as in `C17 6.5p5`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
    /// A cause that is easy to miss, such as a promotion, or what to write instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// The other access of an unsequenced pair, or the declaration of the object.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub related: Option<Place>,
    /// The object that it is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub object: Option<Object>,
    /// The calls in progress, innermost first. Of a deep recursion, only the innermost and the outermost.
    pub calls: Vec<Call>,
    /// The loops in progress, innermost first.
    pub loops: Vec<Round>,
}

/// The object that a fault is about.
///
/// ```
/// let report = bitproof::check("int f(void) { int a[2] = {0}, *p = a; return p[2]; }", &Default::default());
/// let object = report.fault.unwrap().object.unwrap();
/// assert_eq!((&*object.offset, &*object.size), ("8", "8"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Object {
    /// As a message names it, with backticks around code.
    pub name: String,
    /// Its declaration, or the call that allocated it.
    pub made: Place,
    /// The call that freed it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub freed: Option<Place>,
    /// Where the operation aimed, in bytes from its start, in decimal.
    pub offset: String,
    /// Its bytes, in decimal.
    pub size: String,
}

/// A call in progress.
///
/// ```
/// let report = bitproof::check("int g(int x) { return 1 / x; } int main(void) { g(0); }", &Default::default());
/// assert!(report.fault.unwrap().calls.iter().any(|call| call.place.text == "g(0)"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Call {
    /// The function with the values of its arguments, as in `rotl(x = 1, n = 0)`.
    pub call: String,
    /// From 1 for the outermost call.
    pub depth: u32,
    /// Where it is called.
    #[serde(flatten)]
    pub place: Place,
}

/// A loop in progress.
///
/// ```
/// let report = bitproof::check("void f(void) { for (int i = 2; ; i--) 1 / i; }", &Default::default());
/// assert_eq!(report.fault.unwrap().loops[0].round, 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Round {
    /// From 1.
    pub round: u32,
    /// The loop's head.
    #[serde(flatten)]
    pub place: Place,
}

/// A false `left == right`.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.mode = Some(bitproof::Mode::Taut);
/// let report = bitproof::check("(x | 4) == x", &options);
/// assert_eq!(report.difference.unwrap().bits, [2]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Difference {
    /// The left side.
    pub left: Operand,
    /// The right side.
    pub right: Operand,
    /// The positions of the bits that differ, from 0 for the lowest.
    pub bits: Vec<u32>,
}

/// A node of the evaluation tree.
///
/// ```
/// let report = bitproof::check("x + 1 == 3", &Default::default());
/// let sum = report.subexpressions.into_iter().find(|part| part.place.text == "x + 1").unwrap();
/// assert_eq!(sum.value.unwrap().decimal, "3");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Subexpression {
    /// The index of the expression that it is part of. A statement's whole expression has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<u32>,
    /// Where it is written.
    #[serde(flatten)]
    pub place: Place,
    /// Absent if it is undefined, or the run ended inside it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// Its value after the conversions that its context makes without a cast.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub converted: Option<Value>,
    /// How often it was evaluated.
    pub times: u32,
}

/// One assignment, initialisation or passing of an argument.
///
/// ```
/// let report = bitproof::check("int x = 1; x += 4; x", &Default::default());
/// assert_eq!(report.trace.last().unwrap().value.decimal, "5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Assigned {
    /// From 1. A gap means that assignments were left out.
    pub step: u32,
    /// What was written, as in `x` or `a[3]`.
    pub name: String,
    /// What it then held.
    pub value: Value,
    /// Where it is written.
    #[serde(flatten)]
    pub place: Place,
}

/// An operation that C could leave undefined, and whether it does here.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.all_faults = true;
/// let report = bitproof::check("int f(uint8_t b) { return b + 1; }", &options);
/// assert_eq!(report.operations.unwrap()[0].safe, bitproof::Answer::Yes);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Operation {
    /// The rule that it could break.
    pub kind: FaultKind,
    /// Where it is written.
    #[serde(flatten)]
    pub place: Place,
    /// `yes` if no run has its first fault here, `no` if one has.
    pub safe: super::Answer,
    /// With no final expression, the function whose inputs the model gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// An input whose first fault is here.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub model: Option<Model>,
    /// That input as C, unless the model says the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Vec<Binding>>,
    /// That input's fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
}

/// An input whose run was not followed to its end. It is no witness.
///
/// ```
/// let report = bitproof::check("for (uint8_t i = 0; i < 256; i++) ;", &Default::default());
/// assert!(report.undecided.unwrap().endless);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Undecided {
    /// The input.
    #[cfg_attr(test, ts(type = "Record<string, string>"))]
    pub model: Model,
    /// The input as C, unless the model says the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Vec<Binding>>,
    /// The loop or the call where it stopped.
    #[serde(flatten)]
    pub place: Place,
    /// Where the order is open, the other call or access.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub related: Option<Place>,
    /// Whether it repeats a state, so that no bound would be enough.
    pub endless: bool,
}
