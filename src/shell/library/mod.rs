//! The crate's public functions.

mod options;
mod question;

pub use options::Options;
pub use question::Question;

use crate::base::limits::Budget;
use crate::query::problem::Document;
use crate::query::{self, Request};
use crate::report::{Model, Report};

/// Answers one of the four questions about a source. Bad input gives a report with an `error`.
///
/// ```
/// use bitproof::{Answer, Mode, Options, check};
///
/// let mut options = Options::default();
/// options.mode = Some(Mode::Taut);
/// let report = check("x + 1 > x", &options);
/// assert_eq!(report.answer, Some(Answer::No));
/// assert_eq!(report.model.unwrap()["x"], "2147483647");
/// assert_eq!(report.fault.unwrap().place.text, "x + 1");
/// ```
pub fn check(source: &str, options: &Options) -> Report {
    answer(Request::Check, &[source], options)
}

/// Runs a source on one input, and reports what happens but no `answer`. An input that the model leaves out is 0.
///
/// ```
/// let model = [("x".to_string(), "6".to_string())].into();
/// let report = bitproof::evaluate("x * 7", &Default::default(), &model);
/// assert_eq!(report.value.unwrap().decimal, "42");
/// ```
pub fn evaluate(source: &str, options: &Options, model: &Model) -> Report {
    answer(Request::Evaluate { model: model.clone() }, &[source], options)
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
    answer(question.request(), &[source], options)
}

/// Whether two C functions, or two sources in the other formats, agree on every input. On `no` the model is an input
/// where they differ.
///
/// ```
/// let (first, second) = ("unsigned f(unsigned x) { return x * 2; }", "unsigned g(unsigned x) { return x << 1; }");
/// assert_eq!(bitproof::equiv(first, second, &Default::default()).answer, Some(bitproof::Answer::Yes));
/// ```
#[cfg(feature = "extended")]
pub fn equiv(first: &str, second: &str, options: &Options) -> Report {
    answer(Request::Equiv, &[first, second], options)
}

fn answer(request: Request, sources: &[&str], options: &Options) -> Report {
    answer_within(request, sources, options, &Budget::new(options.timeout))
}

/// With the caller's budget in place of the options' timeout.
pub(super) fn answer_within(
    request: Request,
    sources: &[&str],
    options: &Options,
    budget: &Budget,
) -> Report {
    let request =
        if request == Request::Check && options.every_width { Request::EveryWidth } else { request };
    let config = options.config();
    let document = |&text| Document::new(text, options.format).in_project(&config.project);
    query::answer(&request, &Vec::from_iter(sources.iter().map(document)), &config, budget)
}
