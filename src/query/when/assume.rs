//! The source with a condition as its first assumption.

use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::schedule::MILLISECOND;
use crate::c::{Form, StmtKind};
use crate::query::editing::{bytes_in_main, check_text, edited, start_of_body, statement_at};
use crate::query::formula::Formula;
use crate::report::{Answer, Report};

const WORK_FOR_A_CHECK: u64 = 1000 * MILLISECOND;

/// Where all inputs are declared, and none has been changed.
fn places(formula: &Formula) -> Vec<usize> {
    let (program, entry, source) = (&*formula.program, formula.run(), formula.source);
    if let Some(function) = entry.function {
        return start_of_body(source, &program[function]).into_iter().collect();
    }
    let ends = entry.inputs.iter().filter_map(|&input| Some(bytes_in_main(source, program[input].span)?.end));
    let after_declarations = ends.max().and_then(|last| Some(last + source.text()[last..].find(';')? + 1));
    let is_untouched = |&at: &usize| {
        entry.body.iter().all(|&stmt| match &program[stmt].kind {
            StmtKind::Declare { initialiser, .. }
                if initialiser.iter().flatten().all(|&(_, value)| !program[value].effects) =>
            {
                true
            }
            _ => bytes_in_main(source, program[stmt].span).is_some_and(|bytes| bytes.start >= at),
        })
    };
    let later = after_declarations.filter(is_untouched).filter(|_| program.form != Form::BareFormula);
    [0].into_iter().chain(later).collect()
}

/// The first spelling to which the source gives no meaning of its own.
fn keyword(formula: &Formula) -> Option<&'static str> {
    ["assume", "__VERIFIER_assume", "__CPROVER_assume"].into_iter().find(|name| {
        let defines = |line: &str| line.trim_start().starts_with('#') && line.contains(name);
        formula.program.functions.iter().all(|function| function.name != *name)
            && !formula.source.text().lines().any(defines)
    })
}

/// The new text, if the answer to this question about it is yes, with nothing else taken for granted than in `first`.
pub fn proved(
    formula: &Formula,
    condition: &str,
    mode: Mode,
    first: &Report,
    budget: &Budget,
) -> Option<String> {
    let (text, statement) = (formula.source.text(), format!("{}({condition});", keyword(formula)?));
    let config: Config = formula.config.with(|config| config.question.mode = Some(mode));
    places(formula).into_iter().find_map(|at| {
        let assumed = edited(text, &[statement_at(text, at, &statement)]);
        let report = check_text(&assumed, &config, &budget.slice(WORK_FOR_A_CHECK));
        // The guesses at what pointers point at could follow the condition.
        let is_known =
            |own: &crate::report::Remark| first.assumptions.iter().any(|old| old.message == own.message);
        (report.answer == Some(Answer::Yes) && report.assumptions.iter().all(is_known)).then_some(assumed)
    })
}
