//! From a source in any format, or two to compare, to its network.

use super::network::Network;
use super::words::Words;
use crate::c;
use crate::check::{Formula, circuit};
use crate::format::{detect, smtlib};
use crate::limits::Budget;
use crate::lower::{Bounds, End, Widths};
use crate::options::{Format, Mode, Options};
use crate::source::{Error, Source};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub struct Subject<'a> {
    pub source: Source<'a>,
    other: Option<&'a str>,
    format: Format,
}

impl<'a> Subject<'a> {
    pub fn new(text: &'a str, other: Option<&'a str>, options: &Options) -> Subject<'a> {
        Subject { source: Source::new(text), other, format: options.format.unwrap_or_else(|| detect(text)) }
    }

    pub fn is_lone_c(&self) -> bool {
        self.format == Format::C && self.other.is_none()
    }

    pub fn network(&self, options: &Options, budget: &Budget) -> Result<Network, Error> {
        let text = self.source.text();
        match self.other {
            _ if self.is_lone_c() => of_c(&self.source, options, budget),
            _ if !cfg!(feature = "extended") => Err(Error::needs_extended()),
            Some(other) => {
                let (miter, _compared) = circuit::miter(text, other, options, budget)?;
                Ok(Network::of_problem(miter, |name| format!("{name} differs")))
            }
            None if self.format == Format::Smtlib => of_script(&self.source, options, budget),
            None => Ok(Network::of_problem(circuit::problem(text, options, budget)?, str::to_owned)),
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
        terms: &formula.terms,
        goal,
        meaning: function.map_or(outcome.into(), |name| format!("{name} {outcome}")),
        inputs: formula.inputs.iter().map(|input| (input.name.clone(), input.variable)).collect(),
        faults,
        origin: &|term| formula.origin(term),
    };
    words.network(source, options.two_level, budget)
}

fn of_script(source: &Source, options: &Options, budget: &Budget) -> Result<Network, Error> {
    let problem = smtlib::Problem::read(source.text(), budget)?;
    let words = Words {
        terms: &problem.terms,
        goal: problem.goal,
        meaning: "is satisfied".into(),
        inputs: problem.inputs.iter().map(|input| (input.name.to_string(), input.value.term)).collect(),
        faults: Default::default(),
        origin: &|term| problem.origin(term),
    };
    words.network(source, options.two_level, budget)
}
