//! Do two sides compute the same? They do if no input makes their miter true.

use super::ports::{self, Kind};
use super::problem::exclude;
use super::{digit, functions, listed, search};
use crate::base::limits::{Budget, MAX_SOURCE_BYTES};
use crate::base::options::{Format, Options};
use crate::base::source::{Error, Source};
use crate::circuit::aig::Lit;
use crate::format::circuit::{self, Circuit};
use crate::format::{Problem, detect};
use crate::report::circuit::{DifferingOutput, Matched, Side};
use crate::report::{Answer, Report};

/// The text of each side and its format.
pub type Sides<'a> = [(&'a str, Format); 2];

/// An error, and the side that it lies in, if it lies in one.
pub struct Failure(pub Error, pub Option<Side>);

impl<Cause: Into<Error>> From<Cause> for Failure {
    fn from(cause: Cause) -> Failure {
        Failure(cause.into(), None)
    }
}

/// Compares two circuits, or two C functions or expressions.
pub fn equiv(first: &str, second: &str, options: &Options, budget: &Budget) -> Report {
    equiv_as(with_formats([first, second], options), options, budget)
}

/// As [`equiv`], when each side's format is known.
pub fn equiv_as(sides: Sides, options: &Options, budget: &Budget) -> Report {
    let mut report = Report { format: Some(sides[0].1), ..Report::default() };
    let compared = are_both_c(sides).and_then(|are_c| {
        let compare = if are_c { functions::compare } else { compare_circuits };
        compare(sides, options, &mut report, budget)
    });
    match compared {
        Ok(()) => report.answer = Some(Answer::of(report.model.is_none())),
        Err(Failure(error, side)) => {
            report.fail(error, &Source::new(sides[usize::from(side == Some(Side::Second))].0));
            report.circuit.side = side.filter(|_| report.error.is_some());
        }
    }
    if report.error.is_none() {
        report.stats.seconds = budget.elapsed_seconds();
    }
    report
}

/// The graph that is true where two circuits differ, and the two edges that each of its outputs compares.
pub fn miter(
    first: &str,
    second: &str,
    options: &Options,
    budget: &Budget,
) -> Result<(Problem, Vec<[Lit; 2]>), Error> {
    let sides = with_formats([first, second], options);
    let miter = are_both_c(sides).and_then(|_| Miter::read(sides, options, &mut Report::default(), budget));
    miter.map(|miter| (miter.problem, miter.compared)).map_err(|failure| failure.0)
}

/// The graph that is true where two sides of either kind differ.
pub fn difference(sides: Sides, options: &Options, budget: &Budget) -> Result<Problem, Failure> {
    if are_both_c(sides)? {
        functions::problem(sides, options, budget)
    } else {
        Ok(Miter::read(sides, options, &mut Report::default(), budget)?.problem)
    }
}

fn are_both_c(sides: Sides) -> Result<bool, Failure> {
    if let Some(at) = sides.iter().position(|(text, _)| text.len() > MAX_SOURCE_BYTES) {
        return Err(Failure(
            Error::limit(MAX_SOURCE_BYTES, "bytes of source"),
            Some([Side::First, Side::Second][at]),
        ));
    }
    match sides.map(|(_, format)| format) {
        _ if !cfg!(feature = "extended") => Err(Error::needs_extended().into()),
        [Format::C, Format::C] => Ok(true),
        [first, second] if first == Format::C || second == Format::C => {
            let error = Error::new(format!("the sides are read as `{first}` and `{second}`"));
            Err(error.with_help("compare two circuits, or two C functions").into())
        }
        _ => Ok(false),
    }
}

fn with_formats<'a>(texts: [&'a str; 2], options: &Options) -> Sides<'a> {
    texts.map(|text| (text, options.format.unwrap_or_else(|| detect(text))))
}

fn compare_circuits(
    sides: Sides,
    options: &Options,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Failure> {
    let Miter { problem, compared, matched } = Miter::read(sides, options, report, budget)?;
    if options.stats {
        let plain = Miter::read(
            sides,
            &Options { two_level: false, ..options.clone() },
            &mut Report::default(),
            budget,
        )?;
        report.stats.ands_plain = Some(plain.problem.aig.gate_count(&[plain.problem.goal]));
    }
    report.circuit.matched = Some(matched);
    let Some(inputs) = search(&problem, options, report, budget)? else {
        report.verdict = Some("Equivalent: the outputs agree for every input.".into());
        report.explanation = Some(ports::describe(matched));
        return Ok(());
    };
    let values = problem.aig.values(&inputs);
    for ((name, differs), edges) in problem.outputs.into_iter().zip(compared) {
        if values.of(differs) {
            let [first, second] = edges.map(|edge| digit(values.of(edge)));
            report.circuit.differing.push(DifferingOutput { name, first, second });
        }
    }
    let names = listed(report.circuit.differing.iter().map(|output| output.name.as_str()));
    report.verdict = Some("Not equivalent.".into());
    report.explanation = Some(format!("For this input they differ on {names}. {}", ports::describe(matched)));
    Ok(())
}

struct Miter {
    problem: Problem,
    /// The two edges that each of the problem's outputs compares.
    compared: Vec<[Lit; 2]>,
    matched: Matched,
}

impl Miter {
    fn read(sides: Sides, options: &Options, report: &mut Report, budget: &Budget) -> Result<Miter, Failure> {
        let read = |(text, format), side| {
            circuit::read(text, format, options.two_level, budget).map_err(|error| Failure(error, Some(side)))
        };
        let (first, second) = (read(sides[0], Side::First)?, read(sides[1], Side::Second)?);
        let Circuit { mut aig, mut input_names, output_names, outputs: first_outputs, is_named } = first;
        let are_named = |ports: usize| is_named[ports] && second.is_named[ports];
        let inputs = ports::pair(Kind::Input, &input_names, &second.input_names, are_named(0))?;
        let outputs = ports::pair(Kind::Output, &output_names, &second.output_names, are_named(1))?;
        report.warnings.extend(inputs.warning.into_iter().chain(outputs.warning));

        let mut shared = Vec::new();
        for (partner, name) in inputs.partners.into_iter().zip(second.input_names) {
            input_names.extend(partner.is_none().then_some(name));
            shared.push(match partner {
                Some(position) => aig.inputs()[position],
                None => aig.input(),
            });
        }
        let mut compared: Vec<[Lit; 2]> = first_outputs.iter().map(|&output| [output; 2]).collect();
        let second_outputs = aig.import(&second.aig, &second.outputs, &shared, budget)?;
        for (partner, output) in outputs.partners.into_iter().flatten().zip(second_outputs) {
            compared[partner][1] = output;
        }
        let differences: Vec<Lit> = compared.iter().map(|&[first, second]| aig.xor(first, second)).collect();
        let goal = aig.any(differences.iter().copied());
        let differing = output_names.into_iter().zip(differences).collect();
        let problem = Problem { outputs: differing, ..Problem::new(aig, goal, input_names) };
        Ok(Miter {
            problem: exclude(problem, options),
            compared,
            matched: Matched { inputs: inputs.by, outputs: outputs.by },
        })
    }
}
