//! The equivalence of two C functions or expressions. A difference is replayed on both sides.

use super::conclude;
use super::equiv::{Failure, Sides};
use super::ports;
use super::problem::of_terms;
use super::word_miter::WordMiter;
use crate::check::c::{polish, search_briefly};
use crate::check::{Formula, Replay, listed};
use crate::engine::{self, Outcome, Settings};
use crate::format::Problem;
use crate::interpret::Ending;
use crate::limits::Budget;
use crate::options::Options;
use crate::report::circuit::{DifferingOutput, Side};
use crate::report::{Remark, Report};
use crate::source::{Error, ErrorKind, Source};
use crate::term::{Assignment, Term};
use crate::word::Word;

const WORK_FOR_THE_ASSUMPTIONS: u64 = 50_000_000;

pub fn compare(sides: Sides, options: &Options, report: &mut Report, budget: &Budget) -> Result<(), Failure> {
    *report = Report::on_c(options);
    let sources = sides.map(|(text, _)| Source::new(text));
    let miter = WordMiter::new(&sources, options, report, budget)?;
    let matched = report.circuit.matched.map(ports::describe).unwrap_or_default();
    let mut search = |goal| {
        conclude(engine::solve(&miter.first.terms, goal, &Settings::of(options), budget), options, report)
    };

    let mut witness = search(miter.differs_or_is_open)?;
    if witness.as_ref().is_some_and(|found| !miter.first.terms.holds(miter.differs, found))
        && miter.differs != miter.differs_or_is_open
    {
        witness = search(miter.differs)?;
        if witness.is_none() {
            report.circuit.note_certificate(&Options::default(), None);
            let reason = "no difference was found, but some runs pass the bound on loops, exit, or depend on an order of evaluation";
            return Err(Error::of_kind(ErrorKind::Work, reason).into());
        }
    }
    match witness {
        Some(assignment) => explain(&miter, &assignment, &matched, report, budget)?,
        None => {
            report.verdict =
                Some("Equivalent: for every input both give the same value, or both are undefined.".into());
            report.explanation = Some(matched);
            if search_briefly(&miter.first.terms, miter.kept, WORK_FOR_THE_ASSUMPTIONS, budget)
                == Outcome::Refuted
            {
                report.warnings.push(Remark::new(
                    "no input satisfies the assumptions of both sides, so the proof is empty",
                ));
            }
        }
    }
    Ok(())
}

pub fn problem(sides: Sides, options: &Options, budget: &Budget) -> Result<Problem, Failure> {
    let sources = sides.map(|(text, _)| Source::new(text));
    let miter = WordMiter::new(&sources, options, &mut Report::default(), budget)?;
    let inputs = miter.inputs.iter().map(|(input, variable)| (input.name.as_str(), *variable));
    Ok(of_terms(&miter.first.terms, miter.differs, inputs, options, budget)?)
}

/// Runs both sides on the witness, and reports what they do.
fn explain(
    miter: &WordMiter,
    assignment: &Assignment,
    matched: &str,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    let WordMiter { first, second, .. } = miter;
    let mut assignment = assignment.clone();
    if miter.inputs.len() == first.inputs.len() {
        assignment = first.assignment(&polish(first, miter.differs, first.values_of(&assignment), budget));
    }
    let value = |&variable: &Term| assignment.get(&first.terms, variable);
    let second_values: Vec<Word> = miter.second_variables.iter().map(value).collect();
    let replays =
        [first.replay(&first.values_of(&assignment), budget)?, second.replay(&second_values, budget)?];
    let results = [result(first, &replays[0])?, result(second, &replays[1])?];
    if results[0] == results[1] {
        return Err(Error::internal("the difference does not replay"));
    }

    let mut clauses = Vec::new();
    for (at, (formula, side, name)) in
        [(first, Side::First, "first"), (second, Side::Second, "second")].into_iter().enumerate()
    {
        clauses.push(match &replays[at].run.ending {
            Ending::Fault(fault) => {
                let fault = report.fault.insert(formula.fault(fault));
                report.circuit.side = Some(side);
                format!("the {name} is undefined at `{}` ({})", fault.place.text, fault.message)
            }
            _ => format!("the {name} gives {}", results[at]),
        });
    }
    let decimals = miter
        .inputs
        .iter()
        .map(|(input, variable)| (input.name.clone(), value(variable).to_decimal(input.signed)));
    let given = listed(decimals.clone().map(|(name, value)| format!("{name} = {value}")));
    let opening = if given.is_empty() { "Here".into() } else { format!("With {given},") };
    report.verdict = Some("Not equivalent.".into());
    report.explanation = Some(format!("{opening} {} but {}. {matched}", clauses[0], clauses[1]));
    report.model = Some(decimals.collect());
    let name = first.run().function.map_or("value", |function| &first.program[function].name).to_owned();
    let [first, second] = results;
    report.circuit.differing.push(DifferingOutput { name, first, second });
    Ok(())
}

/// What a run gives, in decimal, or `undefined`.
fn result(formula: &Formula, replay: &Replay) -> Result<String, Error> {
    match &replay.run.ending {
        Ending::Value(Some(word)) => Ok(word.to_decimal(formula.ty.signed)),
        Ending::Fault(_) => Ok("undefined".into()),
        Ending::Unfinished => Err(crate::limits::Stop::Work.into()),
        _ => Err(formula.mismatch(replay)),
    }
}
