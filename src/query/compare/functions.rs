//! The equivalence of two C functions or expressions. A difference is replayed on both sides.

use crate::base::limits::Budget;
use crate::base::options::{Mode, SearchOptions};
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::exec::concrete::Ending;
use crate::query::formula::{Formula, Replay, minimise, undecided};
use crate::query::model::show_value;
use crate::query::problem::miter::parameters::is_function;
use crate::query::problem::miter::{FunctionMiter, ports};
use crate::query::search::{conclude, search_briefly};
use crate::query::wording::listed;
use crate::report::circuit::{DifferingOutput, Side};
use crate::report::{Conclusion, Finding, Input, Remark, Report, Run};
use crate::solve::{self, Verdict};
use crate::term::{Assignment, Term};

const WORK_FOR_THE_ASSUMPTIONS: u64 = 50_000_000;

pub fn compare(
    miter: &FunctionMiter,
    options: &SearchOptions,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    add_warnings(miter, report);
    let matched = report.circuit.matched.map(ports::describe).unwrap_or_default();
    match find_difference(miter, options, report, budget)? {
        Verdict::Witness(assignment) => explain(miter, &assignment, &matched, budget),
        Verdict::Proved(_) => {
            let same = match (miter.first.run().value, miter.written.is_empty()) {
                (Some(_), true) => "give the same value",
                (Some(_), false) => "give the same value and leave the same values in memory",
                (None, _) => "leave the same values in memory",
            };
            if search_briefly(&miter.first.terms, miter.kept, WORK_FOR_THE_ASSUMPTIONS, budget).is_proved() {
                report.warnings.push(Remark::new(
                    "no input satisfies the assumptions of both sides, so the proof is empty",
                ));
            }
            let verdict = format!("Equivalent: for every input both {same}, or both are undefined.");
            Ok(Finding::Proof(Mode::Taut).worded(verdict).explained(matched))
        }
        Verdict::Unknown(reason) => Err(reason.into()),
    }
}

/// It is a proof only if no input differs and none is left open.
fn find_difference(
    miter: &FunctionMiter,
    options: &SearchOptions,
    report: &mut Report,
    budget: &Budget,
) -> Result<Verdict, Error> {
    let mut search = |goal, options: &SearchOptions| {
        conclude(solve::solve(&miter.first.terms, goal, options, budget), options, report)
    };
    let open = match search(miter.differs_or_is_open, options) {
        Verdict::Witness(found) if !miter.first.terms.holds(miter.differs, &found) => found,
        verdict => return Ok(verdict),
    };
    // A proof of this search would pass for one of equivalence.
    let verdict = search(miter.differs, &SearchOptions { certify: false, proof: None, ..options.clone() });
    if !verdict.is_proved() {
        return Ok(verdict);
    }
    let reason = format!("no difference was found, but {}", why_open(miter, &open, budget)?);
    Ok(Verdict::Unknown(Error::of_kind(ErrorKind::Work, reason).into()))
}

/// A place does not say which side it is on, so each message does.
fn add_warnings(miter: &FunctionMiter, report: &mut Report) {
    for (formula, side) in [(&miter.first, "first"), (&miter.second, "second")] {
        for remark in formula.program.remarks.iter().filter(|remark| remark.warning) {
            let line = formula.source.line_name(remark.span.start);
            report.warnings.push(Remark::new(format!("on {line} of the {side} side, {}", remark.message)));
        }
        let mut cells = formula.inputs.iter().zip(&formula.findings.final_inputs);
        let compares_memory = is_function(&miter.first) || is_function(&miter.second);
        if let Some((input, _)) = cells.find(|(input, last)| !compares_memory && input.variable != **last) {
            report.warnings.push(Remark::new(format!(
                "the {side} side changes `{}`, but only the values of two expressions are compared",
                input.name
            )));
        }
    }
}

/// The second side's values in an assignment to the miter's terms.
fn second_values(miter: &FunctionMiter, assignment: &Assignment) -> Vec<Word> {
    miter.second_places.iter().map(|&at| assignment.get(&miter.first.terms, miter.inputs[at].1)).collect()
}

/// What keeps the sides from being compared on this input.
fn why_open(miter: &FunctionMiter, input: &Assignment, budget: &Budget) -> Result<String, Error> {
    let second_input = miter.second.assignment(&second_values(miter, input));
    let sides = [(&miter.first, input, "first"), (&miter.second, &second_input, "second")];
    for ((formula, input, side), undecided) in sides.into_iter().zip(miter.undecided) {
        if formula.terms.holds(undecided, input) {
            return Ok(format!(
                "on the {side} side, {}",
                undecided::describe(formula, undecided, input, budget)?.reason
            ));
        }
    }
    let gap = miter.gaps.iter().find(|(when, _)| miter.first.terms.holds(*when, input));
    gap.map(|(_, reason)| reason.clone())
        .ok_or_else(|| Error::internal("an engine's model does not satisfy its goal"))
}

