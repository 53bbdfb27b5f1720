//! Can the clauses be satisfied? Can some output of the circuit be 1?

use super::problem::of_circuit;
use super::{conclude, digit, listed, model, search};
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode, Options};
use crate::base::source::{Error, Source};
use crate::format::{circuit, dimacs};
use crate::report::{Answer, Model, Remark, Report};
use crate::solve::{Settings, bits};

/// The work of putting one variable in the model. A header alone can ask for millions.
const NAMING_WORK: u64 = 300;

/// Checks DIMACS or a circuit.
pub fn check(text: &str, format: Format, options: &Options, budget: &Budget) -> Report {
    let source = Source::new(text);
    let mut report = Report { format: Some(format), mode: Some(Mode::Sat), ..Report::default() };
    let result = match options.mode {
        Some(mode) if mode != Mode::Sat => Err(Error::new(format!("the mode `{mode}` is for C"))
            .with_help("circuits and clauses are only asked `sat`")),
        _ if format == Format::Dimacs => check_clauses(&source, options, &mut report, budget),
        _ => check_circuit(text, format, options, &mut report, budget),
    };
    match result {
        Ok(()) => report.answer = Some(Answer::of(report.model.is_some())),
        Err(error) => report.fail(error, &source),
    }
    if report.error.is_none() {
        report.stats.seconds = budget.elapsed_seconds();
    }
    report
}

fn check_clauses(
    source: &Source,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    let dimacs::Dimacs { mut cnf, warnings } = dimacs::read(source.text(), budget)?;
    report.warnings = warnings.into_iter().map(|(span, message)| Remark::at(span, source, message)).collect();
    report.stats.inputs = cnf.variable_count();
    for excluded in &options.exclude {
        let differs = |variable: usize| {
            Some(
                crate::circuit::aig::Lit::of(variable).negate_if(excluded.get(&variable.to_string())? != "0"),
            )
        };
        cnf.add(&(1..=cnf.variable_count()).filter_map(differs).collect::<Vec<_>>());
    }
    let witness = conclude(bits::solve_clauses(&cnf, &Settings::of(options), budget), options, report)?;
    report.verdict = Some(if witness.is_some() { "Satisfiable." } else { "Unsatisfiable." }.into());
    if let Some(values) = witness {
        let mut named = Model::new();
        for (index, value) in values.into_iter().enumerate() {
            named.insert((index + 1).to_string(), digit(value));
            budget.spend(NAMING_WORK)?;
        }
        report.model = Some(named);
    }
    Ok(())
}

fn check_circuit(
    text: &str,
    format: Format,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    let read = |two_level| {
        circuit::read(text, format, two_level, budget).map(|circuit| of_circuit(circuit, options))
    };
    let problem = read(options.two_level)?;
    if options.stats {
        report.stats.ands_plain = Some(read(false).map(|plain| plain.aig.gate_count(&[plain.goal]))?);
    }
    let Some(inputs) = search(&problem, options, report, budget)? else {
        report.verdict = Some("Unsatisfiable: no input makes an output 1.".into());
        return Ok(());
    };
    let values = problem.aig.values(&inputs);
    let (names, edges) =
        (problem.outputs.iter().map(|output| &output.0), problem.outputs.iter().map(|output| output.1));
    report.circuit.outputs = Some(model(names.cloned(), edges.map(|edge| values.of(edge))));
    let ones = problem.outputs.iter().filter(|output| values.of(output.1)).map(|output| output.0.as_str());
    report.verdict = Some("Satisfiable: an output can be 1.".into());
    report.explanation = Some(format!("This input sets {}.", listed(ones)));
    Ok(())
}
