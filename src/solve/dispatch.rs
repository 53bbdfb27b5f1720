//! Sends a goal to the engine that the options name.

use super::goal::WordGoal;
use super::incremental::{Incremental, NextGoal};
use super::{Solved, Verdict, algebra, bits, portfolio, quantified, table};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::circuit::aig::Lit;
use crate::circuit::blast::Blaster;
use crate::circuit::diagram;
use crate::term::rewrite::reduce;
use crate::term::{Op, Term, Terms};

/// Searches for values of the variables that make the one-bit `goal` true. A witness has been evaluated.
pub fn solve(terms: &Terms, goal: Term, options: &SearchOptions, budget: &Budget) -> Solved {
    if has_quantifier(terms, &[goal]) {
        if !Feature::Quantifiers.is_built() {
            return Solved::by(options.engine, Verdict::Unknown(Error::needs_extended().into()));
        }
        return Solved { is_uncertifiable: true, ..quantified::solve(terms, goal, options, solve, budget) };
    }
    // A proof covers clauses alone, so it must start from the graph with no word-level step before it.
    let with_proof = |solved: Solved| match solved.verdict {
        Verdict::Proved(_) if options.wants_proof() => {
            with_plain_graph(terms, goal, options, budget, |blaster, goal| {
                bits::prove(&blaster.aig, goal, options, budget)
            })
        }
        _ => solved,
    };
    let mut solved = match options.engine {
        _ if options.solver.is_some() => on_plain_graph(terms, goal, options, budget),
        engine if engine.leaves_choice() => with_proof(portfolio::solve(terms, goal, options, budget)),
        engine => match on_words(terms, goal, options, budget) {
            Some(verdict) => with_proof(Solved::by(engine, verdict)),
            None => on_plain_graph(terms, goal, options, budget),
        },
    };
    if matches!(&solved.verdict, Verdict::Witness(witness) if !terms.holds(goal, witness)) {
        solved.verdict =
            Verdict::Unknown(Error::internal(format!("`{}` gave a false witness", solved.engine)).into());
    }
    solved
}

fn has_quantifier(terms: &Terms, roots: &[Term]) -> bool {
    terms.cone(roots).iter().any(|&term| matches!(terms.op(term), Op::Exists(..)))
}

/// Searches the conjunction of the parts, as the next goal of a series. `afresh` searches it with nothing kept.
pub fn solve_next(
    kept: &mut Incremental,
    (terms, parts): (&Terms, &[Term]),
    options: &SearchOptions,
    afresh: &dyn Fn(&Budget) -> Solved,
    budget: &Budget,
) -> Solved {
    let is_first = !std::mem::replace(&mut kept.has_begun, true);
    if is_first
        || !options.engine.leaves_choice()
        || options.needs_plain_circuit()
        || has_quantifier(terms, parts)
    {
        return afresh(budget);
    }
    let mut goal = NextGoal { kept, terms, parts, two_level: options.two_level, afresh, solved: None };
    let verdict: Verdict = table::on_series().run(&mut goal, budget).into();
    goal.kept.leads = goal.solved.is_none();
    let is_model =
        |witness| terms.evaluate(parts, witness).is_some_and(|truths| truths.iter().all(Word::is_one));
    match (goal.solved, &verdict) {
        (Some(solved), _) => solved,
        (_, Verdict::Witness(witness)) if !is_model(witness) => {
            Solved::by(Engine::Sat, Verdict::Unknown(Error::internal("`sat` gave a false witness").into()))
        }
        _ => Solved::by(Engine::Sat, verdict),
    }
}

/// `None` if this engine works on the graph, or leaves this goal to its twin there.
fn on_words(terms: &Terms, goal: Term, options: &SearchOptions, budget: &Budget) -> Option<Verdict> {
    budget.stage(&options.engine.to_string());
    if options.engine == Engine::Rewrite {
        let verdict = reduce(terms, goal, budget).map(|reduced| match reduced.goal {
            Term::TRUE => Verdict::Witness(reduced.definitions.complete(&reduced.terms, Default::default())),
            Term::FALSE => Verdict::PROVED,
            _ => Verdict::DOES_NOT_APPLY,
        });
        return Some(verdict.into());
    }
    let has_twin = matches!(options.engine, Engine::Simulate | Engine::Exhaust);
    let verdict =
        table::on_words(0).run_alone(options.engine, &mut WordGoal::new(terms, goal, options), budget)?;
    (!has_twin || verdict != Verdict::DOES_NOT_APPLY).then_some(verdict)
}

/// It makes the proof too, if the options ask for one.
fn on_plain_graph(terms: &Terms, goal: Term, options: &SearchOptions, budget: &Budget) -> Solved {
    with_plain_graph(terms, goal, options, budget, |blaster, goal| {
        let (aig, widths) = (&blaster.aig, blaster.input_widths());
        let found = match options.engine {
            _ if options.solver.is_some() => return bits::solve(aig, goal, options, budget),
            Engine::Algebra => algebra::solve(aig, goal, budget),
            Engine::Bdd if Feature::DiagramEngines.is_built() => diagram::by_bdd(aig, goal, &widths, budget),
            Engine::Bed if Feature::DiagramEngines.is_built() => diagram::by_bed(aig, goal, &widths, budget),
            _ => return bits::solve(aig, goal, options, budget),
        };
        match found.into() {
            Verdict::Proved(_) if options.wants_proof() => bits::prove(aig, goal, options, budget),
            verdict => Solved { ands: Some(aig.gate_count(&[goal])), ..Solved::by(options.engine, verdict) },
        }
    })
}

fn with_plain_graph(
    terms: &Terms,
    goal: Term,
    options: &SearchOptions,
    budget: &Budget,
    decide: impl FnOnce(&Blaster, Lit) -> Solved<Vec<bool>>,
) -> Solved {
    let mut blaster = Blaster::new(terms, options.two_level);
    budget.stage("blast");
    match blaster.literal(goal, budget) {
        Ok(goal) => decide(&blaster, goal).map(|inputs| blaster.assignment(&inputs)),
        Err(stop) => Solved::by(options.engine, Verdict::Unknown(stop.into())),
    }
}
