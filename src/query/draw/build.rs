//! From a problem to its network.

use super::network::Network;
use super::operations::Operations;
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::sort;
use crate::base::source::Error;
use crate::c::Program;
use crate::circuit::cnf::Cnf;
use crate::exec::symbolic::{Bounds, End};
use crate::query::formula::{Formula, Widths};
use crate::query::machine;
use crate::query::problem::{Bits, Body, Document, Origin, Problem, proposition};
use crate::report::drawing::{Focus, Rung};
use crate::term::Term;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub fn network(
    documents: &[Document],
    focus: &Focus,
    rung: Rung,
    config: &Config,
    budget: &Budget,
) -> Result<Network, Error> {
    let config = &config.with(|config| config.search.two_level = rung > Rung::Written);
    let problem = Problem::of(documents, config, budget)?;
    if let Body::Program(program) = problem.body {
        return of_c(program, &documents[0], focus, rung, config, budget);
    }
    Feature::OtherFormats.require()?;
    let is_sat = problem.mode() == Mode::Sat || matches!(problem.body, Body::Machine(_));
    let own_clauses = match &problem.body {
        _ if !is_sat || !config.question.exclude.is_empty() => None,
        Body::Bits(Bits::Clauses(dimacs)) if dimacs.is_plain() => Some(dimacs.cnf.clone()),
        Body::Logic(formula) => formula.clauses(|atom| Some(atom + 1)),
        _ => None,
    };
    let meaning = match problem.body {
        Body::Functions(_) => "they differ",
        Body::Logic(_) if is_sat => "is true",
        Body::Logic(_) if problem.mode() == Mode::Taut => "is false",
        _ if is_sat => "is satisfied",
        _ => "is a counterexample",
    };
    let mut network = if let Body::Bits(_) | Body::Machine(_) = problem.body {
        let mut graph = match problem.body {
            Body::Machine(design) => machine::one_step(*design),
            _ => problem.into_graph(budget)?,
        };
        // Only for `sat` is the goal that one of the outputs is 1.
        graph.outputs.retain(|_| is_sat);
        let mut network = Network::of_graph(graph, meaning);
        network.climb(rung, &|_| Ok(None), budget);
        network
    } else {
        let words = problem.into_words(Widths::Narrow, budget)?;
        let operations = Operations {
            sources: documents,
            terms: &words.terms,
            goal: words.cases.witness,
            meaning: meaning.into(),
            inputs: words.named_variables().map(|(name, variable)| (name.into(), variable)).collect(),
            faults: Default::default(),
            origin: &|term| words.origins.get(term.index()).copied().flatten(),
        };
        Network { caveat: words.caveat(budget), ..operations.network(rung, budget)? }
    };
    network.own_clauses = own_clauses;
    if let Some(model) = &focus.model {
        network.evaluate(model);
    }
    Ok(network)
}

fn of_c(
    program: Rc<Program>,
    document: &Document,
    focus: &Focus,
    rung: Rung,
    config: &Config,
    budget: &Budget,
) -> Result<Network, Error> {
    let named = program.entries.iter().filter_map(|entry| Some(program[entry.function?].name.clone()));
    let functions: Vec<String> = named.collect();
    let entry = functions.iter().position(|name| Some(name) == focus.function.as_ref()).unwrap_or(0);
    let mut formula = Formula::of_entry(
        (program, entry),
        &document.source,
        config,
        Widths::Narrow,
        Bounds::of(&config.question),
        budget,
    )?;
    let (goal, caveat, faults) = (formula.goal(formula.mode()), formula.caveat(budget), faults(&formula));
    let outcome = match (formula.mode(), formula.run().value) {
        (Mode::Sat, Some(_)) => "is true",
        (Mode::Taut, Some(_)) if faults.is_empty() => "is false",
        (Mode::Taut, Some(_)) => "is false or undefined",
        (Mode::Taut | Mode::Defined, _) => "is undefined",
        (Mode::Sat | Mode::Undefined, _) => "is defined",
    };
    let operations = Operations {
        sources: std::slice::from_ref(document),
        terms: &formula.terms,
        goal,
        meaning: functions.get(entry).map_or(outcome.into(), |name| format!("{name} {outcome}")),
        inputs: formula.distinct_names().zip(formula.inputs.iter().map(|input| input.variable)).collect(),
        faults,
        origin: &|term| formula.origin(term).map(Origin::alone),
    };
    let mut network = Network { caveat, ..operations.network(rung, budget)? };
    if formula.mode() == Mode::Sat && config.question.exclude.is_empty() {
        network.own_clauses = clauses_of_c(&formula.program, &network.bit_names);
    }
    // A model numbers the reads of `nondet` as its own run makes them, and the graph as any run might.
    if let Some(Ok(values)) = focus.model.as_ref().map(|model| formula.values(model)) {
        let named = formula.distinct_names().zip(values);
        network.evaluate(&sort::into_map(named.map(|(name, word)| (name, word.to_decimal(false)))));
    }
    if functions.len() > 1 {
        (network.function, network.functions) = (Some(functions[entry].clone()), functions);
    }
    Ok(network)
}

/// An input that is used only as a truth value is one bit, with the input's name.
fn clauses_of_c(program: &Program, bit_names: &[String]) -> Option<Cnf> {
    let formula = proposition::of_c(program, &mut |expr, _| proposition::atom_of_variable(program, expr))?;
    let variables: FxHashMap<String, usize> = bit_names.iter().cloned().zip(1..).collect();
    formula.clauses(|atom| variables.get(&formula.atoms[atom]).copied())
}

fn faults(formula: &Formula) -> FxHashMap<Origin, FxHashSet<Term>> {
    let mut faults: FxHashMap<Origin, FxHashSet<Term>> = FxHashMap::default();
    for event in &formula.findings.events {
        if let End::Fault(expr, _) = event.end {
            faults.entry(Origin::alone(formula.program[expr].span)).or_default().insert(event.when);
        }
    }
    faults
}
