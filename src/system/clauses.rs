//! A cut program, and what must be shown of it.

use crate::term::horn::{Horn, Role, Site};
use crate::term::rewrite::conjuncts;
use crate::term::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// One way in which a run can keep the answer from being a proof.
#[derive(Clone, Copy)]
pub struct Goal {
    pub reached: Term,
    /// The part of that which is its own, and not that of the events before it.
    pub when: Term,
    /// How many sites come before it.
    pub sites: usize,
    /// Else the run is only undecided.
    pub is_witness: bool,
}

pub struct System {
    pub terms: Terms,
    pub horn: Horn,
    pub goals: Vec<Goal>,
}

impl System {
    /// The sites at which a predicate must hold, with their positions.
    pub(super) fn obligations(&self) -> impl Iterator<Item = (usize, &Site)> {
        self.horn.sites.iter().enumerate().filter(|(_, site)| site.role != Role::Premise)
    }

    /// The premises among the first so many sites, with their positions.
    pub(super) fn premises(&self, sites: usize) -> impl Iterator<Item = (usize, &Site)> {
        self.horn.sites[..sites].iter().enumerate().filter(|(_, site)| site.role == Role::Premise)
    }

    /// A term over the parameters of a site's predicate, for the site's arguments.
    pub(super) fn at(&mut self, site: usize, term: Term) -> Term {
        let Site { predicate, arguments, .. } = &self.horn.sites[site];
        let parameters = self.horn.predicates[*predicate].parameters.iter().map(|parameter| parameter.term);
        let replacements: FxHashMap<Term, Term> = parameters.zip(arguments.iter().copied()).collect();
        self.terms.substitute(&[term], &replacements)[0]
    }

    /// The condition, and that these invariants, one for each predicate, hold at the premises among the first sites.
    pub(super) fn assuming(&mut self, invariants: &[Term], sites: usize, condition: Term) -> Term {
        let required: FxHashSet<_> = conjuncts(&self.terms, condition).into_iter().collect();
        let premises: Vec<_> =
            self.premises(sites).map(|(at, site)| (at, site.predicate, site.reached)).collect();
        premises.into_iter().fold(condition, |earlier, (at, predicate, reached)| {
            let holds = self.at(at, invariants[predicate]);
            let is_passed =
                conjuncts(&self.terms, reached).iter().all(|conjunct| required.contains(conjunct));
            let assumed = if is_passed { holds } else { self.terms.implies(reached, holds) };
            self.terms.and(earlier, assumed)
        })
    }

    /// All that the runs and the goals depend on.
    pub(super) fn roots(&self) -> Vec<Term> {
        let of_sites = self.horn.sites.iter().flat_map(|site| site.arguments.iter().chain([&site.reached]));
        of_sites.copied().chain(self.goals.iter().map(|goal| goal.reached)).collect()
    }
}
