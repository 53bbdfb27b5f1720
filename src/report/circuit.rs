//! The findings of equivalence and certification.

use serde::Serialize;

/// The findings of equivalence and certification.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct CircuitFindings {}
