//! The four questions about C.

mod all_faults;
mod asides;
mod decide;
mod lazy_conjuncts;
mod polish;
mod undecided;
mod verdict;

use super::Formula;
use crate::base::limits::Budget;
use crate::base::options::{Mode, Options};
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::{self, Program};
use crate::circuit::aig;
use crate::circuit::cnf;
use crate::exec::symbolic::{Bounds, Widths};
use crate::report::{self, Answer, Model, Remark, Report};
use crate::solve::{self, Settings, Verdict};
use crate::term::{Term, Terms};
use decide::{Decision, Finding, Task};
pub(super) use polish::polish;
use std::rc::Rc;

/// What each of several functions gets at first, so that a hard one does not hide a plain fault in the next.
const WORK_OF_A_FIRST_LOOK: u64 = 300_000_000;
/// A run on an edited input that takes more is called unfinished.
const WORK_OF_AN_EVALUATION: u64 = 2_000_000_000;

pub fn check(source: &Source, options: &Options, budget: &Budget) -> Report {
    budget.stage("parsing");
    match c::compile(source, options, budget) {
        Ok(program) => check_program(Rc::new(program), source, options, budget),
        Err(error) => {
            finish(Report { mode: options.mode, ..Report::on_c(options) }, Err(error), source, budget)
        }
    }
}

/// As [`check`], for a source that has been compiled.
pub fn check_program(program: Rc<Program>, source: &Source, options: &Options, budget: &Budget) -> Report {
    let mut report = begin(&program, source, options);
    let result = answer(&Task { program, source, options }, &mut report, budget);
    finish(report, result, source, budget)
}

pub fn evaluate(source: &Source, options: &Options, model: &Model, budget: &Budget) -> Report {
    let mut report = Report::on_c(options);
    let result = c::compile(source, options, budget).and_then(|program| {
        report = begin(&program, source, options);
        let entry = only_entry(&program)?;
        // The inputs that lowering names are all that is needed of it, so it may stop early.
        let bounds = Bounds::partial(options.unroll);
        let formula =
            Formula::of_entry((Rc::new(program), entry), source, options, Widths::Whole, bounds, budget)?;
        let replay = formula.replay(&formula.values(model)?, &budget.slice(WORK_OF_AN_EVALUATION))?;
        formula.explain(&mut report, &replay);
        if let Some(reason) = undecided::unmodelled(&formula, &replay, budget)? {
            (report.outcome, report.value, report.fault) = (Some(report::Outcome::Undecided), None, None);
            report.explanation = Some(format!("It is not known how this run ends: {reason}."));
        }
        Ok(())
    });
    finish(report, result, source, budget)
}

pub(super) fn only_entry(program: &Program) -> Result<usize, Error> {
    if program.entries.len() == 1 {
        return Ok(0);
    }
    let name = program.entries[0].function.map_or("", |function| &program[function].name);
    Err(Error::new("there are several functions that no other calls")
        .with_help(format!("pick one, as in `--function {name}`")))
}

/// A search with all methods and little work, for what only adds to an answer.
pub(super) fn search_briefly(terms: &Terms, goal: Term, work: u64, budget: &Budget) -> Verdict {
    match goal {
        Term::FALSE => Verdict::PROVED,
        Term::TRUE => Verdict::Witness(Default::default()),
        _ => solve::solve(terms, goal, &Settings::default(), &budget.slice(work)).verdict,
    }
}

fn begin(program: &Program, source: &Source, options: &Options) -> Report {
    let mut report = Report { mode: Some(program.question(options)), ..Report::on_c(options) };
    add_remarks(program, source, &mut report);
    report
}

pub fn add_remarks(program: &Program, source: &Source, report: &mut Report) {
    for remark in &program.remarks {
        let list = if remark.warning { &mut report.warnings } else { &mut report.notes };
        list.push(Remark::at(remark.span, source, &remark.message));
    }
}

fn finish(mut report: Report, result: Result<(), Error>, source: &Source, budget: &Budget) -> Report {
    if let Err(error) = result {
        report.fail(error, source);
    }
    if report.error.is_none() {
        report.stats.seconds = budget.elapsed_seconds();
    }
    report
}

