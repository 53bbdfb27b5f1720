//! The findings of the questions beyond yes and no.

use serde::Serialize;

/// The findings of the questions beyond yes and no.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct QuestionFindings {}
