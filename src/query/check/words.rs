//! The four questions about terms that are true or false for every input.

use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::query::formula::Widths;
use crate::query::problem::Problem;
use crate::query::search::{conclude, solve_and_confirm};
use crate::query::stats::count_gates;
use crate::query::wording::total_verdict;
use crate::report::{Finding, Report, Run};
use crate::solve::{self, Verdict};

pub fn check(problem: Problem, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let (mode, config, document) = (problem.mode(), problem.config, &problem.documents[0]);
    let words = problem.into_words(Widths::Whole, budget)?;
    words.describe(report);
    words.require_decided(budget)?;
    let solved = solve_and_confirm(&words.terms, words.cases.witness, &config.search, budget);
    let is_uncertifiable = solved.is_uncertifiable;
    let (finding, witnessed) = match conclude(solved, &config.search, report) {
        Verdict::Witness(assignment) => {
            (Finding::Witness(mode, Run::Formula(words.model(&assignment))), true)
        }
        Verdict::Proved(_) => (Finding::Proof(mode), false),
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    report.record(finding.worded(total_verdict(mode, witnessed, &config.question)));
    if is_uncertifiable {
        report.withhold_uncertified(&config.search, solve::UNCERTIFIABLE);
    }
    if config.output.stats {
        // Counts that pass a limit or the deadline are left out, and the answer stands.
        count_gates(document, config, &mut report.stats, budget).ok();
    }
    Ok(())
}
