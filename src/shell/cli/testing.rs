//! What the integration tests need beyond the crate's interface.

use crate::base::limits::Budget;
use crate::query::Request;
use crate::report::Report;
use crate::shell::library::{Options, answer_within};

/// As `check`, but unknown after this much work, on every machine alike.
pub fn check_within_work(source: &str, options: &Options, work: u64) -> Report {
    answer_within(Request::Check, &[source], options, &Budget::new(None).slice(work))
}
