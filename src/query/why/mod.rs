//! Why there is no witness: the method in a sentence, the steps of rewriting, and the premises that were needed.

mod notation;
mod premises;
pub mod steps;

use super::formula::Widths;
use super::problem::{Document, Problem};
use super::{check, compare};
use crate::base::limits::Budget;
use crate::base::options::{Config, Engine};
use crate::report::why::{Rewriting, Why};
use crate::report::{Answer, Report};
use crate::term::Term;
use crate::term::rewrite::reduce_and_record;

/// The answer of `check`, or for two documents of `equiv`. If that is a proof, it is explained.
pub fn why(documents: &[Document], config: &Config, budget: &Budget) -> Report {
    let mut report = match documents.try_into() {
        Ok(sides) => compare::compare(sides, config, budget),
        Err(_) => check::check(&documents[0], config, budget),
    };
    if is_proof(&report) {
        let is_rewritten = report.engine == Some(Engine::Rewrite);
        let rewriting = is_rewritten.then(|| rewriting(documents, config, budget)).flatten();
        let method = match &rewriting {
            Some(Rewriting { steps, .. }) if steps.is_empty() => FOLDED.into(),
            _ => method(&report),
        };
        let premises = premises::weigh(documents, config, budget);
        let rewriting = rewriting.filter(|rewriting| !rewriting.steps.is_empty());
        report.question.why = Some(Why { method, rewriting, premises });
    }
    report
}

const FOLDED: &str = "No search was needed: as the source was read, equal parts were shared and constants \
                      folded, and that left no witness.";

fn is_proof(report: &Report) -> bool {
    report.model.is_none()
        && report.machine.signals.is_none()
        && matches!(report.answer, Some(Answer::Yes | Answer::No))
}

/// Nothing unless these steps are the whole proof.
fn rewriting(documents: &[Document], config: &Config, budget: &Budget) -> Option<Rewriting> {
    let words = Problem::of(documents, config, budget).ok()?.into_words(Widths::Narrow, budget).ok()?;
    let goal = words.cases.witness;
    let record = reduce_and_record(&words.terms, goal, budget).ok()?;
    (record.result == Term::FALSE).then(|| steps::describe(record, goal, &words, config.target.width))
}

fn method(report: &Report) -> String {
    let engines = if report.engines.is_empty() { report.engine.as_slice() } else { &report.engines };
    let mut sentences: Vec<&str> = engines.iter().map(|&engine| sentence(engine)).collect();
    sentences.dedup();
    if sentences.len() > 1 {
        sentences.insert(0, "Several searches were needed, one for each function or loop.");
    }
    if sentences.is_empty() {
        "The search found that there is no witness.".into()
    } else {
        sentences.join(" ")
    }
}

fn sentence(engine: Engine) -> &'static str {
    match engine {
        Engine::Rewrite => "The condition for a witness was rewritten, law by law, until it was false.",
        Engine::Simulate | Engine::Exhaust => {
            "Every value of the input bits that matter was tried, and none is a witness."
        }
        Engine::Intervals => {
            "The ranges of the inputs were halved again and again, and in each part the bounds on the \
             values ruled out a witness."
        }
        Engine::Integers => {
            "The words were read as whole numbers, with wrapping spelt out, and the linear constraints on \
             a witness have no solution."
        }
        Engine::Algebra => {
            "The circuit's exclusive ors were solved as linear equations over single bits, by Gaussian \
             elimination, and they have no solution."
        }
        Engine::Sweep => {
            "Gates that compute the same were found by simulation, proved equal by a SAT solver and \
             merged, until the circuit for a witness was the constant 0."
        }
        Engine::Sat => {
            "The condition for a witness was given to a SAT solver as clauses, from which it derived the \
             empty clause."
        }
        Engine::Bdd | Engine::Bed => {
            "The condition for a witness was turned into a binary decision diagram, which has no path to 1."
        }
        Engine::Bedsat => {
            "The condition for a witness was split on one variable after another, and each case was \
             rewritten until it was false."
        }
        Engine::Stalmarck => {
            "A witness was assumed. Subformulas were tried both true and false, and what followed either \
             way was kept, until that was a contradiction."
        }
        Engine::Hierarchy => {
            "Each pair of cells was compared once, and the equal outputs were merged wherever that pair \
             recurs, until the two circuits were one."
        }
        Engine::Induction => {
            "Each loop has an invariant that holds on entry, is kept by a round and leaves no witness."
        }
        Engine::Auto | Engine::LocalSearch | Engine::Bmc | Engine::Pdr => {
            "The search found that there is no witness."
        }
    }
}
