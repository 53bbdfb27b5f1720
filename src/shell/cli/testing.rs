//! What the integration tests need beyond the crate's interface.

use crate::base::limits::Budget;
use crate::query::check::check;
use crate::report::Report;
use crate::shell::library::Options;

/// As `check`, but unknown after this much work, on every machine alike.
pub fn check_within_work(source: &str, options: &Options, work: u64) -> Report {
    check(source, &options.config(), &Budget::new(None).slice(work))
}
