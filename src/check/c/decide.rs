//! The search for a witness of one entry, and for the inputs that keep its absence from being a proof.

use super::polish::polish;
use super::undecided;
use crate::c::Program;
use crate::check::Formula;
use crate::check::formula::mode_for;
use crate::check::replay::Replay;
use crate::engine::{self, Outcome, Settings};
use crate::limits::Budget;
use crate::lower::{Bounds, Cause, Widths};
use crate::options::{Engine, Options};
use crate::report::Undecided;
use crate::source::{Error, ErrorKind, Source};
use crate::term::{Assignment, Term};
use std::rc::Rc;

const WORK_FOR_A_PARTIAL_RUN: u64 = 300_000_000;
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
}

pub struct Decision<'a> {
    pub formula: Formula<'a>,
    pub finding: Finding,
    pub effort: Effort,
}

impl<'a> Task<'a> {
    pub fn decide(&self, entry: usize, budget: &Budget) -> Result<Decision<'a>, Error> {
        let (mut widths, mut bounds) = (Widths::Narrow, Bounds::of(self.options));
        loop {
            let formula = match self.lower(entry, widths, bounds, budget) {
                Err(error) if error.kind == ErrorKind::Limit && error.span.is_some() => {
                    return self.search_a_part(entry, error, budget);
                }
                formula => formula?,
            };
            let (decision, cause) = search(formula, budget)?;
            let narrowed = |formula: &Formula| {
                formula.inputs.iter().any(|input| formula.terms.width(input.variable) < input.ty.bits)
            };
            match (&decision.finding, cause) {
                // Another value with the same truth is another witness.
                (Finding::Proof(_), _) if !self.options.exclude.is_empty() && narrowed(&decision.formula) => {
                    widths = Widths::Whole
                }
                (Finding::Unknown { input: Some(input), .. }, Some(Cause::Loop { open: true, .. }))
                    if !input.endless && bounds.open < ROUNDS_OF_AN_OPEN_LOOP =>
                {
                    bounds.open = ROUNDS_OF_AN_OPEN_LOOP;
                    let again = self
                        .lower(entry, widths, bounds, budget)
                        .and_then(|formula| search(formula, &budget.slice(WORK_WITHOUT_HOPE_OF_PROOF / 5)));
                    return match again {
                        Ok((again, _)) if !matches!(again.finding, Finding::Unknown { .. }) => Ok(again),
                        Err(error) if error.kind == ErrorKind::Internal => Err(error),
                        _ => Ok(decision),
                    };
                }
                _ => return Ok(decision),
            }
        }
    }

    fn lower(
        &self,
        entry: usize,
        widths: Widths,
        bounds: Bounds,
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        Formula::of_entry((self.program.clone(), entry), self.source, self.options, widths, bounds, budget)
    }

    /// Unrolling has passed a limit, so there will be no proof. A short run may still be a witness.
    fn search_a_part(&self, entry: usize, limit: Error, budget: &Budget) -> Result<Decision<'a>, Error> {
        let (mut unroll, mode) = (1, mode_for(&self.program, self.options));
        loop {
            unroll = self.options.unroll.min(2 * unroll);
            let bounds = Bounds::partial(unroll);
            let mut formula = self.lower(entry, Widths::Narrow, bounds, budget)?;
            let (goal, mut effort) = (formula.goal(mode), Effort::default());
            let outcome = solve(&formula, goal, &mut effort, &budget.slice(WORK_FOR_A_PARTIAL_RUN));
            let finding = match outcome {
                Outcome::Witness(assignment) => confirm(&formula, goal, &assignment, budget)?,
                Outcome::Refuted if unroll < self.options.unroll && !formula.findings.cut_short => continue,
                _ => {
                    let place = formula.place(limit.span.unwrap_or_default());
                    let reason =
                        format!("{}, at {} on line {}", limit.message, formula.quote(place.span), place.line);
                    Finding::Unknown { reason, input: None }
                }
            };
            return Ok(Decision { formula, finding, effort });
        }
    }
}

fn solve(formula: &Formula, goal: Term, effort: &mut Effort, budget: &Budget) -> Outcome {
    budget.stage("solving");
    let solved = engine::solve(&formula.terms, goal, &Settings::of(formula.options), budget);
    *effort = Effort {
        engine: Some(solved.engine),
        ands: solved.ands,
        cnf: solved.cnf,
        certificate: solved.certificate,
    };
    solved.outcome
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
            Outcome::Witness(assignment) => assignment,
            Outcome::Refuted => return Ok(Finding::Proof(effort.certificate.take())),
            Outcome::Undecided(error) => return Err(error),
        };
        if goal == goal_or_undecided || formula.truths(&[goal], &assignment, budget)?[0] {
            return confirm(&formula, goal, &assignment, budget);
        }
        let (unknown, found) = undecided::describe(&mut formula, &assignment, budget)?;
        cause = Some(found);
        let limited = budget.slice(WORK_WITHOUT_HOPE_OF_PROOF);
        match solve(
            &formula,
            goal,
            &mut effort,
            if budget.seconds_left().is_finite() { budget } else { &limited },
        ) {
            Outcome::Witness(assignment) => confirm(&formula, goal, &assignment, budget),
            Outcome::Undecided(error) if matches!(error.kind, ErrorKind::Internal | ErrorKind::Input) => {
                Err(error)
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
