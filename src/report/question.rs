//! The findings of the questions beyond yes and no.

use super::cuts::Cuts;
use super::fix::Fix;
use super::why::Why;
use super::{Input, Model};
use crate::base::features::Feature;
use serde::Serialize;
use std::collections::BTreeMap;

/// The findings of the questions beyond yes and no.
///
/// ```
/// let report = bitproof::ask("x & 6", &bitproof::Question::Range, &Default::default());
/// assert_eq!(report.question.max.unwrap(), "6");
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct QuestionFindings {
    /// What an SMT solver prints for the script.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// Exactly how many inputs make it defined and true, or how many cuts there are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<String>,
    /// Exactly how many make it defined and false.
    #[serde(rename = "false", skip_serializing_if = "Option::is_none")]
    pub false_count: Option<String>,
    /// Exactly how many make it undefined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undefined: Option<String>,
    /// The sum of those three: the inputs that the assumptions keep.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total: Option<String>,
    /// In place of the exact counts, when they are out of reach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<Estimate>,
    /// Of a count, the first witnesses, in order of the inputs' bits read as unsigned numbers. Of `all`, in rising order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>[]", optional))]
    pub witnesses: Option<Vec<Model>>,
    /// Whether the list of `witnesses`, `operations`, `cuts` or `frames` is known to lack none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub complete: Option<bool>,
    /// The least defined value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<String>,
    /// An input that reaches it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub min_model: Option<Model>,
    /// The greatest defined value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<String>,
    /// An input that reaches it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub max_model: Option<Model>,
    /// The value's bits, highest first: `0` or `1` if it never changes, `x` if it does, `?` if unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_bits: Option<String>,
    /// The most general solution: each input as a term over [`fresh`](Self::fresh), in the input's language.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub solution: Option<BTreeMap<String, String>>,
    /// The solution's variables, which may take any values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fresh: Option<Vec<Input>>,
    /// Each equation with both sides in canonical form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub canonical: Option<Vec<String>>,
    /// What an answer about every width rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub widths: Option<Widths>,
    /// The outcomes over the line or plane of one or two inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
    /// The outcomes for a few truth variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<TruthTable>,
    /// The binary decision diagram of "defined and true".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagram: Option<Diagram>,
    /// The normal form, in the input's language.
    #[serde(skip_serializing_if = "is_absent")]
    pub formula: Option<String>,
    /// The grounds of a proof.
    #[serde(skip_serializing_if = "is_absent")]
    pub why: Option<Why>,
    /// When it is safe: an expression of C over the inputs, which is itself always defined.
    #[serde(skip_serializing_if = "is_absent")]
    pub condition: Option<String>,
    /// Whether every input that breaks the condition is unsafe. If not, the condition is only sufficient.
    #[serde(skip_serializing_if = "is_absent")]
    pub exact: Option<bool>,
    /// The source with the condition as an assumption, if there is a place for that.
    #[serde(skip_serializing_if = "is_absent")]
    pub assumed: Option<String>,
    /// Edits that are proved to remove every fault, and to change no run that had none.
    #[serde(skip_serializing_if = "is_absent")]
    pub fixes: Option<Vec<Fix>>,
    /// The minimal cuts. In JSON their fields are the report's own.
    #[serde(flatten, skip_serializing_if = "is_absent")]
    #[cfg_attr(test, ts(skip))]
    pub cuts: Option<Cuts>,
    /// In place of one solution, where the widths are unknown.
    #[serde(skip_serializing_if = "is_absent")]
    pub frames: Option<Vec<Frame>>,
}

/// A constant in a checker that cannot fill the field, which is then built without the code to write it.
#[inline(always)]
fn is_absent<T>(field: &Option<T>) -> bool {
    !Feature::FurtherQuestions.is_built() || field.is_none()
}

/// Conditions on unknown widths, and the most general solution under them. All terms are SMT-LIB.
///
/// ```
/// let source = "(declare-const n Int) (declare-const x (_ BitVec n)) (assert (= (concat x #b10) (concat #b10 x)))";
/// let report = bitproof::ask(source, &bitproof::Question::Solve, &Default::default());
/// assert_eq!(report.question.frames.unwrap()[0].solution["x"], "((_ repeat (div n 2)) #b10)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Frame {
    /// They all hold.
    pub constraints: Vec<String>,
    /// Each bit-vector as a term over the fresh variables.
    #[cfg_attr(test, ts(type = "Record<string, string>"))]
    pub solution: BTreeMap<String, String>,
    /// The sort of each variable that may take any value. One of sort `Int` must meet the constraints.
    #[cfg_attr(test, ts(type = "Record<string, string>"))]
    pub fresh: BTreeMap<String, String>,
}

