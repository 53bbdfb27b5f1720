//! The plain check of a proof by induction. It knows nothing of how the invariants were found.

use super::clauses::{Goal, System};
use super::refute::{refute, refute_with_care};
use crate::base::limits::Budget;
use crate::solve::Verdict;
use crate::term::rewrite::conjuncts;
use crate::term::{Assignment, Term};

const WORK_FOR_SMALL_VALUES: u64 = 20_000_000;

/// Proves that each invariant holds on entry and is kept by a round, and that under them no goal is reached.
pub fn check(system: &mut System, invariants: &[Term], budget: &Budget) -> Verdict {
    let mut failures: Vec<_> =
        system.goals.iter().map(|goal| (goal.reached, goal.when, goal.sites)).collect();
    let obligations: Vec<_> =
        system.obligations().map(|(at, site)| (at, site.predicate, site.reached)).collect();
    for (at, predicate, reached) in obligations {
        let holds = system.at(at, invariants[predicate]);
        // One search for each conjunct is far easier than one for all.
        for (conjunct, truth) in conjuncts(&system.terms, holds) {
            let fails = if truth { system.terms.not(conjunct) } else { conjunct };
            failures.push((reached, fails, at));
        }
    }
    for (reached, failure, sites) in failures {
        let premise = system.assuming(invariants, sites, reached);
        match refute(&mut system.terms, premise, failure, budget) {
            Verdict::Proved(_) => {}
            other => return other,
        }
    }
    Verdict::PROVED
}

/// The first goal that is reached if nothing is known at the cuts, and on which values: small ones, if there are such.
pub fn unaided_failure(system: &mut System, budget: &Budget) -> Verdict<(usize, Assignment)> {
    for at in 0..system.goals.len() {
        let (terms, Goal { reached, when, .. }) = (&mut system.terms, system.goals[at]);
        let any = match refute_with_care(terms, reached, when, budget) {
            Verdict::Proved(_) => continue,
            Verdict::Witness(any) => any,
            Verdict::Unknown(reason) => return Verdict::Unknown(reason),
        };
        let wide: Vec<Term> =
            terms.variables().iter().copied().filter(|&variable| terms.width(variable) > 8).collect();
        let small = [[0, 8], [-100, 100]].into_iter().find_map(|[least, greatest]| {
            let narrowed = wide.iter().fold(reached, |goal, &variable| {
                let ends = [least, greatest].map(|end| terms.number(terms.width(variable), end));
                let is_within =
                    [goal, terms.at_most(ends[0], variable, true), terms.at_most(variable, ends[1], true)];
                terms.all(is_within)
            });
            let Verdict::Witness(small) = refute(terms, narrowed, when, &budget.slice(WORK_FOR_SMALL_VALUES))
            else {
                return None;
            };
            Some(small)
        });
        return Verdict::Witness((at, small.unwrap_or(any)));
    }
    Verdict::PROVED
}
