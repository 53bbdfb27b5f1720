//! The four questions about C.

mod all_faults;
mod decide;
mod given;
mod induction;
mod invariants;
mod lazy_conjuncts;
mod long_runs;
mod remarks;
mod search;
mod sizes;
mod unrolled;
mod wording;

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::sort;
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::Program;
use crate::circuit::{aig, cnf};
use crate::query::formula::Formula;
use crate::query::search::note_effort;
use crate::report::{Conclusion, Finding, Remark, Report, Run};
use crate::solve::Verdict;
use decide::Task;
use search::{Checked, Extent};
use std::rc::Rc;

/// What each of several functions gets at first, so that a hard one does not hide a plain fault in the next.
const WORK_OF_A_FIRST_LOOK: u64 = 300_000_000;

pub fn check_program(program: Rc<Program>, source: &Source, config: &Config, budget: &Budget) -> Report {
    let mut report =
        Report { mode: Some(program.question(config.question.mode)), ..Report::on_c(&config.target) };
    report.add_remarks(&program, source);
    let result = answer(&Task { program, source, config }, &mut report, budget);
    report.finish(result, source, budget)
}

fn answer(task: &Task, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let mut results = decide_entries(task, budget)?;
    let rank = |checked: &Checked| match checked.verdict {
        Verdict::Witness(_) => 0,
        Verdict::Unknown(_) => 1,
        Verdict::Proved(_) => 2,
    };
    let shown = (0..results.len()).min_by_key(|&at| rank(&results[at])).expect("a program has an entry");
    let (mut sentence, covered) = wording::sentences(&results, shown).unzip();
    let several = results.len() > 1;
    let certificates = results.iter().map(|checked| checked.verdict.certificate());
    let certificate = certificates.collect::<Option<Vec<String>>>().map(|all| all.join("\n"));

    let unknown = results.iter().filter(|checked| matches!(checked.verdict, Verdict::Unknown(_)));
    let unchecked = wording::unchecked(&task.program, task.source);
    let checked_up_to = unknown.map(|checked| checked.checked_up_to).reduce(Extent::least).flatten();
    let checked_up_to = checked_up_to
        .filter(|_| Feature::Induction.is_built() && unchecked.is_none() && results[shown].is_unknown());

    let Checked { formula, verdict, undecided, last_search, .. } = &mut results[shown];
    formula.list_inputs(report, None);
    note_effort(last_search, report);
    let (finding, explanation) = match verdict {
        Verdict::Witness(replay) => {
            let (mut run, mut explanation) = formula.explain(report, replay);
            if let Some(line) = task.program.goal_line {
                (run.value, explanation) = (None, wording::arrival(&formula.describe_input(replay), line));
            }
            report.notes.extend(formula.bounds.in_written_order.then(|| Remark::new(wording::WRITTEN_ORDER)));
            (Finding::Witness(formula.mode(), Run::Program(run)), Some(explanation))
        }
        Verdict::Proved(_) if unchecked.is_some() => {
            (report.function, report.inputs) = (None, Vec::new());
            (Finding::Unknown(unchecked.clone().unwrap_or_default(), None), sentence.take())
        }
        Verdict::Proved(_) => {
            report.circuit.note_certificate(&task.config.search, certificate);
            if several {
                (report.function, report.inputs) = (None, Vec::new());
            }
            (Finding::Proof(formula.mode()), covered.flatten())
        }
        Verdict::Unknown(reason) => {
            let reason = Error::from(reason.clone()).message;
            // No invariant would help with a run that never ends.
            let explanation = checked_up_to
                .filter(|_| !undecided.as_ref().is_some_and(|input| input.endless))
                .map(|extent| wording::beyond(formula.mode(), extent, task.program.has_invariants));
            (Finding::Unknown(reason, undecided.take()), explanation)
        }
    };
    for (name, error) in &task.program.unchecked {
        let message = format!("`{name}` is not checked: {}", error.message);
        report.warnings.push(
            error.span.map_or_else(|| Remark::new(&message), |span| Remark::at(span, task.source, &message)),
        );
    }
    report.record(Conclusion { finding, verdict: sentence, explanation });
    if let Some(extent @ (Extent::Elements(bound) | Extent::Rounds(bound))) = checked_up_to {
        report.checked_up_to = Some(bound);
        if extent == Extent::Elements(bound) {
            report.verdict = Some(wording::bounded(formula.mode(), bound));
        }
    }
    if task.config.output.stats {
        // Counts that pass a limit or the deadline are left out, and the answer stands.
        count_gates(formula, report, budget).ok();
    }
    if report.model.is_none() {
        results.iter().for_each(|checked| checked.formula.list_assumptions(report));
    }
    if !task.config.target.strict_c32sat {
        let witnessed = report.model.is_some();
        for (_, checked) in results.iter_mut().enumerate().filter(|&(at, _)| at == shown || !witnessed) {
            remarks::add(checked, report, budget);
        }
    }
    if Feature::Induction.is_built() {
        invariants::add(&mut results, shown, report);
    }
    decide::note_grounds(&results, &results[shown], report);
    if task.config.output.all_faults {
        (report.operations, report.question.complete) = Some(all_faults::list(&mut results, budget)?).unzip();
    }
    Ok(())
}

/// Stops at the first witness, unless all faults are wanted.
fn decide_entries<'a>(task: &Task<'a>, budget: &Budget) -> Result<Vec<Checked<'a>>, Error> {
    let entries = task.program.entries.len();
    let is_enough =
        |checked: &Checked| matches!(checked.verdict, Verdict::Witness(_)) && !task.config.output.all_faults;
    let (mut results, mut hard, mut has_witness) = (Vec::new(), Vec::new(), false);
    for entry in 0..entries {
        let look = if entries > 1 { budget.slice(WORK_OF_A_FIRST_LOOK) } else { budget.clone() };
        match task.decide(entry, &look) {
            Ok(checked) if is_enough(&checked) => return Ok(vec![checked]),
            Ok(mut checked) if matches!(checked.verdict, Verdict::Witness(_)) => {
                // Only the first witness is explained, and each record is as large as the program.
                if let (true, Verdict::Witness(replay)) = (has_witness, &mut checked.verdict) {
                    replay.run.record = Default::default();
                }
                has_witness = true;
                results.push(checked);
            }
            Ok(Checked { verdict: Verdict::Unknown(_), .. }) if entries > 1 && look.work_left() == 0 => {
                hard.push(entry)
            }
            Err(error) if entries > 1 && error.kind == ErrorKind::Work => hard.push(entry),
            checked => results.push(checked?),
        }
    }
    for entry in hard {
        let checked = task.decide(entry, budget)?;
        if is_enough(&checked) {
            return Ok(vec![checked]);
        }
        results.push(checked);
    }
    sort::by_key(&mut results, |checked| checked.formula.entry);
    Ok(results)
}

fn count_gates(formula: &mut Formula, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let goal = formula.goal(formula.mode());
    let (mut aig, mut output) = formula.graph(goal, false, budget)?;
    report.stats.ands_plain = Some(aig.gate_count(&[output]));
    if formula.config.search.two_level {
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
