//! The questions beyond yes and no. Each takes C, and all but `range` take the other formats too.

mod count;
mod drawing;
mod picture;
mod range;
mod search;
mod simulation;
mod solve;
mod subject;
mod synth;

use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::{Error, Source};
use crate::format::{Exported, caveat_comment, smtlib};
use crate::query::check::{Widths, circuit};
use crate::report::Report;
use serde::Deserialize;
use subject::Subject;

/// With no timeout, the work after which the answer is unknown: about two minutes.
const DEFAULT_WORK: u64 = 120_000_000_000;

/// A question for [`ask`].
///
/// ```
/// use bitproof::{Options, Question, ask};
///
/// let question = Question::Synth { holes: vec!["mask".into()] };
/// let report = ask("unsigned x, mask; (x & mask) == x % 8", &question, &Options::default());
/// assert_eq!(report.model.unwrap()["mask"], "7");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Question {
    /// How many inputs make it true, false and undefined?
    Count {
        /// How many of the first witnesses to list.
        #[serde(default)]
        witnesses: u32,
    },
    /// Where is it true, false and undefined? For one or two inputs, or a few truth variables.
    Picture,
    /// What are its least and greatest values, and which bits never change?
    Range,
    /// What is the most general solution of these equations?
    Solve,
    /// Which values of some inputs make it true for all values of the others?
    Synth {
        /// The inputs to choose.
        holes: Vec<String>,
    },
    /// What is its binary decision diagram?
    Diagram {
        /// The bits or whole inputs to test first. The others follow, interleaved.
        #[serde(default)]
        order: Vec<String>,
    },
}

/// Answers a question beyond yes and no. The findings are in [`Report::question`].
///
/// ```
/// use bitproof::{Options, Question, ask};
///
/// let report = ask("(x & 255) * (y & 15) - 7", &Question::Range, &Options::default());
/// assert_eq!(report.question.min.as_deref(), Some("-7"));
/// assert_eq!(report.question.max.as_deref(), Some("3818"));
/// ```
pub fn ask(source: &str, question: &Question, options: &Options) -> Report {
    ask_within(source, question, options, &Budget::new(options.timeout))
}

/// As [`ask`], with the caller's budget in place of the options' timeout.
pub fn ask_within(source: &str, question: &Question, options: &Options, budget: &Budget) -> Report {
    let source = Source::new(source);
    let budget = budget.slice(if budget.seconds_left().is_finite() { u64::MAX } else { DEFAULT_WORK });
    let mut report = Report::default();
    let result = if cfg!(feature = "extended") {
        answer(&source, question, options, &mut report, &budget)
    } else {
        Err(Error::needs_extended())
    };
    if let Err(error) = result {
        report.fail(error, &source);
    }
    report.withhold_uncertified(options, "no proof can be checked for this question");
    if report.error.is_none() {
        report.stats.seconds = budget.elapsed_seconds();
    }
    report
}

fn answer(
    source: &Source,
    question: &Question,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    let widths = if matches!(question, Question::Diagram { .. } | Question::Picture) {
        Widths::Narrow
    } else {
        Widths::Whole
    };
    let mut subject = Subject::read(source, options, widths, report, budget)?;
    match question {
        Question::Count { witnesses } => {
            count::count(&mut subject, *witnesses, options.engine, report, budget)
        }
        Question::Picture if picture::has_table(&subject) => picture::table(&mut subject, report, budget),
        Question::Picture => picture::plane(
            &mut Subject::read(source, options, Widths::Whole, report, budget)?,
            report,
            budget,
        ),
        Question::Range => range::range(&mut subject, report, budget),
        Question::Solve => solve::solve(&mut subject, options, report, budget),
        Question::Synth { holes } => synth::synth(&mut subject, holes, report, budget),
        Question::Diagram { order } => drawing::diagram(&mut subject, order, report, budget),
    }
}

/// The question that `check` asks, as an SMT-LIB script that is satisfiable if there is a witness.
pub fn dump_smt2(source: &str, options: &Options, budget: &Budget) -> Result<Exported, Error> {
    let source = Source::new(source);
    let subject = Subject::read(&source, options, Widths::Narrow, &mut Report::default(), budget)?;
    let caveat = circuit::caveat(&subject.terms, subject.cases.undecided, budget);
    let names = subject.inputs.iter().map(|input| &*input.name);
    let script =
        smtlib::write(&subject.terms, subject.cases.witness, names.zip(subject.variables.iter().copied()));
    Ok(Exported { bytes: (caveat_comment("; ", caveat) + &script).into_bytes(), caveat })
}
