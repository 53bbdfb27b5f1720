//! The solving of the stages' clauses, as the playground shows it. Literals are numbered as in DIMACS.

use super::Answer;
use super::drawing::Graph;
use serde::Serialize;

/// What Varisat made of the clauses.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Solved {
    pub satisfiable: Answer,
    /// The first inputs, with their values.
    pub model: Vec<(String, String)>,
    /// The first of the clauses that it added.
    pub learnt: Vec<Vec<i64>>,
    pub learnt_count: usize,
    /// The variables of those clauses that are input bits, with their names.
    pub names: Vec<(u32, String)>,
    pub seconds: f64,
}

/// A whole run of the solver that can be watched, or the start of a long one.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Stepped {
    pub steps: Vec<SolverStep>,
    /// The given clauses, then every resolvent.
    pub clauses: Vec<Derived>,
    pub given: usize,
    pub names: Vec<(u32, String)>,
    /// With every gate drawn.
    pub graph: Graph,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Derived {
    pub literals: Vec<i64>,
    /// Of a resolvent: the positions of its two clauses, and the variable that it is rid of.
    pub parents: Option<[usize; 2]>,
    pub pivot: Option<usize>,
}

/// `clause` is a position in [`Stepped::clauses`], and `kept` the number of literals that stay true.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum SolverStep {
    Decide { literal: i64 },
    Propagate { literal: i64, clause: usize },
    Conflict { clause: usize },
    Learn { clause: usize },
    Backjump { kept: usize },
    Flip { kept: usize, literal: i64 },
    Satisfied,
    Refuted { clause: usize },
}
