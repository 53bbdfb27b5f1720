//! Decides one entry.

use super::search::Checked;
use super::{induction, unrolled};
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::c::Program;
use crate::exec::symbolic::{Bounds, Widths};
use crate::query::formula::Formula;
use crate::report::Report;
use crate::solve;
use std::rc::Rc;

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
        if induction::may_help(&formula) {
            return induction::decide(formula, &lower, budget);
        }
        unrolled::decide(formula, &lower, budget)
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
