//! The questions beyond yes and no. Each takes every format, but for `range`, which needs the value of C.

use super::formula::Widths;
use super::problem::{Document, Problem};
use super::{bound, count, diagram, picture, solve, synthesise};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::report::Report;
use serde::Deserialize;

/// With no timeout, the work after which the answer is unknown: about two minutes.
const DEFAULT_WORK: u64 = 120_000_000_000;

/// A question for [`ask`](crate::ask).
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

pub fn ask(source: &str, question: &Question, config: &Config, budget: &Budget) -> Report {
    let document = Document::new(source, config.question.format);
    let budget = budget.slice(if budget.seconds_left().is_finite() { u64::MAX } else { DEFAULT_WORK });
    let mut report = document.empty_report(&config.target);
    let result = answer(&document, question, config, &mut report, &budget);
    let mut report = report.finish(result, &document.source, &budget);
    report.withhold_uncertified(&config.search, "no proof can be checked for this question");
    report
}

fn answer(
    document: &Document,
    question: &Question,
    config: &Config,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    Feature::FurtherQuestions.require()?;
    let read = |widths, report: &mut Report| {
        let words = Problem::read(document, config, budget)?.into_words(widths, budget)?;
        words.describe(report);
        Ok::<_, Error>(words)
    };
    let is_about_truth = matches!(question, Question::Diagram { .. } | Question::Picture);
    let problem = &mut read(if is_about_truth { Widths::Narrow } else { Widths::Whole }, report)?;
    match question {
        Question::Count { witnesses } => {
            count::count(problem, *witnesses, config.search.engine, report, budget)
        }
        Question::Picture if picture::has_table(problem) => picture::table(problem, report, budget),
        Question::Picture => picture::plane(&mut read(Widths::Whole, report)?, report, budget),
        Question::Range => bound::range(problem, report, budget),
        Question::Solve => solve::solve(problem, &config.target, report, budget),
        Question::Synth { holes } => synthesise::synthesise(problem, holes, report, budget),
        Question::Diagram { order } => diagram::diagram(problem, order, report, budget),
    }
}
