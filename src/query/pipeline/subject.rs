//! From a source in any format, or two to compare, to its network.

use super::label::Origin;
use super::network::Network;
use super::words::Words;
use crate::base::limits::Budget;
use crate::base::options::{Format, Mode, Options};
use crate::base::source::{Error, Source};
use crate::c;
use crate::exec::symbolic::{Bounds, End, Widths};
use crate::format::{detect, smtlib};
use crate::query::check::{Formula, circuit};
use crate::report::{Report, circuit::Side, pipeline::Focus};
use crate::term::Term;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub struct Subject<'a> {
    /// The second is empty unless two are compared.
    pub sources: [Source<'a>; 2],
    formats: (Format, Option<Format>),
}

impl<'a> Subject<'a> {
    pub fn new(text: &'a str, other: Option<&'a str>, options: &Options) -> Subject<'a> {
        let format = |text| options.format.unwrap_or_else(|| detect(text));
        Subject {
            sources: [text, other.unwrap_or("")].map(Source::new),
            formats: (format(text), other.map(format)),
        }
    }

    pub fn is_lone_c(&self) -> bool {
        self.formats == (Format::C, None)
    }

    pub fn network(&self, focus: &Focus, options: &Options, budget: &Budget) -> Result<Network, Error> {
        let [source, other] = &self.sources;
        let mut network = match self.formats {
            (Format::C, None) => return of_c(source, focus, options, budget),
            _ if !cfg!(feature = "extended") => return Err(Error::needs_extended()),
            (Format::Smtlib, None) => of_script(source, options, budget)?,
            (_, None) => Network::of_problem(circuit::problem(source.text(), options, budget)?, Vec::new()),
            (Format::C, Some(Format::C)) => of_functions(&self.sources, options, budget)?,
            (_, Some(_)) => {
                let (miter, compared) = circuit::miter(source.text(), other.text(), options, budget)?;
                Network::of_problem(miter, compared)
            }
        };
        if let Some(model) = &focus.model {
            network.evaluate(model);
        }
        Ok(network)
    }
}

fn of_c(source: &Source, focus: &Focus, options: &Options, budget: &Budget) -> Result<Network, Error> {
    let program = Rc::new(c::compile(source, options, budget)?);
    let named = program.entries.iter().filter_map(|entry| Some(program[entry.function?].name.clone()));
    let functions: Vec<String> = named.collect();
    let entry = functions.iter().position(|name| Some(name) == focus.function.as_ref()).unwrap_or(0);
    let mut formula =
        Formula::of_entry((program, entry), source, options, Widths::Narrow, Bounds::of(options), budget)?;
    let (goal, caveat, faults) = (formula.goal(formula.mode()), formula.caveat(budget), faults(&formula));
    let outcome = match (formula.mode(), formula.run().value) {
        (Mode::Sat, Some(_)) => "is true",
        (Mode::Taut, Some(_)) if faults.is_empty() => "is false",
        (Mode::Taut, Some(_)) => "is false or undefined",
        (Mode::Taut | Mode::Defined, _) => "is undefined",
        (Mode::Sat | Mode::Undefined, _) => "is defined",
    };
    let words = Words {
        sources: std::slice::from_ref(source),
        terms: &formula.terms,
        goal,
        meaning: functions.get(entry).map_or(outcome.into(), |name| format!("{name} {outcome}")),
        inputs: formula.inputs.iter().map(|input| (input.name.clone(), input.variable)).collect(),
        faults,
        origin: &|term| formula.origin(term).map(Origin::alone),
    };
    let mut network = Network { caveat, ..words.network(options.two_level, budget)? };
    // A model numbers the reads of `nondet` as its own run makes them, and the graph as any run might.
    if let Some(Ok(values)) = focus.model.as_ref().map(|model| formula.values(model)) {
        let named = formula.inputs.iter().zip(values);
        network.evaluate(&named.map(|(input, word)| (input.name.clone(), word.to_decimal(false))).collect());
    }
    if functions.len() > 1 {
        (network.function, network.functions) = (Some(functions[entry].clone()), functions);
    }
    Ok(network)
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

fn of_script(source: &Source, options: &Options, budget: &Budget) -> Result<Network, Error> {
    let problem = smtlib::Problem::read(source.text(), budget)?;
    let words = Words {
        sources: std::slice::from_ref(source),
        terms: &problem.terms,
        goal: problem.goal,
        meaning: "is satisfied".into(),
        inputs: problem.inputs.iter().map(|input| (input.name.to_string(), input.value.term)).collect(),
        faults: Default::default(),
        origin: &|term| problem.origin(term).map(Origin::alone),
    };
    words.network(options.two_level, budget)
}

fn of_functions(sources: &[Source; 2], options: &Options, budget: &Budget) -> Result<Network, Error> {
    let mut miter = circuit::WordMiter::new(sources, options, &mut Report::default(), budget)
        .map_err(|failure| failure.0)?;
    let (origins, caveat) = (miter.origins(), miter.caveat(budget));
    let words = Words {
        sources,
        terms: &miter.first.terms,
        goal: miter.differs,
        meaning: "they differ".into(),
        inputs: miter.inputs.iter().map(|(input, variable)| (input.name.clone(), *variable)).collect(),
        faults: Default::default(),
        origin: &|term| {
            origins[term.index()].map(|(side, span)| Origin { side: usize::from(side == Side::Second), span })
        },
    };
    Ok(Network { caveat, ..words.network(options.two_level, budget)? })
}
