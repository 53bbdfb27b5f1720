//! Faults of the claim itself: those that would let every answer pass, or none.

use crate::base::limits::Budget;
use crate::base::options::{Config, Mode, SearchOptions};
use crate::base::source::{Error, Source};
use crate::c::syntax::is_among;
use crate::c::{Builtin, ExprKind, Form, Program, Wanted};
use crate::exec::symbolic::{self, Bounds, End};
use crate::query::formula::{Formula, Widths};
use crate::solve::{self, Verdict};
use crate::term::Term;
use std::rc::Rc;

/// For each step. A fault that takes more to find is left to the check of each answer.
const WORK: u64 = 200_000_000;

/// A claim with no final expression says what it wants with `assert`.
pub fn mode(program: &Program) -> Mode {
    if program.form == Form::Expression { Mode::Taut } else { Mode::Defined }
}

/// Refuses a claim that every answer meets, or none. `program` has stand-ins for the wanted functions.
pub fn vet(
    program: Program,
    wanted: &[Wanted],
    source: &Source,
    config: &Config,
    budget: &Budget,
) -> Result<(), Error> {
    require_a_test(&program)?;
    let program = Rc::new(program);
    let mut always_holds = true;
    for entry in 0..program.entries.len() {
        let bounds = Bounds::partial(config.question.unroll);
        let lowered = Formula::of_entry(
            (program.clone(), entry),
            source,
            config,
            Widths::Whole,
            bounds,
            &budget.slice(WORK),
        );
        // Under a quantifier, one input cannot stand for what a function returns.
        let Some(mut formula) = lowered.ok().filter(|formula| formula.findings.quantifiers.is_empty()) else {
            always_holds = false;
            continue;
        };
        if kept_input(&mut formula, &budget.slice(WORK)).is_proved() {
            return Err(no_input(&formula));
        }
        if let Some(fault) = find_own_fault(&mut formula, wanted, &budget.slice(WORK)) {
            return Err(fault);
        }
        always_holds = always_holds && holds_for_any_answer(&mut formula, wanted, &budget.slice(WORK));
    }
    if always_holds {
        let message = format!("the claim holds whatever `{}` does, so any answer would pass", wanted[0].name);
        return Err(Error::at(wanted[0].span, message).with_help("compare its result with what it should be"));
    }
    Ok(())
}

pub fn require_wanted(wanted: &[Wanted]) -> Result<(), Error> {
    if wanted.is_empty() {
        return Err(Error::new("the claim declares no function for an answer to define")
            .with_help("declare it without a body, as in `int answer(int x);`"));
    }
    let is_the_checkers = |name: &str| {
        name.contains("nondet")
            || name.starts_with("__")
            || is_among("assert assume reach_error unreachable", name)
    };
    match wanted.iter().find(|wanted| is_the_checkers(&wanted.name)) {
        Some(Wanted { name, span, .. }) => {
            Err(Error::at(*span, format!("an answer could define `{name}`, since the claim declares it"))
                .with_help("remove the declaration: the checker knows this function"))
        }
        None => Ok(()),
    }
}

fn require_a_test(program: &Program) -> Result<(), Error> {
    let mut uncalled = program.entries.iter().filter_map(|entry| Some(&program[entry.function?]));
    if let Some(function) = uncalled.find(|function| function.returns.int().is_some_and(|int| int.is_bool()))
    {
        let name = &function.name;
        return Err(Error::at(function.span, format!("nothing asks whether `{name}` returns true"))
            .with_help(format!("declare its inputs, and end the claim with a call of `{name}`")));
    }
    let asserts = |kind: &ExprKind| {
        matches!(kind, ExprKind::Builtin(Builtin::Assert | Builtin::Clause(_) | Builtin::Unreachable, _))
    };
    if mode(program) == Mode::Defined && !program.exprs.iter().any(|expr| asserts(&expr.kind)) {
        return Err(Error::new("the claim has neither a final expression nor an `assert`")
            .with_help("end it with what must be true, as in `answer(x) == x / 2`"));
    }
    Ok(())
}

fn search(formula: &Formula, goal: Term, budget: &Budget) -> Verdict {
    solve::solve(&formula.terms, goal, &SearchOptions::default(), budget).verdict
}

/// Searches for an input that the assumptions keep.
pub fn kept_input(formula: &mut Formula, budget: &Budget) -> Verdict {
    let kept = formula.ending(|end| !matches!(end, End::Dropped(_)), Term::TRUE);
    search(formula, kept, budget)
}

/// The error for assumptions that keep no input.
pub fn no_input(formula: &Formula) -> Error {
    let span = formula.findings.events.iter().rev().find_map(|event| match event.end {
        End::Dropped(assumption) => Some(formula.program[assumption].span),
        _ => None,
    });
    Error { span, ..Error::new("no input satisfies the assumptions, so a proof would be empty") }
}

fn holds_for_any_answer(formula: &mut Formula, wanted: &[Wanted], budget: &Budget) -> bool {
    let fails = formula.goal_or(mode(&formula.program), true);
    let has_pointers = wanted.iter().any(|wanted| wanted.has_pointers);
    let is_unknown = formula.ending(|end| has_pointers && end == End::Exited, Term::FALSE);
    let may_fail = formula.terms.or(fails, is_unknown);
    search(formula, may_fail, budget).is_proved()
}

/// The error for an input on which the claim is undefined whatever the answer.
fn find_own_fault(formula: &mut Formula, wanted: &[Wanted], budget: &Budget) -> Option<Error> {
    let depends = dependence_on_the_answer(formula, wanted);
    let is_fault = |end| matches!(end, End::Fault(..));
    // An answer gains nothing by an earlier fault, but it may end the run in another way.
    let events: Vec<_> = (formula.findings.events.iter().copied())
        .take_while(|event| is_fault(event.end) || !depends[event.when.index()])
        .filter(|event| !depends[event.when.index()])
        .collect();
    let goal = symbolic::outcome(&mut formula.terms, &events, is_fault, Term::FALSE);
    let Verdict::Witness(input) = search(formula, goal, budget) else { return None };
    let truths = formula.terms.evaluate(&Vec::from_iter(events.iter().map(|event| event.when)), &input)?;
    let End::Fault(expr, _) = events[truths.iter().position(|truth| truth.is_one())?].end else {
        return None;
    };
    let error = Error::at(
        formula.program[expr].span,
        "the claim is undefined or fails for some input, whatever the answer",
    );
    Some(error.with_help("compute in a wider type, or `assume` that input away"))
}

/// By term: whether it holds what a stand-in returned.
fn dependence_on_the_answer(formula: &Formula, wanted: &[Wanted]) -> Vec<bool> {
    let mut depends = vec![false; formula.terms.len()];
    for input in &formula.inputs {
        let call = input.name.split_once("()");
        depends[input.variable.index()] =
            call.is_some_and(|(name, _)| wanted.iter().any(|wanted| wanted.name == name));
    }
    for at in 0..depends.len() {
        depends[at] |= formula.terms.op(Term::at(at)).operands().any(|operand| depends[operand.index()]);
    }
    depends
}
