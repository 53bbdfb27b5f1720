//! Goals with quantifiers. Instantiation by constants, instantiation by terms and diagrams take
//! turns, with more work each round.

mod circuit;
mod instance;
mod refine;
mod scope;
#[cfg(test)]
mod tests;

pub use circuit::Circuit;
pub use scope::evaluate;

use super::{Settings, Solved, Verdict};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::source::{Error, ErrorKind};
use crate::circuit::diagram;
use crate::term::{Term, Terms};
use refine::{Instances, Refinement};

const FIRST_ROUND_WORK: u64 = 10_000_000;

/// Searches for values of the free variables that make the one-bit `goal` true.
pub fn solve(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Solved {
    take_turns(terms, goal, settings, budget)
        .unwrap_or_else(|error| Solved::by(settings.engine, Verdict::Unknown(error.into())))
}

fn take_turns(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Result<Solved, Error> {
    scope::check_depth(terms, goal)?;
    let by_diagram =
        |slice: &Budget| search_diagram(terms, goal, slice).map(|verdict| Solved::by(Engine::Bdd, verdict));
    if matches!(settings.engine, Engine::Bdd | Engine::Bed) {
        return by_diagram(budget);
    }
    // A proof about the instances would not be one about the goal.
    let settings = Settings { certify: false, proof: None, ..settings.clone() };
    let mut refinements =
        [Instances::Constants, Instances::Terms].map(|kind| Refinement::new(terms, goal, kind));
    let mut has_diagram = settings.engine == Engine::Auto;
    let mut work = FIRST_ROUND_WORK;
    loop {
        for (refinement, share) in refinements.iter_mut().zip([work, work / 2]) {
            let slice = budget.slice(share);
            match refinement.run(&settings, &slice) {
                Err(error)
                    if error.kind == ErrorKind::Work
                        && (settings.engine == Engine::Auto || slice.work_left() == 0) => {}
                result => return result,
            }
        }
        if has_diagram {
            let slice = budget.slice(work / 2);
            match by_diagram(&slice) {
                Err(_) => has_diagram = slice.work_left() == 0,
                result => return result,
            }
        }
        budget.spend(work / 16)?;
        work = work.checked_mul(4).ok_or(Stop::Work)?;
    }
}

fn search_diagram(terms: &Terms, goal: Term, budget: &Budget) -> Result<Verdict, Error> {
    let circuit = Circuit::new(terms, &[], &[goal], budget)?;
    Ok(diagram::race(circuit.orders(budget)?, budget, |order, slice| {
        let (bdd, roots) = circuit.diagrams(order, slice)?;
        Ok(bdd.satisfy(roots[0], order).map(|bits| circuit.assignment(&bits)))
    })?)
}
