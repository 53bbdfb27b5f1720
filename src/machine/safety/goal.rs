//! What the methods share.

use super::invariant::Invariant;
use super::system::Safety;
use crate::base::limits::{Budget, Stop};
use crate::base::options::SearchOptions;
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::machine::model::Step;
use crate::machine::oracle::Oracle;
use crate::machine::unrolling::Unrolling;
use crate::solve::bits;

/// The most steps that are unrolled.
const MAX_DEPTH: usize = 5000;

pub struct Goal {
    pub reduced: Safety,
    /// The same, in the form that methods with a SAT solver take.
    pub plain: Safety,
    /// The runs from the resets, which both bounded model checking and induction need.
    pub base: Deepening,
}

impl crate::base::schedule::Goal for Goal {
    type Witness = Found;
}

/// What a method hands in to be checked.
pub enum Found {
    /// Of these, only the free inputs and the first state count.
    Steps(Vec<Step>),
    Invariant(Invariant),
}

/// The search for a run whose first bad step is one later each time.
pub struct Deepening {
    unrolling: Unrolling,
    oracle: Oracle,
    /// All steps so far are allowed and not bad.
    so_far: Lit,
    /// The last step is the first bad one.
    open: Option<Lit>,
    /// How often that question has been cut off.
    attempts: u32,
    /// The inputs of the run that was last found.
    model: Vec<bool>,
    /// For how many lengths the question has been answered.
    pub depth: usize,
}

impl Deepening {
    pub fn new(safety: &Safety, is_from_reset: bool) -> Deepening {
        let unrolling = Unrolling::new(&safety.machine, is_from_reset);
        Deepening {
            unrolling,
            oracle: Oracle::default(),
            so_far: Lit::TRUE,
            open: None,
            attempts: 0,
            model: Vec::new(),
            depth: 0,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.depth > MAX_DEPTH || self.unrolling.is_too_large()
    }

    /// Whether there is such a run of the next length. A search that is cut off goes on at the next call.
    pub fn deepen(&mut self, Safety { machine, bad }: &Safety, budget: &Budget) -> Result<bool, Stop> {
        let goal = match self.open {
            Some(goal) => goal,
            None => {
                let edges = self.unrolling.push(machine, &[machine.constraint, *bad], budget)?;
                let allowed = self.unrolling.aig.and(self.so_far, edges[0]);
                self.so_far = self.unrolling.aig.and(allowed, !edges[1]);
                *self.open.insert(self.unrolling.aig.and(allowed, edges[1]))
            }
        };
        let aig = &self.unrolling.aig;
        self.attempts += 1;
        // A question that takes several turns may suit another method for graphs, as that of a multiplier does.
        let model = if self.attempts.is_multiple_of(3) {
            match bits::solve(aig, goal, &SearchOptions::default(), budget).verdict {
                Verdict::Unknown(_) => return Err(Stop::Work),
                verdict => verdict.witness(),
            }
        } else {
            self.oracle.ask(aig, &[goal], &[], budget)?.then(|| self.oracle.values(aig.inputs()))
        };
        (self.open, self.attempts, self.depth) = (None, 0, self.depth + 1);
        Ok(model.map(|model| self.model = model).is_some())
    }

    /// The run just found.
    pub fn run(&self) -> Found {
        Found::Steps(self.unrolling.steps(&self.model))
    }
}
