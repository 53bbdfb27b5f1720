//! Deciding an edge of a graph, or a list of clauses. Every witness is evaluated before it is returned.

mod certify;
mod cofactor;
mod exhaust;
mod goal;
mod rewrite;
mod sat;
mod search;
mod simulate;
mod sweep;
#[cfg(test)]
mod tests;

pub(super) use exhaust::Exhaustion;
pub(super) use goal::{GraphGoal, TURNS_IN_SIGHT};
pub(super) use rewrite::CutRewriting;
pub(super) use sat::{RestartedVarisat, ResumedCdcl};
pub(super) use search::Search;
pub(super) use simulate::RandomPatterns;
pub(super) use sweep::Sweeping;
pub use sweep::{Prover, merge_equal_nodes};

use super::race::race;
use super::{Solved, table};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Engine, SearchOptions};
use crate::base::source::{Error, ErrorKind};
use crate::base::verdict::{Evidence, Verdict};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::cnf::{self, Cnf};
use crate::circuit::diagram;
use crate::sat::exchange::Member;
use crate::sat::{Solver, Varisat};
use exhaust::Exhaust;
use goal::decide_constant;
use sat::OwnSolver;
use simulate::simulate;
use sweep::sweep_until_decided;

/// Searches for inputs that make the goal true.
pub fn solve(aig: &Aig, goal: Lit, options: &SearchOptions, budget: &Budget) -> Solved<Vec<bool>> {
    let mut solved = Solved::by(options.engine, Verdict::OUT_OF_WORK);
    solved.ands = Some(aig.gate_count(&[goal]));
    let verdict = decide(aig, goal, options, &mut solved, budget);
    let holds = |inputs: &[bool]| aig.evaluate(goal, inputs);
    confirm(solved, verdict, options, holds, || certify::refute_graph(aig, goal, options, budget))
}

/// Proves what another engine found: that no input makes the goal true.
pub fn prove(aig: &Aig, goal: Lit, options: &SearchOptions, budget: &Budget) -> Solved<Vec<bool>> {
    let solved =
        Solved { ands: Some(aig.gate_count(&[goal])), ..Solved::by(Engine::Sat, Verdict::OUT_OF_WORK) };
    confirm(
        solved,
        Ok(Verdict::PROVED),
        options,
        |_| false,
        || certify::refute_graph(aig, goal, options, budget),
    )
}

/// Searches for a model. Its first value is that of variable 1.
pub fn solve_clauses(cnf: &Cnf, options: &SearchOptions, budget: &Budget) -> Solved<Vec<bool>> {
    let mut solved = Solved::by(Engine::Sat, Verdict::OUT_OF_WORK);
    solved.cnf = Some(cnf.size());
    let verdict = if options.solver.is_some() || options.engine == Engine::Sat {
        Ok(with_complete_solver(cnf, options, budget))
    } else if options.engine.leaves_choice() {
        Ok(race(options, budget, |options, member, budget| {
            Solved::by(Engine::Sat, with_own_solver(cnf, options, member, budget))
        })
        .verdict)
    } else {
        solved.engine = options.engine;
        let graph = cnf.to_graph(options.two_level, budget).map_err(Error::from);
        graph.and_then(|(aig, goal)| decide(&aig, goal, options, &mut solved, budget))
    };
    let holds = |model: &[bool]| cnf.is_satisfied_by(model);
    confirm(solved, verdict, options, holds, || certify::refute_clauses(cnf, options, budget))
}

