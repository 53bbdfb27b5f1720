//! Runs an SMT-LIB script, and prints what an SMT solver prints.
//!
//! After an error in a command that only prints, the script goes on. Any other error ends it, so
//! that no answer is ever given about a part of the assertions.

mod query;
mod session;
mod verdict;

pub use session::Session;
pub use verdict::describe;

use crate::limits::Budget;
use crate::options::Options;
use crate::report::Report;
use std::fmt::Write;

/// The report on a script's last `check-sat`, or on its assertions if it has none.
pub fn check(source: &str, options: &Options, budget: &Budget) -> Report {
    let mut output = String::new();
    let mut session = Session::new(options);
    let mut print = |line: &str| writeln!(output, "{line}").is_ok();
    session.feed(source, budget, &mut print);
    session.finish(budget, &mut print);
    let mut report = session.into_report(budget);
    report.question.output = Some(output).filter(|_| report.error.is_none());
    report
}
