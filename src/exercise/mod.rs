//! Exercises. The author's claim declares a function without a body, and the student's answer defines it.
//! The two are compiled apart, and only a proof of the claim makes an answer correct.

mod feedback;
mod operators;
mod purity;
mod settings;
mod submission;
#[cfg(test)]
mod tests;

use crate::limits::Budget;
use crate::options::{Mode, Options};
use crate::report::{Answer, Report};
use crate::source::{Error, ErrorKind, Source, Span};
use crate::{c, check};
use serde::Serialize;
use settings::Settings;
use submission::Submission;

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
    /// The name and declaration of each function that an answer must define.
    wanted: Vec<(String, Span)>,
}

impl<'a> Exercise<'a> {
    /// The claim's pragmas override `options`. An error's place is in the claim.
    pub fn new(claim: &'a str, options: &Options) -> Result<Exercise<'a>, Error> {
        let settings = Settings::read(claim, options)?;
        let budget = Budget::new(None);
        let wanted =
            c::prototypes(&Source::new(claim), Span::new(0, claim.len()), &settings.options, &budget)?;
        if wanted.is_empty() {
            return Err(Error::new("the claim declares no function for an answer to define")
                .with_help("declare it without a body, as in `int answer(int x);`"));
        }
        if let Some((name, span)) =
            wanted.iter().find(|(name, _)| name.contains("nondet") || name.starts_with("__"))
        {
            return Err(Error::at(
                *span,
                format!("an answer could define `{name}`, since the claim declares it"),
            )
            .with_help("remove the declaration; a variable with no initialiser is an input"));
        }
        Ok(Exercise { claim, settings, wanted })
    }

    /// Seconds for one answer.
    pub fn timeout(&self) -> Option<f64> {
        self.settings.options.timeout
    }

    pub fn grade(&self, answer: &str, budget: &Budget) -> Grade {
        let answer = Source::new(answer);
        let mut operators = None;
        let mut report = self
            .check(&answer, &mut operators, budget)
            .unwrap_or_else(|error| Report::of_error(error, &answer));
        report.stats.seconds = budget.elapsed_seconds();
        Grade { correct: report.answer == Some(Answer::Yes), operators, report }
    }

    fn check(&self, answer: &Source, count: &mut Option<usize>, budget: &Budget) -> Result<Report, Error> {
        let mut options = self.settings.options.clone();
        let tree = c::parse(answer, &options, budget)?;
        let used = operators::used(&tree);
        *count = Some(used.len());
        self.settings.operators.enforce(&used)?;

        let submission = Submission::new(answer, &tree, self)?;
        let source = Source::new(&submission.text);
        let program = c::compile_linked(&source, submission.unit, submission.claim, &options, budget)
            .and_then(|program| purity::enforce(&program, submission.unit).map(|()| program))
            .map_err(|error| submission.locate(error))?;
        // A claim with no final expression says what it wants with `assert`.
        options.mode = Some(if program.form == c::Form::Expression { Mode::Taut } else { Mode::Defined });
        feedback::of(check::check_program(program.into(), &source, &options, budget), &submission, self)
    }
}

/// An error in the claim, as a student is told of it.
pub fn faulty_exercise(error: Error) -> Error {
    match error.kind {
        ErrorKind::Input => Error::new(format!("the exercise itself has an error: {}", error.message)),
        _ => Error { span: None, ..error },
    }
}
