//! Decides a claim for all widths of `int` at once.
//!
//! Inside the fragment, an automaton reads the inputs one bit position at a time, and accepts the
//! witnesses of every width. Outside it, widths are checked one by one, which can refute but not prove.

mod automaton;
mod fragment;
mod frame;
mod generic;
mod operators;
mod order;
mod path;
mod polynomial;
mod run;
mod serial;
mod state;
mod translate;

use super::check::c::check_program;
use super::problem::Document;
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode};
use crate::base::source::{Error, ErrorKind, Source};
use crate::c;
use crate::report::question::Widths;
use crate::report::{Answer, Report};
use crate::solve::Verdict;
use fragment::{Cause, Failure};
use generic::Generic;
use std::rc::Rc;

const AUTOMATON_WORK: u64 = 4_000_000_000;
/// The work for all the widths that are checked one by one.
const ONE_BY_ONE_WORK: u64 = 4_000_000_000;
/// A proof is compared with the ordinary check at this many widths, within this work.
const COMPARED_WIDTHS: u32 = 3;
const COMPARISON_WORK: u64 = 20_000_000;
/// The widths with all of C's types.
const TARGET_WIDTHS: [u32; 4] = [8, 16, 32, 64];

pub fn check(document: &Document, config: &Config, budget: &Budget) -> Report {
    // The proofs of single widths would pass for one of the claim.
    let (mut report, without_proof) = (Report::default(), config.with(|config| config.search.proof = None));
    let result = decide(document, &without_proof, budget).map(|decided| report = decided);
    let mut report = report.finish(result, &document.source, budget);
    if report.answer == Some(Answer::Yes) {
        report.withhold_uncertified(&config.search, "no proof can be checked for every width at once");
    }
    report
}

fn decide(Document { source, format }: &Document, config: &Config, budget: &Budget) -> Result<Report, Error> {
    Feature::EveryWidth.require()?;
    if *format != Format::C {
        return Err(Error::new("only C has a meaning at every width"));
    }
    if config.question.mode == Some(Mode::Sat) {
        return Err(Error::new("the question for every width cannot be `sat`")
            .with_help("ask `taut` of the negation"));
    }
    if config.question.reach.is_some() || config.question.faults.is_some() {
        return Err(Error::new("the question for every width takes neither a line nor kinds of fault"));
    }
    let generic = Generic::compile(source, config, budget)?;
    let has_value = matches!(generic.program.form, c::Form::BareFormula | c::Form::Expression);
    let mode = config.question.mode.unwrap_or(if has_value { Mode::Taut } else { Mode::Defined });
    let config = config.with(|config| config.question.mode = Some(mode));
    let claim = Claim { source, config, first: generic.first_width()?, generic };
    budget.stage("automaton");
    let slice = budget.slice(AUTOMATON_WORK);
    let least = translate::translate(&claim.generic, claim.first, mode, &claim.config.target, &slice)
        .and_then(|machine| match automaton::least_accepted(&machine, claim.first, &slice) {
            Ok(Verdict::Witness(_)) | Err(_) if machine.has_opaque_product => {
                Err(fragment::outside("*", None))
            }
            least => Ok(least?),
        });
    match least {
        Ok(Verdict::Witness(width)) => claim.refuted_at(width, budget),
        Ok(Verdict::Proved(_)) => claim.proved(budget),
        Err(Failure::Outside(cause)) => claim.one_by_one(Some(cause), budget),
        Ok(Verdict::Unknown(_)) | Err(Failure::Stopped) => claim.one_by_one(None, budget),
    }
}

struct Claim<'a> {
    source: &'a Source<'a>,
    config: Config,
    generic: Generic,
    first: u32,
}

