//! The search for a witness of one entry, and for the inputs that keep its absence from being a proof.

use super::polish::polish;
use super::undecided;
use crate::c::Program;
use crate::query::check::Formula;

use crate::base::limits::Budget;
use crate::base::options::{Engine, Options};
use crate::base::source::{Error, ErrorKind, Source};
use crate::exec::symbolic::{Bounds, Cause, Widths};
use crate::query::check::replay::Replay;
use crate::report::{Report, Undecided};
use crate::solve::{self, Settings, Verdict};
use crate::term::{Assignment, Term};
use std::rc::Rc;

const WORK_FOR_SHORT_RUNS: u64 = 300_000_000;
const WORK_FOR_AN_OPEN_LOOP: u64 = 1_000_000_000;
/// With no deadline, the search for a witness when it is known that there can be no proof.
const WORK_WITHOUT_HOPE_OF_PROOF: u64 = 10_000_000_000;
/// The rounds of a loop such as `while (1)` on a second try. Its condition is constant, so `unroll` does not bind it.
const ROUNDS_OF_AN_OPEN_LOOP: u32 = 1100;

pub struct Task<'a> {
    pub program: Rc<Program>,
    pub source: &'a Source<'a>,
    pub options: &'a Options,
}

pub enum Finding {
    Witness(Box<Replay>),
    /// With what was certified.
    Proof(Option<String>),
    Unknown {
        reason: String,
        input: Option<Undecided>,
    },
}

/// How the last search went.
#[derive(Default)]
pub struct Effort {
    pub engine: Option<Engine>,
    pub ands: Option<usize>,
    pub cnf: Option<(usize, usize)>,
    certificate: Option<String>,
    is_uncertifiable: bool,
}

pub struct Decision<'a> {
    pub formula: Formula<'a>,
    pub finding: Finding,
    pub effort: Effort,
}

impl<'a> Task<'a> {
    pub fn decide(&self, entry: usize, budget: &Budget) -> Result<Decision<'a>, Error> {
        let decision = self.decide_at(entry, Widths::Narrow, budget)?;
        let Decision { formula, finding, .. } = &decision;
        let narrowed = formula.inputs.iter().any(|input| formula.terms.width(input.variable) < input.ty.bits);
        // Another value with the same truth is another witness.
        if matches!(finding, Finding::Proof(_)) && narrowed && !self.options.exclude.is_empty() {
            return self.decide_at(entry, Widths::Whole, budget);
        }
        Ok(decision)
    }

    fn decide_at(&self, entry: usize, widths: Widths, budget: &Budget) -> Result<Decision<'a>, Error> {
        let lower = |bounds| {
            Formula::of_entry(
                (self.program.clone(), entry),
                self.source,
                self.options,
                widths,
                bounds,
                budget,
            )
        };
        let mut formula = lower(Bounds::partial(self.options.unroll))?;
        if formula.findings.cut_short {
            // Before a long run is unrolled in full, see whether it ends at all.
            let hopeless = match undecided::find_hopeless(&mut formula, budget)? {
                Some(endless @ Finding::Unknown { input: Some(Undecided { endless: true, .. }), .. }) => {
                    return search_short_runs(lower, endless, budget);
                }
                other => other,
            };
            formula = match lower(Bounds::of(self.options)) {
                Err(Error { kind: ErrorKind::Limit, message, span: Some(span), .. }) => {
                    let reason =
                        format!("{message}, at {}, which may never end", undecided::name(&formula, span));
                    return search_short_runs(
                        lower,
                        hopeless.unwrap_or(Finding::Unknown { reason, input: None }),
                        budget,
                    );
                }
                formula => formula?,
            };
        }
        let (decision, cause) = search(formula, budget)?;
        let is_unknown = |decision: &Decision| matches!(decision.finding, Finding::Unknown { .. });
        let bounds = Bounds { open: ROUNDS_OF_AN_OPEN_LOOP, ..Bounds::partial(self.options.unroll) };
        if is_unknown(&decision)
            && matches!(cause, Some(Cause::Loop { open: true, .. }))
            && bounds.open > bounds.unroll
        {
            match lower(bounds).and_then(|formula| search(formula, &budget.slice(WORK_FOR_AN_OPEN_LOOP))) {
                Ok((again, _)) if !is_unknown(&again) => return Ok(again),
                Err(error) if error.kind == ErrorKind::Internal => return Err(error),
                _ => {}
            }
        }
        Ok(decision)
    }
}

