//! Why there is no witness.

use super::{Answer, Place};
use serde::Serialize;

/// The grounds of an answer that rests on there being no witness.
///
/// ```
/// let report = bitproof::ask("a && !a", &bitproof::Question::Why, &Default::default());
/// assert!(report.question.why.unwrap().method.ends_with('.'));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Why {
    /// What was done, in a sentence or two.
    pub method: String,
    /// The steps, if rewriting was the whole proof.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rewriting: Option<Rewriting>,
    /// The source's assumptions and premises, in order.
    pub premises: Vec<Premise>,
}

/// Steps that simplify the condition for a witness. All terms are in C's notation, with arithmetic that wraps.
///
/// ```
/// let report = bitproof::ask("unsigned x, y; x + y - y != x", &bitproof::Question::Why, &Default::default());
/// assert_eq!(report.question.why.unwrap().rewriting.unwrap().result, "0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Rewriting {
    /// The condition at the start.
    pub goal: String,
    /// In order.
    pub steps: Vec<Step>,
    /// How many steps are left out of the middle of a long proof.
    pub omitted: u32,
    /// The condition at the end.
    pub result: String,
}

/// One step of a [`Rewriting`].
///
/// ```
/// let report = bitproof::ask("unsigned x, y; x + y - y != x", &bitproof::Question::Why, &Default::default());
/// assert_eq!(report.question.why.unwrap().rewriting.unwrap().steps[0].after, "x");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Step {
    /// A part of the condition.
    pub before: String,
    /// What takes its place.
    pub after: String,
    /// Why it may.
    pub law: String,
}

/// An `assume`, or a conjunct before the arrow of a claim or of a formula that is never true.
///
/// ```
/// let report = bitproof::ask("x > 5 && y > 0 && x < 3", &bitproof::Question::Why, &Default::default());
/// assert_eq!(report.question.why.unwrap().premises[1].needed, bitproof::Answer::No);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Premise {
    /// Where it is written.
    pub place: Place,
    /// The proof holds without all those that have `no`. Without one that has `yes` as well, there is a witness.
    pub needed: Answer,
}
