//! What the integration tests need beyond the crate's interface.

use crate::base::limits::Budget;
use crate::base::options::Options;
use crate::query::check::check_within;
use crate::report::Report;

/// As `check`, but unknown after this much work, on every machine alike.
pub fn check_within_work(source: &str, options: &Options, work: u64) -> Report {
    check_within(source, options, &Budget::new(None).slice(work))
}
