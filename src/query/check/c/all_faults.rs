//! Every operation that C could leave undefined, each with a witness of its own or a proof that it is safe.
//!
//! A run ends at its first fault, so an operation is safe if it is no run's first.

use super::lazy_conjuncts::LazyConjuncts;
use super::search::Checked;
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::base::options::{Mode, SearchOptions};
use crate::base::sort;
use crate::base::source::{Error, ErrorKind, Span};
use crate::exec::concrete::Ending;
use crate::exec::symbolic::{self, End};
use crate::query::formula::{Formula, Replay, minimise};
use crate::report::{Answer, Operation};
use crate::solve::{self, Verdict};
use crate::term::{Assignment, Term};
use std::collections::BTreeMap;

/// The work for each operation in each pass, so that a hard one leaves time for the others.
const PASSES: [u64; 2] = [50_000_000, 5_000_000_000];
const WORK_FOR_UNDECIDED_RUNS: u64 = 1_000_000_000;
/// With fewer events, each goal is short enough to be searched whole, which gives the plainest witness.
const EVENTS_FOR_LAZY_CONJUNCTS: usize = 64;
const WORK_FOR_LAZY_CONJUNCTS: u64 = 20_000_000;

/// The operations of a macro's body share the place of its use, and are listed as one.
type Site = (Span, FaultKind);

/// Also says whether none is missing, as one may be that lies beyond the bound.
pub fn list(results: &mut [Checked], budget: &Budget) -> Result<(Vec<Operation>, bool), Error> {
    let (mut operations, mut is_complete) = (BTreeMap::<Site, Operation>::new(), true);
    for Checked { formula, verdict, .. } in results {
        let all_safe = verdict.is_proved()
            && (verdict.certificate().is_some() || !formula.config.search.certify)
            && formula.config.question.exclude.is_empty()
            && matches!(formula.mode(), Mode::Taut | Mode::Defined);
        // Beyond the bound anything may happen, so nothing is safe while a run gets there.
        let undecided = formula.undecided();
        let is_whole =
            all_safe || search(formula, undecided, &budget.slice(WORK_FOR_UNDECIDED_RUNS)).is_proved();
        is_complete &= is_whole;
        let mut own = of_entry(formula, all_safe, is_whole, budget)?;
        if let Verdict::Witness(replay) = verdict
            && let Ending::Fault(fault) = &replay.run.ending
        {
            let site = (formula.program[fault.expr].span, fault.kind);
            let operation = own.entry(site).or_insert_with(|| operation_at(formula, site, Answer::Unknown));
            if operation.safe != Answer::No {
                show_witness(operation, formula, replay)?;
            }
        }
        for (site, operation) in own {
            let worst = |operation: &Operation| {
                [Answer::Yes, Answer::Unknown, Answer::No].iter().position(|&answer| answer == operation.safe)
            };
            if operations.get(&site).is_none_or(|known| worst(known) < worst(&operation)) {
                operations.insert(site, operation);
            }
        }
    }
    Ok((operations.into_values().collect(), is_complete))
}

fn operation_at(formula: &Formula, (span, kind): Site, safe: Answer) -> Operation {
    Operation {
        kind,
        place: formula.place(span),
        safe,
        function: None,
        model: None,
        witness: None,
        fault: None,
    }
}

/// An operation that has yet to be decided.
struct Open {
    site: Site,
    /// The positions of its faults among the events.
    events: Vec<usize>,
    /// True where one of those is the run's first event.
    goal: Term,
}

fn of_entry(
    formula: &mut Formula,
    all_safe: bool,
    is_whole: bool,
    budget: &Budget,
) -> Result<BTreeMap<Site, Operation>, Error> {
    let mut open = sites(formula);
    let safe = if all_safe { Answer::Yes } else { Answer::Unknown };
    let mut operations =
        sort::into_map(open.iter().map(|open| (open.site, operation_at(formula, open.site, safe))));
    if all_safe {
        return Ok(operations);
    }
    let is_long = formula.findings.events.len() >= EVENTS_FOR_LAZY_CONJUNCTS;
    let mut lazy = (is_long && !formula.config.search.certify).then(LazyConjuncts::default);
    for work in PASSES {
        for next in std::mem::take(&mut open) {
            if next.goal != Term::FALSE && budget.spend(0).is_err() {
                continue;
            }
            let quick = lazy.as_ref().and_then(|lazy| search_lazily(lazy, formula, &next, budget));
            let operation = operations.get_mut(&next.site).expect("each site has its operation");
            match quick.unwrap_or_else(|| search_whole(formula, next.goal, work, budget)) {
                Verdict::Proved(_) if is_whole => operation.safe = Answer::Yes,
                Verdict::Proved(_) => {}
                Verdict::Unknown(_) => open.push(next),
                Verdict::Witness(witness) => {
                    add_witness(operation, formula, &witness, budget)?;
                    lazy = lazy.map(|_| LazyConjuncts { known: witness });
                }
            }
        }
    }
    Ok(operations)
}

