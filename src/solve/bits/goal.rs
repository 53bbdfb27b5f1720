//! What the methods on graphs search, and what they share.

use super::cofactor::Cofactor;
use crate::base::schedule::Goal;
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Aig, Lit};
use crate::sat::exchange::Member;

/// Exhaustion is in sight of its end if that is expected within this many turns.
pub const TURNS_IN_SIGHT: f64 = 1000.0;

pub struct GraphGoal {
    pub case: Cofactor,
    pub racer: usize,
    /// In a race on threads.
    pub member: Option<Member>,
    /// Whether the case has been simplified since its graph last changed.
    pub is_simplified: bool,
    /// Whether sweeping's last turn merged nodes.
    pub is_merging: bool,
    /// Counts the graphs adopted. A method starts afresh when it finds this changed.
    pub version: u32,
    /// What exhaustion expects still to need. With `None` it starts afresh.
    pub exhaust_work_left: Option<f64>,
    /// The variables and clauses of the latest encoding.
    pub cnf_size: Option<(usize, usize)>,
}

impl Goal for GraphGoal {
    type Witness = Vec<bool>;
}

impl GraphGoal {
    pub fn new(case: Cofactor, racer: usize, member: Option<Member>) -> GraphGoal {
        GraphGoal {
            case,
            racer,
            member,
            is_simplified: false,
            is_merging: true,
            version: 0,
            exhaust_work_left: None,
            cnf_size: None,
        }
    }

    pub fn nodes(&self) -> u64 {
        self.case.aig.len() as u64
    }

    fn exhaust_is_in_sight(&self, turn: u64) -> bool {
        self.exhaust_work_left.is_some_and(|work| work < TURNS_IN_SIGHT * turn as f64)
    }

    /// Goes on with an equivalent graph, if it is enough smaller to repay what the methods lose by starting afresh.
    pub fn adopt(&mut self, aig: Aig, goal: Lit, turn: u64) {
        let (before, after) = (self.case.aig.gate_count(&[self.case.goal]), aig.gate_count(&[goal]));
        if after < before - before / 32 || goal.as_constant().is_some() {
            (self.case.aig, self.case.goal, self.is_simplified) = (aig, goal, false);
            self.version += 1;
            if after < before - before / 4 || !self.exhaust_is_in_sight(turn) {
                self.exhaust_work_left = None;
            }
        }
    }
}

pub fn decide_constant(aig: &Aig, goal: Lit) -> Option<Verdict<Vec<bool>>> {
    goal.as_constant()
        .map(|value| if value { Verdict::Witness(vec![false; aig.input_count()]) } else { Verdict::PROVED })
}
