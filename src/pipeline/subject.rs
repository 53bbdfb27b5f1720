//! From a source in any format, or two to compare, to its network.

use super::label::Origin;
use super::network::Network;
use super::words::Words;
use crate::c;
use crate::check::{Formula, circuit};
use crate::format::{detect, smtlib};
use crate::limits::Budget;
use crate::lower::{Bounds, End, Widths};
use crate::options::{Format, Mode, Options};
use crate::report::{Report, circuit::Side};
use crate::source::{Error, Source};
use rustc_hash::FxHashSet;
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

    pub fn network(&self, options: &Options, budget: &Budget) -> Result<Network, Error> {
        let [source, other] = &self.sources;
        match self.formats {
            (Format::C, None) => of_c(source, options, budget),
            _ if !cfg!(feature = "extended") => Err(Error::needs_extended()),
            (Format::Smtlib, None) => of_script(source, options, budget),
            (_, None) => {
                Ok(Network::of_problem(circuit::problem(source.text(), options, budget)?, Vec::new()))
            }
            (Format::C, Some(Format::C)) => of_functions(&self.sources, options, budget),
            (_, Some(_)) => {
                let (miter, compared) = circuit::miter(source.text(), other.text(), options, budget)?;
                Ok(Network::of_problem(miter, compared))
            }
        }
    }
}

fn of_c(source: &Source, options: &Options, budget: &Budget) -> Result<Network, Error> {
    // Of several functions, the first stands for all unless the options pick one.
    let first = (Rc::new(c::compile(source, options, budget)?), 0);
    let mut formula = Formula::of_entry(first, source, options, Widths::Narrow, Bounds::of(options), budget)?;
    let mode = formula.mode();
    let goal = formula.goal(mode);
    let faults = formula.findings.events.iter().filter(|event| matches!(event.end, End::Fault(..)));
    let faults: FxHashSet<_> = faults.map(|event| event.when).collect();
    let outcome = match mode {
        Mode::Sat => "is true",
        Mode::Taut if faults.is_empty() => "is false",
        Mode::Taut => "is false or undefined",
        Mode::Defined => "is undefined",
        Mode::Undefined => "is defined",
    };
    let function = formula.run().function.map(|function| &formula.program[function].name);
    let words = Words {
        sources: std::slice::from_ref(source),
        terms: &formula.terms,
        goal,
        meaning: function.map_or(outcome.into(), |name| format!("{name} {outcome}")),
        inputs: formula.inputs.iter().map(|input| (input.name.clone(), input.variable)).collect(),
        faults,
        origin: &|term| formula.origin(term).map(Origin::alone),
    };
    words.network(options.two_level, budget)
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
    let miter = circuit::WordMiter::new(sources, options, &mut Report::default(), budget)
        .map_err(|failure| failure.0)?;
    let origins = miter.origins();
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
    words.network(options.two_level, budget)
}