/// Adds to the answer what it rests on: each method behind a proof, and searches that cannot be certified.
pub fn note_grounds(decisions: &[Decision], shown: &Decision, report: &mut Report) {
    let is_proof = matches!(shown.finding, Finding::Proof(_));
    if is_proof {
        let mut engines = Vec::from_iter(shown.effort.engine);
        for Decision { formula, effort, .. } in decisions {
            for &engine in formula.loop_engines.iter().chain(&effort.engine) {
                if !engines.contains(&engine) {
                    engines.push(engine);
                }
            }
        }
        report.engines = if engines.len() > 1 { engines } else { Vec::new() };
    }
    let grounds = if is_proof { decisions } else { std::slice::from_ref(shown) };
    if grounds.iter().any(|decision| decision.effort.is_uncertifiable) {
        report.withhold_uncertified(shown.formula.options, solve::UNCERTIFIABLE);
    }
}

/// There can be no proof, and `unknown` says why, but a short run may still be a witness.
fn search_short_runs<'a>(
    lower: impl Fn(Bounds) -> Result<Formula<'a>, Error>,
    unknown: Finding,
    budget: &Budget,
) -> Result<Decision<'a>, Error> {
    let mut formula = lower(Bounds::partial(0))?;
    let mut unroll = 0;
    loop {
        let (goal, mut effort) = (formula.goal(formula.mode()), Effort::default());
        let finding = match solve(&formula, goal, &mut effort, &budget.slice(WORK_FOR_SHORT_RUNS)) {
            Verdict::Witness(assignment) => confirm(&formula, goal, &assignment, budget)?,
            Verdict::Proved(_) if unroll < formula.options.unroll && !formula.findings.cut_short => {
                unroll = formula.options.unroll.min(unroll + 1 + unroll / 2);
                formula = lower(Bounds::partial(unroll))?;
                continue;
            }
            _ => unknown,
        };
        return Ok(Decision { formula, finding, effort });
    }
}

fn solve(formula: &Formula, goal: Term, effort: &mut Effort, budget: &Budget) -> Verdict {
    budget.stage("solving");
    let solved = solve::solve(&formula.terms, goal, &Settings::of(formula.options), budget);
    *effort = Effort {
        engine: Some(solved.engine),
        ands: solved.ands,
        cnf: solved.cnf,
        certificate: solved.verdict.certificate(),
        is_uncertifiable: solved.is_uncertifiable,
    };
    solved.verdict
}

fn confirm(
    formula: &Formula,
    goal: Term,
    assignment: &Assignment,
    budget: &Budget,
) -> Result<Finding, Error> {
    budget.stage("replaying");
    let values = formula.values_of(assignment);
    let values = polish(formula, goal, values, budget);
    Ok(Finding::Witness(Box::new(formula.replay_witness(&values, formula.mode(), budget)?)))
}

/// Also gives what cut the run of an undecided input.
fn search<'a>(mut formula: Formula<'a>, budget: &Budget) -> Result<(Decision<'a>, Option<Cause>), Error> {
    let (mode, mut effort, mut cause) = (formula.mode(), Effort::default(), None);
    let (goal, goal_or_undecided) = (formula.goal(mode), formula.goal_or(mode, true));
    let mut attempt = || -> Result<Finding, Error> {
        let assignment = match solve(&formula, goal_or_undecided, &mut effort, budget) {
            Verdict::Witness(assignment) => assignment,
            Verdict::Proved(_) => return Ok(Finding::Proof(effort.certificate.take())),
            Verdict::Unknown(reason) => return Err(reason.into()),
        };
        if goal == goal_or_undecided || formula.truths(&[goal], &assignment, budget)?[0] {
            return confirm(&formula, goal, &assignment, budget);
        }
        let is_undecided = formula.undecided();
        let (unknown, found) = undecided::describe(&formula, is_undecided, &assignment, budget)?;
        cause = Some(found);
        let limited = budget.slice(WORK_WITHOUT_HOPE_OF_PROOF);
        match solve(
            &formula,
            goal,
            &mut effort,
            if budget.seconds_left().is_finite() { budget } else { &limited },
        ) {
            Verdict::Witness(assignment) => confirm(&formula, goal, &assignment, budget),
            Verdict::Unknown(reason) if matches!(reason.kind(), ErrorKind::Internal | ErrorKind::Input) => {
                Err(reason.into())
            }
            _ => Ok(unknown),
        }
    };
    let finding = match attempt() {
        Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
            Finding::Unknown { reason: error.message, input: None }
        }
        finding => finding?,
    };
    Ok((Decision { formula, finding, effort }, cause))
}
