//! What the methods on terms search, and what they share.

use super::Verdict;
use super::features::Features;
use crate::base::limits::Stop;
use crate::base::options::SearchOptions;
use crate::base::schedule::{Goal, Method, Turn};
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::sat::exchange::Member;
use crate::term::{Assignment, Term, Terms};

pub struct WordGoal<'t> {
    pub terms: &'t Terms,
    /// One bit wide, with no quantifier.
    pub root: Term,
    pub features: Features,
    pub options: &'t SearchOptions,
    /// In a race on threads.
    pub member: Option<Member>,
    pub blaster: Blaster<'t>,
    /// The root's edge in the blaster's graph, once that is built.
    pub edge: Option<Lit>,
    /// What enumeration still needs to reach its end, if it applies.
    pub enumeration_work_left: Option<u64>,
    /// The variables and clauses of the latest encoding.
    pub cnf_size: Option<(usize, usize)>,
}

impl Goal for WordGoal<'_> {
    type Witness = Assignment;
}

impl<'t> WordGoal<'t> {
    pub fn new(terms: &'t Terms, root: Term, options: &'t SearchOptions) -> WordGoal<'t> {
        WordGoal {
            terms,
            root,
            features: Features::of(terms, root),
            options,
            member: None,
            blaster: Blaster::new(terms, options.two_level),
            edge: None,
            enumeration_work_left: None,
            cnf_size: None,
        }
    }

    /// A verdict on the graph as one on the terms.
    pub fn lift(&self, verdict: Verdict<Vec<bool>>) -> Verdict {
        verdict.map(|inputs| self.blaster.assignment(&inputs))
    }
}

/// A method that is built at its first turn, since most goals are decided before that.
pub struct Lazy<M> {
    /// `None` if the method does not apply.
    build: fn(&Terms, Term) -> Option<M>,
    built: Option<M>,
}

impl<M> Lazy<M> {
    pub fn new(build: fn(&Terms, Term) -> Option<M>) -> Lazy<M> {
        Lazy { build, built: None }
    }

    pub fn get(&mut self, goal: &WordGoal) -> Option<&mut M> {
        self.built = self.built.take().or_else(|| (self.build)(goal.terms, goal.root));
        self.built.as_mut()
    }
}

impl<'t, M: Method<WordGoal<'t>>> Method<WordGoal<'t>> for Lazy<M> {
    fn take_turn(&mut self, goal: &mut WordGoal<'t>, turn: &mut Turn) -> Result<Verdict, Stop> {
        self.get(goal).map_or(Ok(Verdict::DOES_NOT_APPLY), |method| method.take_turn(goal, turn))
    }
}