/// Runs both sides on the witness, and says what they do.
fn explain(
    miter: &FunctionMiter,
    assignment: &Assignment,
    matched: &str,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    let FunctionMiter { first, second, .. } = miter;
    let mut assignment = assignment.clone();
    if miter.inputs.len() == first.inputs.len() {
        assignment = first.assignment(&minimise(first, miter.differs, first.values_of(&assignment), budget));
    }
    let value = |&variable: &Term| assignment.get(&first.terms, variable);
    let replays = [
        first.replay(&first.values_of(&assignment), budget)?,
        second.replay(&second_values(miter, &assignment), budget)?,
    ];
    let results = [result(first, &replays[0])?, result(second, &replays[1])?];
    let (mut clauses, mut differing, mut fault) = (Vec::new(), Vec::new(), None);
    if results[0] != results[1] {
        let sides = [(first, Side::First, "first"), (second, Side::Second, "second")];
        for (at, (formula, side, name)) in sides.into_iter().enumerate() {
            clauses.push(match &replays[at].run.ending {
                Ending::Fault(found) => {
                    let (_, fault) = fault.insert((side, Box::new(formula.fault(found))));
                    format!("the {name} is undefined at `{}` ({})", fault.place.text, fault.message)
                }
                Ending::Value(Some(_)) => format!("the {name} gives {}", results[at]),
                _ => format!("the {name} {}", results[at]),
            });
        }
        let name = first.run().function.map_or("value", |function| &first.program[function].name).to_owned();
        let [first, second] = results;
        differing.push(DifferingOutput { name, first, second });
    }
    if replays.iter().all(|replay| matches!(replay.run.ending, Ending::Value(_))) {
        differing.extend(differing_cells(miter, &assignment, &replays));
    }
    let shown = differing.first().ok_or_else(|| Error::internal("the difference does not replay"))?;
    if clauses.is_empty() {
        let DifferingOutput { name, first, second } = shown;
        clauses =
            vec![format!("the first leaves {first} in `{name}`"), format!("the second leaves {second}")];
    }
    let decimals = miter
        .inputs
        .iter()
        .map(|(input, variable)| (input.name.clone(), show_value(input, &value(variable))));
    let given = listed(decimals.clone().map(|(name, value)| format!("{name} = {value}")));
    let opening = if given.is_empty() { "Here".into() } else { format!("With {given},") };
    let finding = Finding::Witness(Mode::Taut, Run::Miter { model: decimals.collect(), differing, fault });
    Ok(finding
        .worded("Not equivalent.")
        .explained(format!("{opening} {} but {}. {matched}", clauses[0], clauses[1])))
}

/// The cells that a caller can see, and in which the two runs leave different values.
fn differing_cells(
    miter: &FunctionMiter,
    assignment: &Assignment,
    replays: &[Replay; 2],
) -> Vec<DifferingOutput> {
    let given = |(_, variable): &(Input, Term)| assignment.get(&miter.first.terms, *variable);
    let mut finals = [(); 2].map(|()| miter.inputs.iter().map(given).collect::<Vec<_>>());
    finals[0].iter_mut().zip(&replays[0].run.final_inputs).for_each(|(cell, last)| *cell = last.clone());
    miter
        .second_places
        .iter()
        .zip(&replays[1].run.final_inputs)
        .for_each(|(&at, last)| finals[1][at] = last.clone());
    let output = |&at: &usize| {
        let input = &miter.inputs[at].0;
        let [first, second] = finals.each_ref().map(|side| show_value(input, &side[at]));
        (first != second).then(|| DifferingOutput { name: input.name.clone(), first, second })
    };
    miter.written.iter().filter_map(output).collect()
}

/// What a run gives, in decimal, or else `returns`, `exits` or `undefined`.
fn result(formula: &Formula, replay: &Replay) -> Result<String, Error> {
    match &replay.run.ending {
        Ending::Value(Some(word)) => Ok(formula.ty.decimal(word)),
        Ending::Value(None) => Ok("returns".into()),
        Ending::Exited(_) => Ok("exits".into()),
        Ending::Fault(_) => Ok("undefined".into()),
        Ending::Unfinished => Err(crate::base::limits::Stop::Work.into()),
        _ => Err(formula.mismatch(replay)),
    }
}
