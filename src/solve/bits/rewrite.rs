//! Cut rewriting as a method. It runs once, when its share pays for the whole pass, and only shrinks the graph.

use super::goal::GraphGoal;
use crate::base::limits::Stop;
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::aig::{OPTIMISE_GATE_WORK, optimise};

pub struct CutRewriting;

impl Method<GraphGoal> for CutRewriting {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        if OPTIMISE_GATE_WORK * graph.nodes() >= turn.slice().work_left() {
            return Ok(Verdict::OUT_OF_WORK);
        }
        // If the budget ends meanwhile, the scheduler finds that out.
        if let Ok((aig, goal)) = optimise(&graph.case.aig, graph.case.goal, turn.budget)
            && aig.len() < graph.case.aig.gate_count(&[graph.case.goal]) * 3 / 4
        {
            graph.adopt(aig, goal, turn.share);
        }
        Ok(Verdict::DOES_NOT_APPLY)
    }
}
