//! The notes and warnings that take a search of their own, such as that a proof is vacuous. Each search gets
//! little work, and if that is not enough the remark is left out.

use super::search::Checked;
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::base::options::{Mode, Overflow, Rules};
use crate::base::word::Word;
use crate::c::{BinaryOp, ExprKind, Form};
use crate::exec::concrete::Ending;
use crate::exec::symbolic::{End, Widths};
use crate::query::formula::Formula;
use crate::query::formula::NEGATIVE_SHIFT;
use crate::query::formula::Replay;
use crate::query::formula::minimise;
use crate::query::formula::probe;
use crate::report::{Outcome, Remark, Report};
use crate::solve::Verdict;
use crate::term::Term;

const WORK_FOR_A_REMARK: u64 = 2_000_000;
/// An empty proof, and a claim that only overflow spoils, change what the answer means.
const WORK_FOR_A_CAVEAT: u64 = 50_000_000;
/// A longer source is not compiled a second time.
const MAX_BYTES_FOR_OTHER_RULES: usize = 10_000;

pub fn add(checked: &mut Checked, report: &mut Report, budget: &Budget) {
    let formula = &mut checked.formula;
    match &checked.verdict {
        Verdict::Witness(replay) => {
            if formula.mode() == Mode::Taut
                && matches!(replay.run.ending, Ending::Fault(_))
                && formula.run().value.is_some()
            {
                true_where_defined(formula, report, budget);
            }
            if matches!(&replay.run.ending, Ending::Fault(fault) if option_against(fault.kind).is_some()) {
                every_input_faults(formula, report, budget);
            }
            other_rules(formula, Some(replay), report, budget);
        }
        Verdict::Proved(_) => {
            empty_proof(formula, report, budget);
            negative_shift(formula, report, budget);
            leak(formula, report, budget);
            if formula.mode() == Mode::Sat && !every_input_faults(formula, report, budget) {
                true_with_wrapping(formula, report, budget);
            }
            other_rules(formula, None, report, budget);
        }
        Verdict::Unknown(_) => {}
    }
}

fn true_where_defined(formula: &mut Formula, report: &mut Report, budget: &Budget) {
    let is_false =
        |formula: &Formula, outcome| outcome != Outcome::Undefined && formula.is_witness(outcome, Mode::Taut);
    let defined_and_false = formula.runs_where(is_false);
    let or_undecided =
        formula.runs_where(|formula, outcome| outcome == Outcome::Undecided || is_false(formula, outcome));
    let sentence = match probe(formula, or_undecided, WORK_FOR_A_CAVEAT, budget) {
        Verdict::Proved(_) => {
            report.true_where_defined = Some(true);
            let defined = formula.defined();
            match probe(formula, defined, WORK_FOR_A_REMARK, budget) {
                Verdict::Proved(_) => "It is never defined.".into(),
                _ => "It is true wherever it is defined.".into(),
            }
        }
        Verdict::Witness(assignment) if formula.terms.holds(defined_and_false, &assignment) => {
            let values = minimise(formula, defined_and_false, formula.values_of(&assignment), budget);
            let Ok(replay) = formula.replay_witness(&values, Mode::Taut, budget) else { return };
            report.true_where_defined = Some(false);
            let what = if replay.outcome() == Outcome::False { "is also false" } else { "also exits" };
            format!("It {what} with {}, where it is defined.", formula.describe_input(&replay))
        }
        _ => return,
    };
    report.explanation = report.explanation.take().map(|before| format!("{before} {sentence}"));
}

/// The option under which this is no fault.
fn option_against(kind: FaultKind) -> Option<&'static str> {
    match kind {
        FaultKind::SignedOverflow => Some("if signed arithmetic is meant to wrap, use `--overflow wrap`"),
        FaultKind::WrongType => Some("for code built with -fno-strict-aliasing, use `--aliasing off`"),
        FaultKind::Uninitialised => {
            Some("to take a missing value for any value, use `--uninitialised input`")
        }
        _ => None,
    }
}

