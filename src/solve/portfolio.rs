//! The default engine: edge values, then rewriting, then all methods in turns.

use super::goal::WordGoal;
use super::race::race;
use super::words::{Simulation, try_edge_values};
use super::{Solved, Verdict, table};
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Engine, SearchOptions};
use crate::term::rewrite::{Reduced, reduce};
use crate::term::{Assignment, Term, Terms};

pub fn solve(terms: &Terms, goal: Term, options: &SearchOptions, budget: &Budget) -> Solved {
    // Most false claims fail on an edge value, which costs less to try than anything else.
    let simulated = match Simulation::new(terms, goal) {
        Some(mut simulation) => simulation.run(terms, &budget.slice(0)),
        None => try_edge_values(terms, goal, budget).map(Verdict::Witness),
    };
    match simulated {
        Err(Stop::Work) => budget.stage("rewrite"),
        found => return Solved::by(Engine::Simulate, found.into()),
    }
    let Reduced { terms, goal, definitions } = match reduce(terms, goal, budget) {
        Ok(reduced) => reduced,
        Err(stop) => return Solved::by(Engine::Rewrite, Verdict::Unknown(stop.into())),
    };
    let solved = match goal {
        Term::FALSE => Solved::by(Engine::Rewrite, Verdict::PROVED),
        Term::TRUE => Solved::by(Engine::Rewrite, Verdict::Witness(Assignment::default())),
        _ => race(options, budget, |options, member, budget| {
            table::search_words(WordGoal { member, ..WordGoal::new(&terms, goal, options) }, budget)
        }),
    };
    solved.map(|witness| definitions.complete(&terms, witness))
}
