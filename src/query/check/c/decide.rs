//! Decides one entry, by unrolling it as far as is worth while.

use super::search::{Checked, Lower, confirm, search, solve, unknown};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::Program;
use crate::exec::symbolic::{Bounds, Cause, End, Widths};
use crate::query::formula::Formula;
use crate::query::formula::undecided::{self, OpenRun};
use crate::report::{Report, Undecided};
use crate::solve::{self, Verdict};
use std::rc::Rc;

/// With more, a small witness is sought first.
const TERMS_OF_A_LARGE_FORMULA: usize = 3000;
const WORK_FOR_SHORT_RUNS: u64 = 300_000_000;
const WORK_FOR_A_SECOND_TRY: u64 = 1_000_000_000;
/// The rounds of a loop such as `while (1)` on a second try. Its condition is constant, so `unroll` does not bind it.
const ROUNDS_OF_AN_OPEN_LOOP: u32 = 1100;

pub struct Task<'a> {
    pub program: Rc<Program>,
    pub source: &'a Source<'a>,
    pub config: &'a Config,
}

impl<'a> Task<'a> {
    pub fn decide(&self, entry: usize, budget: &Budget) -> Result<Checked<'a>, Error> {
        let checked = self.decide_at(entry, Widths::Narrow, budget)?;
        let Checked { formula, verdict, .. } = &checked;
        let narrowed =
            formula.inputs.iter().any(|input| formula.terms.width(input.variable) < input.ty.bits());
        // Another value with the same truth is another witness.
        if verdict.is_proved() && narrowed && !self.config.question.exclude.is_empty() {
            return self.decide_at(entry, Widths::Whole, budget);
        }
        Ok(checked)
    }

    fn decide_at(&self, entry: usize, widths: Widths, budget: &Budget) -> Result<Checked<'a>, Error> {
        let lower = |bounds| {
            Formula::of_entry((self.program.clone(), entry), self.source, self.config, widths, bounds, budget)
        };
        let formula = lower(Bounds::partial(self.config.question.unroll))?;
        let is_open = |formula: &Formula| {
            formula.findings.events.iter().any(|event| matches!(event.end, End::Undecided(_)))
        };
        if Feature::Memory.is_built() && formula.run().has_sizes && is_open(&formula) {
            return super::sizes::decide(formula, &lower, budget);
        }
        let can_shrink = is_open(&formula) || !self.program.sizes.is_empty();
        if Feature::Memory.is_built()
            && can_shrink
            && formula.terms.len() > TERMS_OF_A_LARGE_FORMULA
            && let Some(found) = super::sizes::small_witness(&lower, formula.bounds, budget)?
        {
            return Ok(found);
        }
        self.decide_whole(formula, &lower, budget)
    }

    /// `formula` is the partial one.
    fn decide_whole(
        &self,
        mut formula: Formula<'a>,
        lower: Lower<'_, 'a>,
        budget: &Budget,
    ) -> Result<Checked<'a>, Error> {
        if formula.findings.cut_short {
            // Before a long run is unrolled in full, see whether it ends at all.
            let undecidable = match undecided::find_undecidable(&mut formula, budget)? {
                Some(OpenRun { reason, input, .. }) if input.endless => {
                    return search_short_runs(lower, (reason, Some(input)), budget);
                }
                other => other.map(|open| (open.reason, Some(open.input))),
            };
            formula = match lower(Bounds::of(&self.config.question)) {
                Err(Error { kind: ErrorKind::Limit, message, span: Some(span), .. }) => {
                    let reason =
                        format!("{message}, at {}, which may never end", undecided::name(&formula, span));
                    return search_short_runs(lower, undecidable.unwrap_or((reason, None)), budget);
                }
                formula => formula?,
            };
        }
        let (checked, cause) = search(formula, budget)?;
        let is_unknown = |checked: &Checked| matches!(checked.verdict, Verdict::Unknown(_));
        let bounds = Bounds { open: ROUNDS_OF_AN_OPEN_LOOP, ..Bounds::partial(self.config.question.unroll) };
        let again = match cause.filter(|_| is_unknown(&checked)) {
            Some(Cause::Loop { open: true, .. }) if bounds.open > bounds.unroll => bounds,
            Some(Cause::Order(..)) => Bounds { in_written_order: true, ..checked.formula.bounds },
            _ => return Ok(checked),
        };
        match lower(again).and_then(|formula| search(formula, &budget.slice(WORK_FOR_A_SECOND_TRY))) {
            Ok((second, _)) if second.verdict.is_proved() && again.in_written_order => {}
            Ok((second, _)) if !is_unknown(&second) => return Ok(second),
            Err(error) if error.kind == ErrorKind::Internal => return Err(error),
            _ => {}
        }
        Ok(checked)
    }
}

/// Adds to the answer what it rests on: each method behind a proof, and searches that cannot be certified.
pub fn note_grounds(results: &[Checked], shown: &Checked, report: &mut Report) {
    let is_proof = shown.verdict.is_proved();
    if is_proof {
        let mut engines = vec![shown.last_search.engine];
        for Checked { formula, last_search, .. } in results {
            for &engine in formula.loop_engines.iter().chain([&last_search.engine]) {
                if !engines.contains(&engine) {
                    engines.push(engine);
                }
            }
        }
        report.engines = if engines.len() > 1 { engines } else { Vec::new() };
    }
    let grounds = if is_proof { results } else { std::slice::from_ref(shown) };
    if grounds.iter().any(|checked| checked.last_search.is_uncertifiable) {
        report.withhold_uncertified(&shown.formula.config.search, solve::UNCERTIFIABLE);
    }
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
        return Ok(Checked { formula, verdict, undecided, last_search, checked_up_to: None });
    }
}
