//! A problem as a file for another tool, which is satisfiable exactly when there is a witness.

#[cfg(feature = "cli")]
mod c;

#[cfg(feature = "cli")]
pub use c::dump_c;

use super::formula::Widths;
use super::problem::{Bits, Body, Problem};
use crate::base::limits::Budget;
use crate::base::options::Mode;
use crate::base::source::Error;
use crate::format::{Export, Exported, caveat_comment, smtlib};

/// As a graph or as clauses.
pub fn graph(problem: Problem, form: Export, budget: &Budget) -> Result<Exported, Error> {
    let is_as_given = problem.mode() == Mode::Sat && problem.config.question.exclude.is_empty();
    match (&problem.body, form) {
        (Body::Bits(Bits::Clauses(dimacs)), Export::Dimacs | Export::C32satDimacs)
            if is_as_given && dimacs.is_plain() =>
        {
            Ok(Exported { bytes: dimacs.cnf.to_string().into_bytes(), caveat: None })
        }
        _ => Ok(problem.into_graph(budget)?.export(form)),
    }
}

/// As an SMT-LIB script.
pub fn script(problem: Problem, budget: &Budget) -> Result<Exported, Error> {
    let words = problem.into_words(Widths::Narrow, budget)?;
    let (script, caveat) =
        (smtlib::write(&words.terms, words.cases.witness, words.named_variables()), words.caveat(budget));
    Ok(Exported { bytes: (caveat_comment("; ", caveat) + &script).into_bytes(), caveat })
}
