//! Quantifier elimination in a BDD.

use super::circuit::Circuit;
use super::goal::QuantifiedGoal;
use crate::base::limits::{Budget, Stop};
use crate::base::options::Engine;
use crate::base::schedule::{Method, Turn};
use crate::circuit::diagram;
use crate::solve::Verdict;
use crate::term::{Term, Terms};

pub struct Elimination;

impl Method<QuantifiedGoal<'_>> for Elimination {
    fn take_turn(&mut self, goal: &mut QuantifiedGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        if goal.options.engine != Engine::Auto {
            return Ok(Verdict::DOES_NOT_APPLY);
        }
        let slice = turn.slice();
        // A stop with work left means that the graph or the diagram is too large.
        let stopped = |_| if slice.work_left() == 0 { Verdict::OUT_OF_WORK } else { Verdict::DOES_NOT_APPLY };
        Ok(search_diagram(goal.terms, goal.root, &slice).unwrap_or_else(stopped))
    }
}

pub fn search_diagram(terms: &Terms, goal: Term, budget: &Budget) -> Result<Verdict, Stop> {
    let circuit = Circuit::new(terms, &[], &[goal], budget)?;
    diagram::race(circuit.orders(budget)?, budget, |order, slice| {
        let (bdd, roots) = circuit.diagrams(order, slice)?;
        Ok(bdd.satisfy(roots[0], order).map(|bits| circuit.assignment(&bits)))
    })
}
