//! The SAT solvers as methods on a graph.

use super::goal::GraphGoal;
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::{Method, Turn};
use crate::base::verdict::Verdict;
use crate::circuit::cnf::{Cnf, Encoding, compact, tseitin_within};
use crate::sat::exchange::{Member, Trader};
use crate::sat::{Cdcl, Solver, Style, Varisat};

/// Our own solver on one formula. In a race it trades clauses.
pub struct OwnSolver(Cdcl, Option<Trader>);

impl OwnSolver {
    pub fn new(
        formula: &Cnf,
        style: Style,
        member: Option<&Member>,
        budget: &Budget,
    ) -> Result<OwnSolver, Stop> {
        let mut solver = Cdcl::for_one_formula(style);
        solver.add_formula(formula, budget)?;
        Ok(OwnSolver(solver, member.map(|member| member.trade_on(formula))))
    }

    pub fn solve(&mut self, budget: &Budget) -> Verdict<Vec<bool>> {
        match self {
            OwnSolver(solver, Some(trader)) => trader.solve(solver, budget),
            OwnSolver(solver, None) => solver.solve(&[], budget),
        }
    }
}

/// It goes on from turn to turn for as long as the graph's version stays.
pub struct ResumedCdcl(Option<(u32, Encoding, OwnSolver)>, Style);

impl ResumedCdcl {
    pub fn new(style: Style) -> ResumedCdcl {
        ResumedCdcl(None, style)
    }
}

impl Method<GraphGoal> for ResumedCdcl {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        self.0.take_if(|(version, ..)| *version != graph.version);
        let (_, encoding, solver) = match &mut self.0 {
            Some(started) => started,
            empty => {
                let encoding = compact(&graph.case.aig, graph.case.goal, turn.budget)?;
                let solver = OwnSolver::new(&encoding.cnf, self.1, graph.member.as_ref(), turn.budget)?;
                graph.cnf_size = Some(encoding.cnf.size());
                empty.insert((graph.version, encoding, solver))
            }
        };
        Ok(solver.solve(&turn.slice()).map(|model| encoding.witness(&graph.case.aig, &model)))
    }
}

/// Varisat cannot be resumed, so it gets a fresh start now and then, each much longer than the last.
/// It takes the plain encoding, whose extra variables sometimes allow a shorter proof.
pub struct RestartedVarisat {
    growth: u64,
    next_start: u64,
}

impl RestartedVarisat {
    /// It starts again whenever turns have grown by this factor.
    pub fn every(growth: u64) -> RestartedVarisat {
        RestartedVarisat { growth, next_start: 0 }
    }
}

impl Method<GraphGoal> for RestartedVarisat {
    fn take_turn(&mut self, graph: &mut GraphGoal, turn: &mut Turn) -> Result<Verdict<Vec<bool>>, Stop> {
        if turn.length < self.next_start {
            return Ok(Verdict::OUT_OF_WORK);
        }
        self.next_start = self.growth * turn.length;
        let encoding = tseitin_within(&graph.case.aig, &[graph.case.goal], turn.budget)?;
        let verdict = Varisat::default().decide(&encoding.cnf, &turn.slice());
        if !matches!(verdict, Verdict::Unknown(_)) {
            graph.cnf_size = Some(encoding.cnf.size());
        }
        Ok(verdict.map(|model| encoding.witness(&graph.case.aig, &model)))
    }
}
