//! Runs an SMT-LIB script, and prints what an SMT solver prints.
//!
//! Every command gets its response, after an error and after the deadline too. But while a command that
//! would have changed the context is missing from it, the answer is `unknown`: none is about a part of a script.

mod check_sat;
mod effect;
mod errors;
mod query;
mod session;
mod solver;
mod widths;

pub use session::Session;

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::report::Report;
use std::fmt::Write;

/// The report on a script's last `check-sat`, or on its assertions if it has none.
pub fn check(source: &str, config: &Config, budget: &Budget) -> Report {
    let mut output = String::new();
    let mut session = Session::for_report(config);
    let mut print = |line: &str| writeln!(output, "{line}").is_ok();
    session.feed(source, budget, &mut print);
    session.finish(budget, &mut print);
    let mut report = session.into_report(budget);
    report.question.output = Some(output).filter(|_| report.error.is_none());
    report
}
