//! The steps from one rung of the ladder of graphs to the next, as the playground shows them.

use super::drawing::Graph;
use super::why::Rewriting;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Firings {
    pub count: usize,
    /// The one that was asked for, if the rung works on gates.
    pub firing: Option<Firing>,
    /// All of them, if it works on words.
    pub rewriting: Option<Rewriting>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Firing {
    pub rule: &'static str,
    pub law: &'static str,
    pub before: Side,
    pub after: Side,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FiringSide"))]
pub struct Side {
    pub graph: Graph,
    /// What the rule fires on, or what it gives. 0 and 1 are the constants.
    pub edge: u32,
}
