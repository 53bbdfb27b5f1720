//! Sends a goal to the engine that the settings name.

use super::goal::WordGoal;
use super::{Settings, Solved, Verdict, algebra, bits, portfolio, quantified, table};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Engine;
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::circuit::diagram;
use crate::term::rewrite::reduce;
use crate::term::{Op, Term, Terms};

/// Searches for values of the variables that make the one-bit `goal` true. A witness has been evaluated.
pub fn solve(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Solved {
    if terms.cone(&[goal]).iter().any(|&term| matches!(terms.op(term), Op::Exists(..))) {
        if !Feature::Quantifiers.is_built() {
            return Solved::by(settings.engine, Verdict::Unknown(Error::needs_extended().into()));
        }
        return Solved { is_uncertifiable: true, ..quantified::solve(terms, goal, settings, solve, budget) };
    }
    let mut solved = match settings.engine {
        _ if settings.solver.is_some() => on_plain_graph(terms, goal, settings, budget),
        Engine::Auto => portfolio::solve(terms, goal, settings, budget),
        engine => match on_words(terms, goal, settings, budget) {
            Some(verdict) => Solved::by(engine, verdict),
            None => on_plain_graph(terms, goal, settings, budget),
        },
    };
    // A proof covers clauses alone, so it must start from the graph with no word-level step before it.
    if solved.verdict == Verdict::PROVED && settings.wants_proof() && settings.solver.is_none() {
        solved = with_plain_graph(terms, goal, settings, budget, |blaster, goal| {
            bits::prove(&blaster.aig, goal, settings, budget)
        });
    }
    if matches!(&solved.verdict, Verdict::Witness(witness) if !terms.holds(goal, witness)) {
        solved.verdict =
            Verdict::Unknown(Error::internal(format!("`{}` gave a false witness", solved.engine)).into());
    }
    solved
}

/// `None` if this engine works on the graph, or leaves this goal to its twin there.
fn on_words(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Option<Verdict> {
    budget.stage(&settings.engine.to_string());
    if settings.engine == Engine::Rewrite {
        let verdict = reduce(terms, goal, budget).map(|reduced| match reduced.goal {
            Term::TRUE => Verdict::Witness(reduced.definitions.complete(&reduced.terms, Default::default())),
            Term::FALSE => Verdict::PROVED,
            _ => Verdict::DOES_NOT_APPLY,
        });
        return Some(verdict.into());
    }
    let has_twin = matches!(settings.engine, Engine::Simulate | Engine::Exhaust);
    let verdict =
        table::on_words().run_alone(settings.engine, &mut WordGoal::new(terms, goal, settings), budget)?;
    (!has_twin || verdict != Verdict::DOES_NOT_APPLY).then_some(verdict)
}

fn on_plain_graph(terms: &Terms, goal: Term, settings: &Settings, budget: &Budget) -> Solved {
    with_plain_graph(terms, goal, settings, budget, |blaster, goal| {
        let (aig, widths) = (&blaster.aig, blaster.input_widths());
        let found = match settings.engine {
            _ if settings.solver.is_some() => return bits::solve(aig, goal, settings, budget),
            Engine::Algebra => algebra::solve(aig, goal, budget),
            Engine::Bdd if Feature::DiagramEngines.is_built() => diagram::by_bdd(aig, goal, &widths, budget),
            Engine::Bed if Feature::DiagramEngines.is_built() => diagram::by_bed(aig, goal, &widths, budget),
            _ => return bits::solve(aig, goal, settings, budget),
        };
        Solved { ands: Some(aig.gate_count(&[goal])), ..Solved::by(settings.engine, found.into()) }
    })
}

fn with_plain_graph(
    terms: &Terms,
    goal: Term,
    settings: &Settings,
    budget: &Budget,
    decide: impl FnOnce(&Blaster, Lit) -> Solved<Vec<bool>>,
) -> Solved {
    let mut blaster = Blaster::new(terms, settings.two_level);
    budget.stage("blast");
    match blaster.literal(goal, budget) {
        Ok(goal) => decide(&blaster, goal).map(|inputs| blaster.assignment(&inputs)),
        Err(stop) => Solved::by(settings.engine, Verdict::Unknown(stop.into())),
    }
}
