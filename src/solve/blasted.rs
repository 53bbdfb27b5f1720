//! The methods on terms that work on their and-inverter graph, and the one that builds it for them.

use super::bits::{GraphGoal, Search};
use super::goal::WordGoal;
use super::{Verdict, algebra};
use crate::base::limits::Stop;
use crate::base::options::Engine;
use crate::base::schedule::{Method, Scheduler, Turn};
use crate::circuit::diagram;

/// Bit-blasting. It decides nothing, and the methods after it miss their turns until it has run.
pub struct Blast;

impl Method<WordGoal<'_>> for Blast {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        turn.budget.stage("blast");
        goal.edge = Some(goal.blaster.literal(goal.root, &turn.slice())?);
        Ok(Verdict::DOES_NOT_APPLY)
    }
}

pub struct Algebra;

impl Method<WordGoal<'_>> for Algebra {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let (edge, slice) = (goal.edge.ok_or(Stop::Work)?, turn.slice());
        if edge.as_constant().is_some() {
            turn.engine = Engine::Rewrite;
        }
        match algebra::solve(&goal.blaster.aig, edge, &slice) {
            // The sums take too much memory.
            Err(Stop::Work) if slice.work_left() > 0 => Ok(Verdict::DOES_NOT_APPLY),
            result => Ok(goal.lift(result?)),
        }
    }
}

/// One BDD, with the bits of the words interleaved.
pub struct Diagram;

impl Method<WordGoal<'_>> for Diagram {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let (edge, order) = (goal.edge.ok_or(Stop::Work)?, goal.blaster.interleaved_order());
        Ok(goal.lift(diagram::decide(&goal.blaster.aig, edge, &order, &turn.slice())?))
    }
}

/// The methods on graphs, with a scheduler of their own.
pub struct OnGraph {
    schedule: fn(&GraphGoal) -> Scheduler<GraphGoal>,
    search: Option<Search>,
}

impl OnGraph {
    pub fn new(schedule: fn(&GraphGoal) -> Scheduler<GraphGoal>) -> OnGraph {
        OnGraph { schedule, search: None }
    }
}

impl Method<WordGoal<'_>> for OnGraph {
    fn take_turn(&mut self, goal: &mut WordGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        let edge = goal.edge.ok_or(Stop::Work)?;
        let search = match &mut self.search {
            Some(started) => started,
            empty => empty.insert(Search::new(
                &goal.blaster.aig,
                edge,
                self.schedule,
                (goal.options.racer, goal.member.clone()),
                turn.budget,
            )?),
        };
        let result = search.run(&turn.slice());
        (turn.engine, goal.cnf_size) = (search.engine(), search.cnf_size());
        Ok(goal.lift(result?))
    }
}