/// Every operation that was checked, the last to fault first.
fn sites(formula: &mut Formula) -> Vec<Open> {
    let program = formula.program.clone();
    let open = |site| Open { site, events: Vec::new(), goal: Term::FALSE };
    let checked = formula.findings.checks.iter().map(|&(expr, kind)| (program[expr].span, kind));
    let mut sites = sort::into_map(checked.map(|site| (site, open(site))));
    for (at, event) in
        symbolic::first_events(&mut formula.terms, &formula.findings.events).into_iter().enumerate()
    {
        if let End::Fault(expr, kind) = event.end {
            let open = sites.entry((program[expr].span, kind)).or_insert_with_key(|&site| open(site));
            open.events.push(at);
            open.goal = formula.terms.or(open.goal, event.when);
        }
    }
    let mut sites = Vec::from_iter(sites.into_values());
    sort::by_key(&mut sites, |open| std::cmp::Reverse(open.events.first().copied()));
    sites
}

/// `None` if that is not enough.
fn search_lazily(
    lazy: &LazyConjuncts,
    formula: &mut Formula,
    open: &Open,
    budget: &Budget,
) -> Option<Verdict> {
    let budget = budget.slice(WORK_FOR_LAZY_CONJUNCTS);
    for &event in &open.events {
        match lazy.search(formula, event, &budget) {
            Verdict::Proved(_) => {}
            Verdict::Unknown(_) => return None,
            witness => return Some(witness),
        }
    }
    Some(Verdict::PROVED)
}

fn search_whole(formula: &Formula, goal: Term, work: u64, budget: &Budget) -> Verdict {
    match search(formula, goal, &budget.slice(work)) {
        Verdict::Witness(found) => {
            Verdict::Witness(formula.assignment(&minimise(formula, goal, formula.values_of(&found), budget)))
        }
        outcome => outcome,
    }
}

/// With `certify`, only a checked proof refutes.
fn search(formula: &Formula, goal: Term, budget: &Budget) -> Verdict {
    if goal == Term::FALSE {
        return Verdict::PROVED;
    }
    let options = SearchOptions { certify: formula.config.search.certify, ..SearchOptions::default() };
    let solved = solve::solve(&formula.terms, goal, &options, budget);
    match solved.verdict {
        Verdict::Proved(_) if options.certify && solved.is_uncertifiable => Verdict::OUT_OF_WORK,
        outcome => outcome,
    }
}

/// The operation stays undecided if the replay does not end in time.
fn add_witness(
    operation: &mut Operation,
    formula: &Formula,
    witness: &Assignment,
    budget: &Budget,
) -> Result<(), Error> {
    match formula.replay(&formula.values_of(witness), budget) {
        Err(error) if error.kind == ErrorKind::Timeout => Ok(()),
        replay => show_witness(operation, formula, &replay?),
    }
}

fn show_witness(operation: &mut Operation, formula: &Formula, replay: &Replay) -> Result<(), Error> {
    let program = &formula.program;
    match &replay.run.ending {
        Ending::Fault(fault)
            if (program[fault.expr].span, fault.kind) == (operation.place.span, operation.kind) =>
        {
            operation.fault = Some(formula.fault(fault))
        }
        Ending::Unfinished => return Ok(()),
        _ => return Err(formula.mismatch(replay)),
    }
    operation.function = formula.run().function.map(|function| program[function].name.clone());
    (operation.safe, operation.model) = (Answer::No, Some(formula.model_of(replay)));
    operation.witness = formula.witness(replay);
    Ok(())
}
