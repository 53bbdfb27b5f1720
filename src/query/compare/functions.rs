//! The equivalence of two C functions or expressions. A difference is replayed on both sides.

use super::effects;
use crate::base::limits::Budget;
use crate::base::options::{Mode, SearchOptions};
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::exec::concrete::{Ending, Watch};
use crate::query::formula::{Formula, Replay, minimise, undecided};
use crate::query::model::show_value;
use crate::query::problem::miter::parameters::is_function;
use crate::query::problem::miter::{FunctionMiter, ports, role};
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
        Verdict::Witness(assignment) => explain(miter, &assignment, &matched, report, budget),
        Verdict::Proved(_) => {
            let (run, observed) = (miter.first.run(), &miter.first.findings.observed);
            let has_effects = !observed.calls.is_empty() || !observed.prints.is_empty();
            let same = [
                (run.value.is_some(), "give the same value"),
                (!observed.calls.is_empty(), "make the same calls"),
                (!observed.prints.is_empty(), "print the same"),
                (
                    !miter.written.is_empty()
                        || !run.visible.is_empty()
                        || run.value.is_none() && !has_effects,
                    "leave the same values in memory",
                ),
            ];
            let same = listed(same.into_iter().filter(|part| part.0).map(|part| part.1.to_owned()));
            if search_briefly(&miter.first.terms, miter.kept, WORK_FOR_THE_ASSUMPTIONS, budget).is_proved() {
                report.warnings.push(Remark::new(
                    "no input satisfies the assumptions of both sides, so the proof is empty",
                ));
            }
            let verdict = match miter.first.config.question.refine {
                true => format!("The second refines the first: wherever the first is defined, both {same}."),
                false => format!("Equivalent: for every input both {same}, or both are undefined."),
            };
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
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    let FunctionMiter { first, second, .. } = miter;
    let mut assignment = assignment.clone();
    if miter.inputs.len() == first.inputs.len() {
        assignment = first.assignment(&minimise(first, miter.differs, first.values_of(&assignment), budget));
    }
    let value = |&variable: &Term| assignment.get(&first.terms, variable);
    let watch = first
        .findings
        .observed
        .probe
        .map_or(Watch::Ending, |probe| Watch::Offset(value(&probe).low_u64() & i64::MAX as u64));
    let replays = [
        first.replay_watching(&first.values_of(&assignment), watch, budget)?,
        second.replay_watching(&second_values(miter, &assignment), watch, budget)?,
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
        differing.extend(effects::in_memory([first, second], &replays, watch));
        if let Some((output, said)) = effects::on_the_world([first, second], &replays) {
            clauses = if differing.is_empty() { said.into() } else { clauses };
            differing.push(output);
        }
    }
    let shown = differing.first().ok_or_else(|| effects::unconfirmed(first))?;
    if clauses.is_empty() {
        let DifferingOutput { name, first, second } = shown;
        clauses =
            vec![format!("the first leaves {first} in `{name}`"), format!("the second leaves {second}")];
    }
    let initial = miter.inputs.iter().filter(|(input, _)| report.inputs.contains(input));
    let mut decimals: Vec<_> =
        initial.map(|(input, variable)| (input.name.clone(), show_value(input, &value(variable)))).collect();
    for (formula, replay) in [first, second].into_iter().zip(&replays) {
        let (mut model, mut roles) = (formula.model_of(replay), Vec::new());
        roles.extend(report.inputs.iter().map(|known| role(first, &known.name)));
        let later =
            formula.described_inputs(Some(replay)).into_iter().skip(formula.findings.final_inputs.len());
        for input in later.filter(|input| !roles.contains(&role(formula, &input.name))) {
            decimals.extend(model.remove_entry(&input.name));
            report.inputs.push(input);
        }
    }
    let given = listed(decimals.iter().map(|(name, value)| format!("{name} = {value}")));
    let opening = if given.is_empty() { "Here".into() } else { format!("With {given},") };
    let finding =
        Finding::Witness(Mode::Taut, Run::Miter { model: decimals.into_iter().collect(), differing, fault });
    Ok(finding
        .worded(if first.config.question.refine {
            "The second does not refine the first."
        } else {
            "Not equivalent."
        })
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
