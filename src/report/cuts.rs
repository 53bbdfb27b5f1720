//! The findings about a fault tree.

use super::drawing::Extent;
use serde::Serialize;

/// The minimal cuts of a fault tree or a formula. Their number is the report's `count`.
///
/// ```
/// let question = bitproof::Question::Cuts { order: 2, most: 10 };
/// let report = bitproof::ask("a || b && c", &question, &Default::default());
/// assert_eq!(report.question.cuts.unwrap().cuts, [vec!["a"], vec!["b", "c"]]);
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Cuts {
    /// The events of each, the most likely cut first, or with no probabilities the shortest.
    pub cuts: Vec<Vec<String>>,
    /// How many cuts have no event, one event and so on, in decimal.
    pub orders: Vec<String>,
    /// The exact probability of the top event, if every event has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
    /// In place of that, where the diagram is too large: a lower and an upper bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability_bounds: Option<[f64; 2]>,
    /// The basic events, the most important first.
    pub events: Vec<Event>,
}

/// A basic event. The measures of its importance are absent where the diagram is too large.
///
/// ```
/// let question = bitproof::Question::Cuts { order: 2, most: 10 };
/// let report = bitproof::ask("a || b && c", &question, &Default::default());
/// assert_eq!(report.question.cuts.unwrap().events[0].importance, Some(0.75));
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Event {
    /// Its key in a model.
    pub name: String,
    /// As the source gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
    /// Birnbaum's: how much more likely the top event is with it than without. With no probabilities, each is a half.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub importance: Option<f64>,
    /// The share of the top event's probability that would go if this event could not happen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criticality: Option<f64>,
}

/// A fault tree as the page draws it, from the top event down.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DrawnTree {
    pub boxes: Vec<TreeBox>,
    /// How many gates and events are left out.
    pub hidden: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TreeBox {
    pub name: Option<String>,
    /// A gate's connective, or an event's probability.
    pub detail: String,
    pub is_event: bool,
    pub extent: Extent,
    /// Positions among the boxes.
    pub operands: Vec<usize>,
    /// Whether it happens with the chosen events.
    pub happens: bool,
}
