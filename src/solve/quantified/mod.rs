//! Goals with quantifiers. Instantiation by constants, instantiation by terms and diagrams take turns.

mod circuit;
mod diagram;
mod evaluate;
mod goal;
mod instance;
mod refine;
mod scope;
#[cfg(test)]
mod tests;

pub use circuit::Circuit;
pub(super) use diagram::Elimination;
pub use evaluate::evaluate;
pub(super) use goal::QuantifiedGoal;
pub(super) use refine::{Instances, Refinement};

use super::{Solved, Verdict, table};
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::term::{Term, Terms};
use diagram::search_diagram;
use goal::Subsolver;

/// Searches for values of the free variables that make the one-bit `root` true.
pub(super) fn solve(
    terms: &Terms,
    root: Term,
    options: &SearchOptions,
    subsolver: Subsolver,
    budget: &Budget,
) -> Solved {
    let mut goal = QuantifiedGoal::new(terms, root, options, subsolver);
    let (verdict, engine) = match scope::check_depth(terms, root) {
        Err(error) => (Verdict::Unknown(error.into()), options.engine),
        Ok(()) if matches!(options.engine, Engine::Bdd | Engine::Bed) => {
            (search_diagram(terms, root, budget).into(), Engine::Bdd)
        }
        Ok(()) => {
            let mut scheduler = table::on_quantifiers(&goal);
            (scheduler.run(&mut goal, budget).into(), scheduler.engine)
        }
    };
    let engine = if matches!(verdict, Verdict::Unknown(_)) { options.engine } else { engine };
    Solved { ands: goal.ands, cnf: goal.cnf_size, ..Solved::by(engine, verdict) }
}