fn answer(task: &Task, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let mut decisions = decide_entries(task, budget)?;
    let rank = |decision: &Decision| match decision.finding {
        Finding::Witness(_) => 0,
        Finding::Unknown { .. } => 1,
        Finding::Proof(_) => 2,
    };
    let shown = (0..decisions.len()).min_by_key(|&at| rank(&decisions[at])).expect("a program has an entry");
    let sentences = verdict::sentences(&decisions, shown);
    let several = decisions.len() > 1;
    let certificates = decisions.iter().map(|decision| match &decision.finding {
        Finding::Proof(certificate) => certificate.clone(),
        _ => None,
    });
    let certificate = certificates.collect::<Option<Vec<String>>>().map(|all| all.join("\n"));

    let Decision { formula, finding, effort } = &mut decisions[shown];
    formula.list_inputs(report, None);
    (report.engine, report.stats.ands) = (effort.engine, effort.ands);
    (report.stats.cnf_variables, report.stats.cnf_clauses) = effort.cnf.unzip();
    match finding {
        Finding::Witness(replay) => {
            report.answer = Some(Answer::of(formula.mode() == Mode::Sat));
            formula.explain(report, replay);
        }
        Finding::Proof(_) => {
            report.answer = Some(Answer::of(formula.mode() != Mode::Sat));
            report.circuit.note_certificate(task.options, certificate);
            if several {
                (report.function, report.inputs) = (None, Vec::new());
            }
        }
        Finding::Unknown { reason, input } => {
            report.set_unknown(std::mem::take(reason));
            report.undecided = input.take();
        }
    }
    if let Some((verdict, explanation)) = sentences {
        report.verdict = Some(verdict);
        report.explanation = report.explanation.take().or(explanation);
    }
    if task.options.stats {
        // Counts that pass a limit or the deadline are left out, and the answer stands.
        count_gates(formula, report, budget).ok();
    }
    if !task.options.strict_c32sat {
        let witnessed = report.model.is_some();
        for (_, decision) in decisions.iter_mut().enumerate().filter(|&(at, _)| at == shown || !witnessed) {
            asides::add(decision, report, budget);
        }
    }
    decide::note_grounds(&decisions, &decisions[shown], report);
    if task.options.all_faults {
        report.operations = Some(all_faults::list(&mut decisions, budget)?);
    }
    Ok(())
}

/// Stops at the first witness, unless all faults are wanted.
fn decide_entries<'a>(task: &Task<'a>, budget: &Budget) -> Result<Vec<Decision<'a>>, Error> {
    let entries = task.program.entries.len();
    let is_enough =
        |decision: &Decision| matches!(decision.finding, Finding::Witness(_)) && !task.options.all_faults;
    let (mut decisions, mut hard, mut has_witness) = (Vec::new(), Vec::new(), false);
    for entry in 0..entries {
        let look = if entries > 1 { budget.slice(WORK_OF_A_FIRST_LOOK) } else { budget.clone() };
        match task.decide(entry, &look) {
            Ok(decision) if is_enough(&decision) => return Ok(vec![decision]),
            Ok(mut decision) if matches!(decision.finding, Finding::Witness(_)) => {
                // Only the first witness is explained, and each record is as large as the program.
                if let (true, Finding::Witness(replay)) = (has_witness, &mut decision.finding) {
                    replay.run.record = Default::default();
                }
                has_witness = true;
                decisions.push(decision);
            }
            Ok(Decision { finding: Finding::Unknown { .. }, .. }) if entries > 1 && look.work_left() == 0 => {
                hard.push(entry)
            }
            Err(error) if entries > 1 && error.kind == ErrorKind::Work => hard.push(entry),
            decision => decisions.push(decision?),
        }
    }
    for entry in hard {
        let decision = task.decide(entry, budget)?;
        if is_enough(&decision) {
            return Ok(vec![decision]);
        }
        decisions.push(decision);
    }
    decisions.sort_by_key(|decision| decision.formula.entry);
    Ok(decisions)
}

fn count_gates(formula: &mut Formula, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let goal = formula.goal(formula.mode());
    let (mut aig, mut output) = formula.graph(goal, false, budget)?;
    report.stats.ands_plain = Some(aig.gate_count(&[output]));
    if formula.options.two_level {
        (aig, output) = formula.graph(goal, true, budget)?;
        if let Ok(rewritten) = aig::optimise(&aig, output, budget) {
            (aig, output) = rewritten;
        }
    }
    report.stats.ands = Some(aig.gate_count(&[output]));
    let (variables, clauses) = cnf::tseitin_within(&aig, &[output], budget)?.cnf.size();
    (report.stats.cnf_variables, report.stats.cnf_clauses) = (Some(variables), Some(clauses));
    Ok(())
}
