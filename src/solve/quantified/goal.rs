//! What the methods on quantifiers search, and what they share.

use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::schedule::Goal;
use crate::solve::Solved;
use crate::term::{Assignment, Term, Terms};

/// Decides a goal that has fewer levels of quantifiers.
pub type Subsolver = fn(&Terms, Term, &SearchOptions, &Budget) -> Solved;

pub struct QuantifiedGoal<'t> {
    pub terms: &'t Terms,
    pub root: Term,
    pub options: SearchOptions,
    pub subsolver: Subsolver,
    /// The one engine that the user named cannot decide an instance, so the search is over.
    pub engine_gave_up: bool,
    /// The gates and the encoding of the instance that decided the goal.
    pub ands: Option<usize>,
    pub cnf_size: Option<(usize, usize)>,
}

impl Goal for QuantifiedGoal<'_> {
    type Witness = Assignment;
}

impl<'t> QuantifiedGoal<'t> {
    pub fn new(
        terms: &'t Terms,
        root: Term,
        options: &SearchOptions,
        subsolver: Subsolver,
    ) -> QuantifiedGoal<'t> {
        // A proof about the instances would not be one about the goal.
        let options = SearchOptions { certify: false, proof: None, ..options.clone() };
        QuantifiedGoal { terms, root, options, subsolver, engine_gave_up: false, ands: None, cnf_size: None }
    }

    pub fn solve_instance(&self, terms: &Terms, instance: Term, budget: &Budget) -> Solved {
        (self.subsolver)(terms, instance, &self.options, budget)
    }
}
