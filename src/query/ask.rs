//! The questions beyond yes and no. Each takes every format, but for `range`, which needs the value of C.

use super::formula::Widths;
use super::problem::{Document, Problem};
use super::{bound, count, diagram, picture, solve, synthesise};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::base::source::Error;
use crate::report::Report;
use serde::Deserialize;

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
    let document = Document::new(source, options);
    let budget = budget.slice(if budget.seconds_left().is_finite() { u64::MAX } else { DEFAULT_WORK });
    let mut report = document.empty_report(options);
    let result = answer(&document, question, options, &mut report, &budget);
    let mut report = report.finish(result, &document.source, &budget);
    report.withhold_uncertified(options, "no proof can be checked for this question");
    report
}

fn answer(
    document: &Document,
    question: &Question,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    Feature::FurtherQuestions.require()?;
    let read = |widths, report: &mut Report| {
        let words = Problem::read(document, options, budget)?.into_words(widths, budget)?;
        words.describe(report);
        Ok::<_, Error>(words)
    };
    let is_about_truth = matches!(question, Question::Diagram { .. } | Question::Picture);
    let problem = &mut read(if is_about_truth { Widths::Narrow } else { Widths::Whole }, report)?;
    match question {
        Question::Count { witnesses } => count::count(problem, *witnesses, options.engine, report, budget),
        Question::Picture if picture::has_table(problem) => picture::table(problem, report, budget),
        Question::Picture => picture::plane(&mut read(Widths::Whole, report)?, report, budget),
        Question::Range => bound::range(problem, report, budget),
        Question::Solve => solve::solve(problem, options, report, budget),
        Question::Synth { holes } => synthesise::synthesise(problem, holes, report, budget),
        Question::Diagram { order } => diagram::diagram(problem, order, report, budget),
    }
}
