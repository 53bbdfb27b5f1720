//! The four questions about clauses and circuits, which go to the bit-level engines with no terms on the way.

use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::source::Error;
use crate::circuit::aig::Lit;
use crate::circuit::cnf;
use crate::format::Graph;
use crate::format::dimacs::Dimacs;
use crate::query::problem::bits::{describe_inputs, digit, explain_outputs};
use crate::query::problem::{Bits, Body, Problem};
use crate::query::search::conclude;
use crate::query::stats;
use crate::query::wording::{listed_names, total_verdict};
use crate::report::{Conclusion, Finding, Model, Report, Run};
use crate::solve::{Verdict, bits};

/// The work of putting one variable in the model. A header alone can ask for millions.
const NAMING_WORK: u64 = 300;
const SHRINKING_WORK: u64 = 200_000_000;

pub fn check(problem: Problem, report: &mut Report, budget: &Budget) -> Result<Conclusion, Error> {
    let (mode, config) = (problem.mode(), problem.config);
    if let Body::Bits(bits) = &problem.body {
        report.warnings = bits.warnings(&problem.documents[0].source);
    }
    let asks_for_a_cut = mode == Mode::Sat && matches!(problem.body, Body::Bits(Bits::Tree(_)));
    if mode == Mode::Sat
        && let Body::Bits(Bits::Clauses(dimacs)) = problem.body
    {
        return satisfy_clauses(dimacs, config, report, budget);
    }
    let (graph, verdict) = search(problem, report, budget)?;
    let worded = |witnessed| match mode {
        Mode::Sat if asks_for_a_cut && witnessed => "Yes, the top event can happen.".into(),
        Mode::Sat if asks_for_a_cut && config.question.exclude.is_empty() => {
            "No, the top event cannot happen.".into()
        }
        Mode::Sat if witnessed => "Satisfiable: an output can be 1.".into(),
        Mode::Sat => "Unsatisfiable: no input makes an output 1.".into(),
        _ => total_verdict(mode, witnessed, &config.question),
    };
    match verdict {
        Verdict::Witness(mut inputs) => {
            let events = asks_for_a_cut.then(|| shrink_to_a_cut(&graph, &mut inputs, budget));
            let (run, explanation) = explain_outputs(&graph, &inputs);
            let explanation = events.or(explanation);
            Ok(Finding::Witness(mode, run).worded(worded(true)).explained(explanation))
        }
        Verdict::Proved(_) => Ok(Finding::Proof(mode).worded(worded(false))),
        Verdict::Unknown(reason) => Err(reason.into()),
    }
}

/// Takes back each event that the top event can do without, and names the rest in a sentence.
fn shrink_to_a_cut(graph: &Graph, events: &mut [bool], budget: &Budget) -> String {
    let budget = budget.slice(SHRINKING_WORK);
    for at in 0..events.len() {
        if events[at] && budget.spend(3 * graph.aig.len() as u64).is_ok() {
            events[at] = false;
            events[at] = !graph.aig.evaluate(graph.goal, events);
        }
    }
    let happening = graph.input_names.iter().zip(events).filter(|event| *event.1);
    match &*listed_names(happening.map(|event| event.0.as_str())) {
        "" => "It does with no basic event.".into(),
        names => format!("It does with {names}, and no other event."),
    }
}

/// Searches a problem's graph, and notes its inputs and the effort in the report.
pub fn search(
    problem: Problem,
    report: &mut Report,
    budget: &Budget,
) -> Result<(Graph, Verdict<Vec<bool>>), Error> {
    let (documents, config) = (problem.documents, problem.config);
    let graph = problem.into_graph(budget)?;
    if config.output.stats {
        report.stats.ands_plain = Some(stats::plain_gates(documents, config, budget)?);
    }
    (report.inputs, report.stats.inputs) = (describe_inputs(&graph), graph.input_names.len());
    let verdict =
        conclude(bits::solve(&graph.aig, graph.goal, &config.search, budget), &config.search, report);
    if config.output.stats
        && let Ok(encoding) = cnf::compact(&graph.aig, graph.goal, budget)
    {
        let (variables, clauses) = encoding.cnf.size();
        report.stats.cnf_variables.get_or_insert(variables);
        report.stats.cnf_clauses.get_or_insert(clauses);
    }
    Ok((graph, verdict))
}

/// The clauses go to the solver as they are, so that a proof is about the user's own file.
fn satisfy_clauses(
    Dimacs { mut cnf, .. }: Dimacs,
    config: &Config,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    report.stats.inputs = cnf.variable_count();
    for excluded in &config.question.exclude {
        let differs =
            |variable: usize| Some(Lit::of(variable).negate_if(excluded.get(&variable.to_string())? != "0"));
        cnf.add(&(1..=cnf.variable_count()).filter_map(differs).collect::<Vec<_>>());
    }
    match conclude(bits::solve_clauses(&cnf, &config.search, budget), &config.search, report) {
        Verdict::Witness(values) => {
            let mut named = Model::new();
            for (index, value) in values.into_iter().enumerate() {
                named.insert((index + 1).to_string(), digit(value));
                budget.spend(NAMING_WORK)?;
            }
            Ok(Finding::Witness(Mode::Sat, Run::Formula(named)).worded("Satisfiable."))
        }
        Verdict::Proved(_) => Ok(Finding::Proof(Mode::Sat).worded("Unsatisfiable.")),
        Verdict::Unknown(reason) => Err(reason.into()),
    }
}

#[cfg(all(test, feature = "extended"))]
mod tests {
    use crate::Options;
    use crate::base::options::Mode;
    use crate::check;
    use serde_json::json;

    #[test]
    fn a_witness_of_a_circuit_comes_with_its_outputs() {
        let circuit = "INPUT(a)\nINPUT(b)\nOUTPUT(z)\nOUTPUT(b)\nn = NOT(b)\nz = AND(a, n)\n";
        let ask = |mode, exclude| {
            json!(check(circuit, &Options { mode: Some(mode), exclude, ..Options::default() }))
        };
        let example = ask(Mode::Sat, vec![[("b".into(), "1".into())].into()]);
        assert_eq!(example["outputs"], json!({ "z": "1", "b": "0" }));
        assert_eq!(example["explanation"], "This input sets `z`.");
        let counterexample = ask(Mode::Taut, Vec::new());
        assert_eq!(counterexample["model"], json!({ "a": "0", "b": "0" }));
        assert_eq!(counterexample["explanation"], "This input sets no output.");
    }
}
