//! Exercises. The author's claim declares a function without a body, and the student's answer defines it.
//! The two are compiled apart, and only a proof of the claim makes an answer correct.

mod claim;
mod feedback;
mod operators;
mod purity;
mod settings;
mod submission;
#[cfg(test)]
mod tests;

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, ErrorKind, Project, Source};
use crate::c::{self, Builtin, ExprKind, Program, Wanted};
use crate::exec::symbolic::Bounds;
use crate::query::check::c::check_program;
use crate::query::formula::{Formula, Widths};
use crate::report::{Answer, Report};
use crate::solve::Verdict;
use serde::Serialize;
use settings::Settings;
use std::rc::Rc;
use submission::{Blame, Submission};

/// How an answer to an exercise fared. Nothing in it quotes the claim.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Grade {
    /// Whether it keeps the exercise's rules and was proved right for all inputs.
    pub correct: bool,
    /// How many operators it has, once its macros are expanded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operators: Option<usize>,
    /// Its places are in the answer.
    #[serde(flatten)]
    pub report: Report,
}

/// A claim that has been read, ready for any number of answers.
pub struct Exercise<'a> {
    claim: &'a str,
    settings: Settings,
    wanted: Vec<Wanted>,
    /// Its files are all that an answer can include: those that were given as texts, and those that the claim read.
    pub project: Project,
}

impl<'a> Exercise<'a> {
    /// The claim's pragmas override `config`. An error's place is in the claim.
    pub fn new(claim: &'a str, config: &Config) -> Result<Exercise<'a>, Error> {
        let source = Source::in_project(claim, &config.project);
        let (settings, wanted) =
            Exercise::read(&source, config).map_err(|error| source.error_in_main(error))?;
        Ok(Exercise { claim, settings, wanted, project: source.files.closed_project() })
    }

    fn read(claim: &Source, config: &Config) -> Result<(Settings, Vec<Wanted>), Error> {
        if !config.project.with.is_empty() {
            return Err(Error::new("an exercise has no other translation units"));
        }
        let budget = Budget::new(None);
        let settings = Settings::read(claim, config, &budget)?;
        let (program, wanted) = c::compile_claim(claim, &settings.config.target, &budget)?;
        claim::vet(program, &wanted, claim, &settings.config, &budget)?;
        Ok((settings, wanted))
    }

    /// Seconds for one answer.
    pub fn timeout(&self) -> Option<f64> {
        self.settings.config.search.timeout
    }

    /// An error is a fault of the exercise that only this answer brought out. Its place is in the claim.
    pub fn grade(&self, answer: &str, budget: &Budget) -> Result<Grade, Error> {
        let answer = Source::in_project(answer, &self.project);
        let mut operators = None;
        let mut report = match self.check(&answer, &mut operators, budget) {
            Ok(report) => report,
            Err(Blame::Answer(error)) => Report::of_error(error, &answer),
            Err(Blame::Claim(error)) => return Err(error),
        };
        report.stats.seconds = budget.elapsed_seconds();
        Ok(Grade { correct: report.answer == Some(Answer::Yes), operators, report })
    }

    fn check(&self, answer: &Source, count: &mut Option<usize>, budget: &Budget) -> Result<Report, Blame> {
        let mut config = self.settings.config.clone();
        let tree = c::parse(answer, &config.target, budget)?;
        let used = operators::used(&tree);
        *count = Some(used.len());
        self.settings.operators.enforce(&used)?;

        let mut text = String::new();
        let submission = Submission::new(answer, &tree, self.claim, &self.wanted, &mut text)?;
        let source = &submission.source;
        let program = c::compile_linked(source, submission.unit, submission.claim, &config.target, budget)
            .and_then(|program| purity::enforce(&program, &submission).map(|()| Rc::new(program)))
            .map_err(|error| submission.blame(error))?;
        (config.question.mode, config.question.is_graded) = (Some(claim::mode(&program)), true);
        let report = check_program(program.clone(), source, &config, budget);
        if report.answer == Some(Answer::Yes) {
            require_inputs(&program, source, &config, budget).map_err(|error| submission.blame(error))?;
        }
        feedback::of(report, &submission, &self.wanted, &self.settings.config.target)
    }
}

/// A proof counts only once some input is known to pass the assumptions, which may depend on the answer.
fn require_inputs(
    program: &Rc<Program>,
    source: &Source,
    config: &Config,
    budget: &Budget,
) -> Result<(), Error> {
    if !program.exprs.iter().any(|expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Assume, _))) {
        return Ok(());
    }
    (0..program.entries.len()).try_for_each(|entry| {
        let bounds = Bounds::of(&config.question);
        let mut formula =
            Formula::of_entry((program.clone(), entry), source, config, Widths::Whole, bounds, budget)?;
        match claim::kept_input(&mut formula, budget) {
            Verdict::Witness(_) => Ok(()),
            Verdict::Proved(_) => Err(claim::no_input(&formula)),
            Verdict::Unknown(reason) => Err(reason.into()),
        }
    })
}

/// An error in the claim, as a student is told of it.
pub fn faulty_exercise(error: Error) -> Error {
    match error.kind {
        ErrorKind::Input => Error::new(format!("the exercise itself has an error: {}", error.message)),
        _ => Error { span: None, ..error },
    }
}
