//! Decides one entry by unrolling it as far as is worth while.

use super::search::{Checked, Lower, confirm, search, solve, unknown};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind};
use crate::exec::symbolic::{Bounds, Cause, End};
use crate::query::formula::Formula;
use crate::query::formula::undecided::{self, OpenRun};
use crate::report::Undecided;
use crate::solve::Verdict;

/// With more, a small witness is sought first.
const TERMS_OF_A_LARGE_FORMULA: usize = 3000;
const WORK_FOR_SHORT_RUNS: u64 = 300_000_000;
const WORK_FOR_A_SECOND_TRY: u64 = 1_000_000_000;
/// The rounds of a loop such as `while (1)` on a second try. Its condition is constant, so `unroll` does not bind it.
const ROUNDS_OF_AN_OPEN_LOOP: u32 = 1100;

/// `formula` is the partial one.
pub fn decide<'a>(formula: Formula<'a>, lower: Lower<'_, 'a>, budget: &Budget) -> Result<Checked<'a>, Error> {
    let is_open = formula.findings.events.iter().any(|event| matches!(event.end, End::Undecided(_)));
    if Feature::Memory.is_built() && formula.run().has_sizes && is_open {
        return super::sizes::decide(formula, lower, budget);
    }
    if Feature::Memory.is_built()
        && (is_open || !formula.program.sizes.is_empty())
        && formula.terms.len() > TERMS_OF_A_LARGE_FORMULA
        && let Some(found) = super::sizes::small_witness(lower, formula.bounds, budget)?
    {
        return Ok(found);
    }
    decide_whole(formula, lower, budget)
}

fn decide_whole<'a>(
    mut formula: Formula<'a>,
    lower: Lower<'_, 'a>,
    budget: &Budget,
) -> Result<Checked<'a>, Error> {
    let config = formula.config;
    if formula.findings.cut_short {
        // Before a long run is unrolled in full, see whether it ends at all.
        let undecidable = match undecided::find_undecidable(&mut formula, budget)? {
            Some(OpenRun { reason, input, .. }) if input.endless => {
                return search_short_runs(lower, (reason, Some(input)), budget);
            }
            other => other.map(|open| (open.reason, Some(open.input))),
        };
        formula = match lower(Bounds::of(&config.question)) {
            Err(Error { kind: ErrorKind::Limit, message, span: Some(span), .. }) => {
                let reason =
                    format!("{message}, at {}, which may never end", undecided::name(&formula, span));
                return search_short_runs(lower, undecidable.unwrap_or((reason, None)), budget);
            }
            formula => formula?,
        };
    }
    let (checked, cause) = search(formula, budget)?;
    let bounds = Bounds { open: ROUNDS_OF_AN_OPEN_LOOP, ..Bounds::partial(config.question.unroll) };
    let again = match cause.filter(|_| checked.is_unknown()) {
        Some(Cause::Loop { open: true, .. }) if bounds.open > bounds.unroll => bounds,
        Some(Cause::Order(..)) => Bounds { in_written_order: true, ..checked.formula.bounds },
        _ => return Ok(checked),
    };
    match lower(again).and_then(|formula| search(formula, &budget.slice(WORK_FOR_A_SECOND_TRY))) {
        Ok((second, _)) if second.verdict.is_proved() && again.in_written_order => {}
        Ok((second, _)) if !second.is_unknown() => return Ok(second),
        Err(error) if error.kind == ErrorKind::Internal => return Err(error),
        _ => {}
    }
    Ok(checked)
}

/// There can be no proof, for this reason and this input, but a short run may still be a witness.
fn search_short_runs<'a>(
    lower: Lower<'_, 'a>,
    (reason, input): (String, Option<Undecided>),
    budget: &Budget,
) -> Result<Checked<'a>, Error> {
    let mut formula = lower(Bounds::partial(0))?;
    let mut unroll = 0;
    loop {
        let goal = formula.goal(formula.mode());
        let last_search = solve(&formula, goal, &budget.slice(WORK_FOR_SHORT_RUNS));
        let (verdict, undecided) = match &last_search.verdict {
            Verdict::Witness(assignment) => (confirm(&formula, goal, assignment, budget)?, None),
            Verdict::Proved(_) if unroll < formula.config.question.unroll && !formula.findings.cut_short => {
                unroll = formula.config.question.unroll.min(unroll + 1 + unroll / 2);
                formula = lower(Bounds::partial(unroll))?;
                continue;
            }
            _ => (unknown(reason), input),
        };
        return Ok(Checked { undecided, ..Checked::new(formula, verdict, last_search) });
    }
}
