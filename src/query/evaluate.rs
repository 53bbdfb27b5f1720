//! What happens on one input.

use super::formula::{Formula, Widths, only_entry, undecided};
use super::model::{no_input, parse_value};
use super::problem::bits::{describe_inputs, explain_outputs};
use super::problem::{Body, Document, Problem};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::base::word::Word;
use crate::c::Program;
use crate::exec::symbolic::Bounds;
use crate::report::{Conclusion, Finding, Input, Model, Outcome, Report, Run};
use crate::term::Assignment;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A run on an edited input that takes more is called unfinished.
const WORK_OF_AN_EVALUATION: u64 = 2_000_000_000;

pub fn evaluate(document: &Document, model: &Model, config: &Config, budget: &Budget) -> Report {
    let mut report = document.empty_report(&config.target);
    let result = Problem::read(document, config, budget).and_then(|problem| {
        report.mode = Some(problem.mode());
        match problem.body {
            Body::Program(program) => run(program, (&document.source, config), model, &mut report, budget),
            _ => evaluate_formula(problem, model, &mut report, budget),
        }
    });
    let result = result.map(|conclusion| report.record(conclusion));
    report.finish(result, &document.source, budget)
}

fn run(
    program: Rc<Program>,
    (source, config): (&Source, &Config),
    model: &Model,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    report.add_remarks(&program, source);
    let entry = only_entry(&program)?;
    // The inputs that lowering names are all that is needed of it, so it may stop early.
    let bounds = Bounds::partial(config.question.unroll);
    let formula = Formula::for_model((program, entry), source, config, (model, bounds), budget)?;
    let replay = formula.replay(&formula.values(model)?, &budget.slice(WORK_OF_AN_EVALUATION))?;
    let (mut run, mut explanation) = formula.explain(report, &replay);
    if let Some(reason) = undecided::unmodelled(&formula, &replay, budget)? {
        (run.outcome, run.value, run.fault) = (Outcome::Undecided, None, None);
        explanation = format!("It is not known how this run ends: {reason}.");
    }
    Ok(Finding::Evaluation(run.outcome, Run::Program(run)).explained(explanation))
}

/// For the formats that are true or false on every input.
fn evaluate_formula(
    problem: Problem,
    model: &Model,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    Feature::OtherFormats.require()?;
    let (is_true, (run, explanation)) = if let Body::Bits(bits) = problem.body {
        let graph = bits.into_graph(problem.config.search.two_level, budget)?;
        report.inputs = describe_inputs(&graph);
        let inputs: Vec<bool> = read_values(&report.inputs, model)?.iter().map(Word::is_one).collect();
        (graph.aig.values(&inputs).of(graph.goal), explain_outputs(&graph, &inputs))
    } else {
        let words = problem.into_words(Widths::Whole, budget)?;
        report.inputs = words.inputs.clone();
        let mut assignment = Assignment::default();
        for (&variable, value) in words.variables.iter().zip(read_values(&words.inputs, model)?) {
            assignment.set(variable, value);
        }
        let truth = words.evaluate(words.cases.holds, &assignment, &budget.slice(WORK_OF_AN_EVALUATION))?;
        (truth.is_one(), (Run::Formula(words.model(&assignment)), None))
    };
    report.stats.inputs = report.inputs.iter().map(|input| input.bits as usize).sum();
    let outcome = if is_true { Outcome::True } else { Outcome::False };
    Ok(Finding::Evaluation(outcome, run)
        .explained(explanation.unwrap_or(format!("It is {is_true} for this input."))))
}

/// One word for each input.
fn read_values(inputs: &[Input], model: &Model) -> Result<Vec<Word>, Error> {
    let known: FxHashSet<&String> = inputs.iter().map(|input| &input.name).collect();
    if let Some(name) = model.keys().find(|name| !known.contains(name)) {
        return Err(no_input(name));
    }
    let value = |input: &Input| {
        model.get(&input.name).map_or(Ok(Word::zero(input.bits)), |text| parse_value(input, text))
    };
    inputs.iter().map(value).collect()
}