/// Gives whether it has said so.
fn every_input_faults(formula: &mut Formula, report: &mut Report, budget: &Budget) -> bool {
    let can_fault = formula.findings.events.iter().any(|event| matches!(event.end, End::Fault(..)));
    if !can_fault
        || formula.inputs.is_empty() && formula.mode() != Mode::Sat
        || formula.bounds.size.is_some()
        || formula.config.target.rules != Rules::C
    {
        return false;
    }
    let passes = formula.ending(|end| !end.drops() && !matches!(end, End::Fault(..)), Term::TRUE);
    if !probe(formula, passes, WORK_FOR_A_REMARK, budget).is_proved() {
        return false;
    }
    let faults = formula.undefined();
    let Verdict::Witness(input) = probe(formula, faults, WORK_FOR_A_REMARK, budget) else { return false };
    let Ok(Ending::Fault(fault)) =
        formula.replay(&formula.values_of(&input), budget).map(|replay| replay.run.ending)
    else {
        return false;
    };
    let advice = option_against(fault.kind).map_or(String::new(), |advice| format!("; {advice}"));
    let span = formula.program[fault.expr].span;
    let message = format!("every input leads to a fault, such as the one in {}{advice}", formula.quote(span));
    report.notes.push(Remark::at(span, formula.source, message));
    true
}

/// A hash on signed integers is never true only because it overflows.
fn true_with_wrapping(formula: &Formula, report: &mut Report, budget: &Budget) {
    let overflows = formula
        .findings
        .events
        .iter()
        .any(|event| matches!(event.end, End::Fault(_, FaultKind::SignedOverflow)));
    if !overflows || formula.program.form == Form::BareFormula || !formula.config.question.exclude.is_empty()
    {
        return;
    }
    let config = formula
        .config
        .with(|config| (config.target.overflow, config.output.all_faults) = (Overflow::Wrap, false));
    let (entry, work) = ((formula.program.clone(), formula.entry), &budget.slice(WORK_FOR_A_CAVEAT));
    let Ok(mut other) =
        Formula::of_entry(entry, formula.source, &config, Widths::Narrow, formula.bounds, work)
    else {
        return;
    };
    let goal = other.goal(Mode::Sat);
    if let Verdict::Witness(input) = probe(&other, goal, WORK_FOR_A_CAVEAT, work)
        && other.replay_witness(&other.values_of(&input), Mode::Sat, budget).is_ok()
    {
        report.notes.push(Remark::new(
            "it can be true if signed arithmetic wraps; to ask for that, use `--overflow wrap`",
        ));
    }
}

fn leak(formula: &mut Formula, report: &mut Report, budget: &Budget) {
    let leaks = formula.findings.leaks.clone();
    if leaks.is_empty() || formula.config.target.leaks {
        return;
    }
    let some = formula.terms.any(leaks.iter().map(|leak| leak.1));
    let goal = formula.ending(|_| false, some);
    let Verdict::Witness(input) = probe(formula, goal, WORK_FOR_A_CAVEAT, budget) else { return };
    if let Some(&(block, _)) = leaks.iter().find(|leak| formula.terms.holds(leak.1, &input)) {
        let message =
            "this block may never be freed, with no pointer to it left; to make that a fault, use `--leaks`";
        report.warnings.push(Remark::at(formula.program[block].span, formula.source, message));
    }
}

