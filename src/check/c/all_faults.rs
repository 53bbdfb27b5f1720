//! Every operation that C could leave undefined, each with a witness of its own or a proof that it is safe.
//!
//! A run ends at its first fault, so an operation is safe if it is no run's first.

use super::decide::{Decision, Finding};
use super::polish::polish;
use super::search_briefly;
use crate::c::ExprId;
use crate::check::Formula;
use crate::engine::Outcome;
use crate::interpret::{Ending, FaultKind};
use crate::limits::Budget;
use crate::lower::{self, End};
use crate::options::Mode;
use crate::report::{Answer, Operation};
use crate::source::{Error, ErrorKind, Span};
use crate::term::Term;
use std::collections::BTreeMap;

/// The work for each operation in each pass, so that a hard one leaves time for the others.
const PASSES: [u64; 2] = [50_000_000, 5_000_000_000];
const WORK_FOR_UNDECIDED_RUNS: u64 = 1_000_000_000;

/// The operations of a macro's body share the place of its use, and are listed as one.
type Site = (Span, FaultKind);

pub fn list(decisions: &mut [Decision], budget: &Budget) -> Result<Vec<Operation>, Error> {
    let mut operations: BTreeMap<Site, Operation> = BTreeMap::new();
    for Decision { formula, finding, .. } in decisions {
        let all_safe = matches!(finding, Finding::Proof(_))
            && formula.options.exclude.is_empty()
            && matches!(formula.mode(), Mode::Taut | Mode::Defined);
        for (site, operation) in of_entry(formula, all_safe, budget)? {
            let worst = |operation: &Operation| {
                [Answer::Yes, Answer::Unknown, Answer::No].iter().position(|&answer| answer == operation.safe)
            };
            if operations.get(&site).is_none_or(|known| worst(known) < worst(&operation)) {
                operations.insert(site, operation);
            }
        }
    }
    Ok(operations.into_values().collect())
}

fn of_entry(formula: &mut Formula, all_safe: bool, budget: &Budget) -> Result<Vec<(Site, Operation)>, Error> {
    let program = formula.program.clone();
    let site = |expr: ExprId, kind| (program[expr].span, kind);
    let mut goals: BTreeMap<Site, Term> =
        formula.findings.checks.iter().map(|&(expr, kind)| (site(expr, kind), Term::FALSE)).collect();
    for event in lower::first_events(&mut formula.terms, &formula.findings.events) {
        if let End::Fault(expr, kind) = event.end {
            let goal = goals.entry(site(expr, kind)).or_insert(Term::FALSE);
            *goal = formula.terms.or(*goal, event.when);
        }
    }
    // Beyond the bound anything may happen, so nothing is safe while a run gets there.
    let undecided = formula.undecided();
    let complete = all_safe
        || search_briefly(&formula.terms, undecided, WORK_FOR_UNDECIDED_RUNS, budget) == Outcome::Refuted;

    let operation = |&(span, kind): &Site| Operation {
        kind,
        place: formula.place(span),
        safe: Answer::Unknown,
        function: None,
        model: None,
        fault: None,
    };
    let mut operations: Vec<(Site, Operation)> = goals.keys().map(|site| (*site, operation(site))).collect();
    let mut open: Vec<(usize, Term)> = goals.into_values().enumerate().collect();
    for work in PASSES {
        for (at, goal) in std::mem::take(&mut open) {
            let (expected, operation) = &mut operations[at];
            match search_briefly(&formula.terms, if all_safe { Term::FALSE } else { goal }, work, budget) {
                Outcome::Refuted if complete => operation.safe = Answer::Yes,
                Outcome::Refuted => {}
                Outcome::Undecided(error) if error.kind == ErrorKind::Timeout => return Ok(operations),
                Outcome::Undecided(_) => open.push((at, goal)),
                Outcome::Witness(assignment) => {
                    let replay = match formula
                        .replay(&polish(formula, goal, formula.values_of(&assignment), budget), budget)
                    {
                        Err(error) if error.kind == ErrorKind::Timeout => continue,
                        replay => replay?,
                    };
                    match &replay.run.ending {
                        Ending::Fault(fault) if site(fault.expr, fault.kind) == *expected => {
                            operation.fault = Some(formula.fault(fault))
                        }
                        Ending::Unfinished => continue,
                        _ => return Err(formula.mismatch(&replay)),
                    }
                    operation.function =
                        formula.run().function.map(|function| program[function].name.clone());
                    (operation.safe, operation.model) = (Answer::No, Some(formula.model_of(&replay)));
                }
            }
        }
    }
    Ok(operations)
}