/// Runs the engine that the options name, and notes in `solved` what it did.
fn decide(
    aig: &Aig,
    goal: Lit,
    options: &SearchOptions,
    solved: &mut Solved<Vec<bool>>,
    budget: &Budget,
) -> Result<Verdict<Vec<bool>>, Error> {
    if options.solver.is_some() || options.engine == Engine::Sat {
        let encoding = if options.engine == Engine::Sat {
            cnf::tseitin_within(aig, &[goal], budget)?
        } else {
            cnf::compact(aig, goal, budget)?
        };
        (solved.engine, solved.cnf) = (Engine::Sat, Some(encoding.cnf.size()));
        return Ok(
            with_complete_solver(&encoding.cnf, options, budget).map(|model| encoding.witness(aig, &model))
        );
    }
    let verdict = match options.engine {
        engine if engine.leaves_choice() => {
            let found =
                race(options, budget, |options, member, budget| search(aig, goal, options, member, budget));
            (solved.engine, solved.cnf) = (found.engine, found.cnf);
            Ok(found.verdict)
        }
        Engine::Simulate => simulate(aig, goal, table::BLOCKS_ALONE, budget),
        Engine::Exhaust => Exhaust::new(aig, goal, budget)?.run(budget),
        Engine::Sweep => sweep_until_decided(aig, goal, budget),
        Engine::Bdd | Engine::Bed | Engine::Bedsat | Engine::Stalmarck
            if !Feature::DiagramEngines.is_built() =>
        {
            return Err(Error::needs_extended());
        }
        Engine::Bdd => diagram::by_bdd(aig, goal, &[], budget),
        Engine::Bed => diagram::by_bed(aig, goal, &[], budget),
        Engine::Bedsat => diagram::by_bedsat(aig, goal, budget),
        Engine::Stalmarck => diagram::by_stalmarck(aig, goal, budget).map(|(verdict, hardness)| {
            solved.hardness = verdict.is_proved().then_some(hardness);
            verdict
        }),
        _ => decide_constant(aig, goal).map_or(Ok(Verdict::DOES_NOT_APPLY), Ok),
    };
    Ok(verdict?)
}

/// The user's solver, or else Varisat.
fn with_complete_solver(cnf: &Cnf, options: &SearchOptions, budget: &Budget) -> Verdict<Vec<bool>> {
    budget.stage("sat");
    match &options.solver {
        #[cfg(feature = "cli")]
        Some(command) => crate::sat::External::new(command).decide(cnf, budget),
        _ => Varisat::default().decide(cnf, budget),
    }
}

fn with_own_solver(
    cnf: &Cnf,
    options: &SearchOptions,
    member: Option<Member>,
    budget: &Budget,
) -> Verdict<Vec<bool>> {
    budget.stage("sat");
    let solver = OwnSolver::new(cnf, table::style(options.racer), member.as_ref(), budget);
    solver.map(|mut solver| solver.solve(budget)).into()
}

fn search(
    aig: &Aig,
    goal: Lit,
    options: &SearchOptions,
    member: Option<Member>,
    budget: &Budget,
) -> Solved<Vec<bool>> {
    match Search::new(aig, goal, table::on_graph, (options.racer, member), budget) {
        Ok(mut search) => {
            let verdict = search.run(budget).into();
            Solved { cnf: search.cnf_size(), ..Solved::by(search.engine(), verdict) }
        }
        Err(stop) => Solved::by(options.engine, Verdict::Unknown(stop.into())),
    }
}

/// Evaluates a witness, or proves a refutation if the options ask for that.
fn confirm(
    mut solved: Solved<Vec<bool>>,
    verdict: Result<Verdict<Vec<bool>>, Error>,
    options: &SearchOptions,
    holds: impl FnOnce(&[bool]) -> bool,
    prove: impl FnOnce() -> Result<Evidence, Error>,
) -> Solved<Vec<bool>> {
    solved.verdict = match verdict.into() {
        Verdict::Witness(values) if !holds(&values) => {
            Verdict::Unknown(Error::internal(format!("`{}` gave a false witness", solved.engine)).into())
        }
        Verdict::Proved(_) if options.wants_proof() && !Feature::ProofChecking.is_built() => {
            Verdict::Unknown(Error::needs_extended().into())
        }
        Verdict::Proved(_) if options.wants_proof() => match prove() {
            Ok(evidence) => Verdict::Proved(evidence),
            Err(error) if error.kind == ErrorKind::Timeout => Verdict::Unknown(
                Error { message: "timeout while proving that there is no witness".into(), ..error }.into(),
            ),
            Err(error) => Verdict::Unknown(error.into()),
        },
        verdict => verdict,
    };
    solved
}