/// Counts from random inputs. They are not exact.
///
/// ```
/// let (source, count) = ("unsigned x, y; x * y > x", bitproof::Question::Count { witnesses: 0 });
/// let estimate = bitproof::ask(source, &count, &Default::default()).question.estimate.unwrap();
/// assert!(estimate.samples > 0 && estimate.confidence < 1.0);
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Estimate {
    /// How many inputs were drawn.
    pub samples: u32,
    /// The share of such intervals that hold the exact count.
    pub confidence: f64,
    /// Defined and true.
    pub count: Interval,
    /// Defined and false.
    #[serde(rename = "false")]
    pub false_count: Interval,
    /// Undefined.
    pub undefined: Interval,
    /// Kept by the assumptions.
    pub total: Interval,
}

/// A number of inputs, estimated. All three are in decimal.
///
/// ```
/// let (source, count) = ("unsigned x, y; x * y > x", bitproof::Question::Count { witnesses: 0 });
/// let estimate = bitproof::ask(source, &count, &Default::default()).question.estimate.unwrap();
/// let [low, high] = [estimate.count.low, estimate.count.high].map(|end| end.parse::<u128>().unwrap());
/// assert!(low < high);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Interval {
    /// The share among the samples, scaled to all inputs. It is at least 1 if a search found such an input.
    pub value: String,
    /// The lower end of the confidence interval.
    pub low: String,
    /// Its upper end.
    pub high: String,
}

/// What an answer about every width rests on.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.mode = Some(bitproof::Mode::Taut);
/// options.every_width = true;
/// let report = bitproof::check("(x & x) == x", &options);
/// assert_eq!(report.question.widths.unwrap().first, 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Widths {
    /// The least width that the claim is about.
    pub first: u32,
    /// The operator that puts the claim outside the fragment, if one does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside: Option<String>,
    /// The widths that were checked one by one, and hold.
    pub checked: Vec<u32>,
}

/// The outcomes over the line or plane of one or two inputs.
///
/// ```
/// let report = bitproof::ask("uint8_t x, y; x < y", &bitproof::Question::Picture, &Default::default());
/// assert_eq!(report.question.picture.unwrap().cells.len(), 256 * 256);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Picture {
    /// The columns' input, then the rows' if there are two.
    pub axes: Vec<Axis>,
    /// Row after row: `t` true, `f` false, `u` undefined, `-` dropped by an assumption, `?` not decided.
    pub cells: String,
    /// Whether the axes hold every value. If not, they are samples.
    pub exact: bool,
}

/// One input of a picture.
///
/// ```
/// let report = bitproof::ask("uint8_t x, y; x < y", &bitproof::Question::Picture, &Default::default());
/// assert_eq!(report.question.picture.unwrap().axes[0].name, "x");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Axis {
    /// Its key in a model.
    pub name: String,
    /// Its value in each column or row, in decimal, rising.
    pub values: Vec<String>,
}

/// The outcomes for a few truth variables.
///
/// ```
/// let report = bitproof::ask("a && b", &bitproof::Question::Picture, &Default::default());
/// assert_eq!(report.question.table.unwrap().cells.len(), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct TruthTable {
    /// Row `n` gives them the binary digits of `n`, the first input the highest.
    pub inputs: Vec<String>,
    /// One letter for each row, as in [`Picture::cells`].
    pub cells: String,
    /// The subformulas between the inputs and the whole, each after its operands.
    #[serde(skip_serializing_if = "is_absent")]
    pub columns: Option<Vec<Column>>,
}

/// A subformula in a [`TruthTable`].
///
/// ```
/// let report = bitproof::ask("!a && b", &bitproof::Question::Picture, &Default::default());
/// assert_eq!(report.question.table.unwrap().columns.unwrap()[0].cells, "ttff");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Column {
    /// As it is written.
    pub text: String,
    /// `t` or `f` for each row.
    pub cells: String,
}

/// A reduced ordered binary decision diagram, as textbooks draw it: with no negated edges.
///
/// ```
/// let report = bitproof::ask("_Bool a, b; a && b", &bitproof::Question::Diagram { order: vec![] }, &Default::default());
/// assert_eq!(report.question.diagram.unwrap().order.len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagram {
    /// The bits, from the root down. `x[3]` is bit 3 of `x`, and an input of one bit has its own name.
    pub order: Vec<String>,
    /// The number of decisions.
    pub size: u32,
    /// Children first. Empty if there are too many to draw.
    pub nodes: Vec<Decision>,
    /// An edge: 0 is false, 1 is true, and `n + 2` is `nodes[n]`.
    pub root: u32,
}

/// A node of a [`Diagram`].
///
/// ```
/// let report = bitproof::ask("_Bool a, b; a && b", &bitproof::Question::Diagram { order: vec![] }, &Default::default());
/// assert!(report.question.diagram.unwrap().nodes.iter().all(|node| node.low != node.high));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Decision {
    /// A position in [`Diagram::order`].
    pub variable: u32,
    /// The edge for 0.
    pub low: u32,
    /// The edge for 1.
    pub high: u32,
}