impl Claim<'_> {
    /// The ordinary check. There is none for a width that lacks a type of the program.
    fn at(&self, width: u32, budget: &Budget) -> Result<Option<Report>, Error> {
        let long = self.config.target.long.filter(|_| width == 32);
        let config = self.config.with(|config| (config.target.width, config.target.long) = (width, long));
        let function = config.question.function.as_deref();
        let program = match self.generic.at(width) {
            Some(program) => program,
            None => match c::compile(self.source, &config.target, function, budget) {
                Err(error) if error.kind == ErrorKind::Input && !TARGET_WIDTHS.contains(&width) => {
                    return Ok(None);
                }
                compiled => compiled?,
            },
        };
        Ok(Some(check_program(Rc::new(program), self.source, &config, budget)))
    }

    fn refuted_at(&self, width: u32, budget: &Budget) -> Result<Report, Error> {
        match self.at(width, budget)? {
            Some(report) if report.answer == Some(Answer::No) => {
                Ok(self.refutation(report, width, None, Vec::new()))
            }
            Some(report) if report.answer != Some(Answer::Yes) => Ok(report),
            // The automaton knows of no exclusion.
            _ if !self.config.question.exclude.is_empty() => {
                self.one_by_one(Some(Cause { operator: "exclude".into(), help: None }), budget)
            }
            _ => Err(Error::internal(format!("the automaton accepts width {width}, which has no witness"))),
        }
    }

    fn refutation(
        &self,
        mut report: Report,
        width: u32,
        outside: Option<String>,
        checked: Vec<u32>,
    ) -> Report {
        let verdict = report.verdict.replace(format!("No: it fails first at width {width}."));
        report.explanation = report.explanation.or(verdict);
        report.question.widths = Some(Widths { first: self.first, outside, checked });
        report
    }

    fn proved(&self, budget: &Budget) -> Result<Report, Error> {
        let (slice, mut checked) = (budget.slice(COMPARISON_WORK), Vec::new());
        for width in self.first..self.first + COMPARED_WIDTHS {
            match self.at(width, &slice).ok().flatten().and_then(|report| report.answer) {
                Some(Answer::Yes) => checked.push(width),
                Some(Answer::No) => {
                    return Err(Error::internal(format!("the automaton misses a witness at width {width}")));
                }
                _ => break,
            }
        }
        let property = match self.config.question.mode {
            Some(Mode::Defined) => "defined",
            Some(Mode::Undefined) => "undefined",
            _ => "true",
        };
        let mut report = self.empty_report(None, checked);
        report.answer = Some(Answer::Yes);
        report.verdict = Some(format!("Yes: it is always {property} at every width from {} up.", self.first));
        report.circuit.note_certificate(&self.config.search, None);
        Ok(report)
    }

    /// With no `cause`, the automaton was too large.
    fn one_by_one(&self, cause: Option<Cause>, budget: &Budget) -> Result<Report, Error> {
        let (slice, mut checked) = (budget.slice(ONE_BY_ONE_WORK), Vec::new());
        let outside = cause.as_ref().map(|cause| cause.operator.clone());
        for width in self.first..=self.first.max(64) {
            let report = match self.at(width, &slice) {
                Ok(Some(report)) => report,
                Ok(None) => continue,
                Err(error) => Report::of_error(error, self.source),
            };
            match report.answer {
                Some(Answer::Yes) => checked.push(width),
                Some(Answer::No) => return Ok(self.refutation(report, width, outside, checked)),
                _ if checked.is_empty()
                    && (report.answer.is_none() || self.generic.program.doubt.is_some()) =>
                {
                    return Ok(report);
                }
                _ => break,
            }
        }
        let mut explanation = match checked[..] {
            [] => "No width could be checked by itself.".into(),
            [first, .., last] if (last - first) as usize + 1 == checked.len() => {
                format!("It holds at widths {first} to {last}, checked one by one.")
            }
            _ => format!(
                "It holds at these widths, checked one by one: {}.",
                checked.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")
            ),
        };
        explanation.extend(cause.and_then(|cause| cause.help).map(|help| format!(" {help}")));
        let reason = match &outside {
            Some(operator) => format!("outside the fragment, because of `{operator}`"),
            None if budget.seconds_left() == 0.0 => "timeout".into(),
            None => "the automaton is too large".into(),
        };
        let mut report = self.empty_report(outside, checked);
        report.set_unknown(reason);
        report.explanation = Some(explanation);
        Ok(report)
    }

    fn empty_report(&self, outside: Option<String>, checked: Vec<u32>) -> Report {
        let mut report =
            Report { mode: self.config.question.mode, width: None, ..Report::on_c(&self.config.target) };
        report.add_remarks(&self.generic.program, self.source);
        report.question.widths = Some(Widths { first: self.first, outside, checked });
        report
    }
}
