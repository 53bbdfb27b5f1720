//! The answer to a question, and the outcome of one run.

use serde::Serialize;

/// The answer to the question that was asked.
///
/// ```
/// let report = bitproof::check("x != x", &Default::default());
/// assert_eq!(report.answer, Some(bitproof::Answer::No));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Answer {
    /// It can be true, or is always true, defined or undefined.
    Yes,
    /// The opposite.
    No,
    /// Neither was shown. [`Report::reason`](crate::Report::reason) says why.
    Unknown,
}

/// How the run on one input ends.
///
/// ```
/// let report = bitproof::evaluate("1 / x", &Default::default(), &Default::default());
/// assert_eq!(report.outcome, Some(bitproof::Outcome::Undefined));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// With a value that is not 0.
    True,
    /// With the value 0.
    False,
    /// With no fault, and there is no final value to test.
    Finished,
    /// In a fault.
    Undefined,
    /// At an assumption that does not hold.
    Dropped,
    /// It does not end within the limits, or the order of two calls matters.
    Undecided,
}

impl Answer {
    pub(crate) fn of(yes: bool) -> Answer {
        if yes { Answer::Yes } else { Answer::No }
    }
}
