//! A proposed edit.

use serde::Serialize;

/// A change to the source after which it is always defined.
///
/// ```
/// let report = bitproof::ask("unsigned f(unsigned x, unsigned n) { return x << n; }", &bitproof::Question::Fix, &Default::default());
/// assert!(report.question.fixes.unwrap()[0].source.contains("x << (n & 31)"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as a sentence.
    pub title: String,
    /// The whole new text.
    pub source: String,
    /// The lines that go, each after `-`, and those that come, each after `+`.
    pub difference: Vec<String>,
}