fn empty_proof(formula: &mut Formula, report: &mut Report, budget: &Budget) {
    if !formula.config.question.exclude.is_empty() {
        return;
    }
    let is_kept = |end: End| !end.drops();
    let kept = formula.ending(is_kept, Term::TRUE);
    let last_assumption = formula.findings.events.iter().rev().find_map(|event| match event.end {
        End::Dropped(assumption) => Some(assumption),
        _ => None,
    });
    let (expr, what) =
        if last_assumption.is_some() && probe(formula, kept, WORK_FOR_A_CAVEAT, budget).is_proved() {
            (last_assumption, "no input satisfies the assumptions")
        } else if let Some(premise) = formula.findings.premise.filter(|_| formula.mode() == Mode::Taut) {
            let applies = formula.ending(|_| false, premise);
            if !probe(formula, applies, WORK_FOR_A_CAVEAT, budget).is_proved() {
                return;
            }
            (
                formula.run().value.and_then(|claim| formula.program[claim].kind.operand(0)),
                "no input satisfies the premise",
            )
        } else {
            return;
        };
    let message = format!("{what}, so the proof is empty");
    report.warnings.extend(expr.map(|expr| Remark::at(formula.program[expr].span, formula.source, message)));
}

/// A proof may rest on the choice that GCC and Clang make, unless no such shift ever has a negative operand.
fn negative_shift(formula: &mut Formula, report: &mut Report, budget: &Budget) {
    let shifts = formula.findings.negative_shifts.clone();
    if shifts.is_empty() || report.notes.iter().any(|note| note.message == NEGATIVE_SHIFT) {
        return;
    }
    let (some, kept) = (
        formula.terms.any(shifts.iter().map(|shift| shift.1)),
        formula.ending(|end: End| !end.drops(), Term::TRUE),
    );
    let goal = formula.terms.and(some, kept);
    let first = match probe(formula, goal, WORK_FOR_A_REMARK, budget) {
        Verdict::Proved(_) => return,
        Verdict::Witness(assignment) => {
            let conditions: Vec<Term> = shifts.iter().map(|shift| shift.1).collect();
            formula
                .terms
                .evaluate(&conditions, &assignment)
                .and_then(|truths| truths.iter().position(Word::is_one))
        }
        Verdict::Unknown(_) => None,
    };
    report.notes.push(Remark::at(
        formula.program[shifts[first.unwrap_or(0)].0].span,
        formula.source,
        NEGATIVE_SHIFT,
    ));
}

/// Says so if the thesis's rules and C's give a bare formula different answers.
fn other_rules(formula: &Formula, witness: Option<&Replay>, report: &mut Report, budget: &Budget) {
    let may_differ = |kind: &ExprKind| match kind {
        ExprKind::Binary(op, ..) => op.is_shift() || matches!(op, BinaryOp::Divide | BinaryOp::Remainder),
        ExprKind::Logical(..) | ExprKind::Conditional(..) => !formula.findings.events.is_empty(),
        _ => false,
    };
    if formula.program.form != Form::BareFormula
        || formula.source.text().len() > MAX_BYTES_FOR_OTHER_RULES
        || !formula.config.question.exclude.is_empty()
        || !formula.program.exprs.iter().any(|expr| may_differ(&expr.kind))
    {
        return;
    }
    let (rules, whose) = if formula.config.target.rules == Rules::C {
        (Rules::C32sat, "the C32SAT thesis")
    } else {
        (Rules::C, "ISO C")
    };
    let config =
        formula.config.with(|config| (config.target.rules, config.output.all_faults) = (rules, false));
    let mode = formula.mode();
    let Ok(mut other) = Formula::new(formula.source, &config, Widths::Narrow, budget) else { return };
    let goal = other.goal(mode);
    let same_witness = witness.and_then(|replay| other.values(&formula.model_of(replay)).ok());
    if same_witness.is_some_and(|values| other.terms.holds(goal, &other.assignment(&values))) {
        return;
    }
    let other_has_witness = match probe(&other, goal, WORK_FOR_A_REMARK, budget) {
        Verdict::Witness(assignment)
            if other.replay_witness(&other.values_of(&assignment), mode, budget).is_ok() =>
        {
            true
        }
        Verdict::Proved(_) => false,
        _ => return,
    };
    if other_has_witness != witness.is_some() {
        let answer = if other_has_witness == (mode == Mode::Sat) { "yes" } else { "no" };
        report.notes.push(Remark::new(format!(
            "under the rules of {whose} (`--rules {rules}`) the answer is {answer}"
        )));
    }
}
