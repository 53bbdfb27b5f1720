//! What every question is asked of: one source in any format, or the miter of two.
//!
//! A problem stays in the form that its front end gives, and is lowered only as far as a question needs: to
//! [`Words`] or to a [`Graph`]. So clauses and circuits reach the bit-level engines with no terms on the way.
//! [`Problem::read`] is the one place that chooses a reader by the format.

pub mod bits;
mod caveat;
mod document;
mod enumeration;
pub mod miter;
pub mod proposition;
mod search;
pub mod words;

pub use bits::Bits;
pub use document::{Document, Failure, Origin};
pub use enumeration::Enumeration;
pub use words::Words;

use super::formula::{Formula, Widths, only_entry};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode};
use crate::base::source::Error;
use crate::c::Program;
use crate::exec::symbolic::Bounds;
use crate::format::circuit::{Circuit, aiger, bench, blif, btor2, design};
use crate::format::{Graph, check_length, dimacs, logic, open_psa, smtlib, smv};
use crate::machine::Design;
use crate::report::Report;
use crate::report::circuit::Side;
use miter::FunctionMiter;
use std::rc::Rc;

pub struct Problem<'a> {
    /// One, or the two sides of a miter.
    pub documents: &'a [Document<'a>],
    pub config: &'a Config,
    pub body: Body<'a>,
}

/// What a front end gives.
pub enum Body<'a> {
    /// Typed C. It is not yet unrolled, since the question decides how far.
    Program(Rc<Program>),
    /// SMT-LIB. Its commands have not run, since `check` answers each of them as it comes.
    Script,
    /// True where two C functions differ.
    Functions(Box<FunctionMiter<'a>>),
    Bits(Bits),
    Logic(logic::Formula),
    Machine(Box<Design>),
}

impl Body<'_> {
    fn of_circuit(circuit: Circuit) -> Self {
        match circuit.is_sequential() {
            true => Body::Machine(Box::new(design::of_circuit(circuit))),
            false => Body::Bits(Bits::Circuit(circuit)),
        }
    }
}

impl<'a> Problem<'a> {
    pub fn read(
        document: &'a Document<'a>,
        config: &'a Config,
        budget: &Budget,
    ) -> Result<Problem<'a>, Error> {
        let (text, two_level) = (document.source.text(), config.search.two_level);
        check_length(text.len())?;
        let body = match document.format {
            Format::C => {
                budget.stage("parsing");
                Body::Program(Rc::new(crate::query::formula::compile(&document.source, config, budget)?))
            }
            _ if config.question.reach.is_some() => return Err(Error::new("only C has lines to reach")),
            _ if !Feature::OtherFormats.is_built() => return Err(Error::needs_extended()),
            Format::Smtlib => Body::Script,
            Format::Dimacs => Body::Bits(Bits::Clauses(dimacs::read(text, budget)?)),
            Format::Aiger => Body::of_circuit(aiger::read(text, two_level, budget)?),
            Format::Bench => Body::of_circuit(bench::read(text, two_level, budget)?),
            Format::Btor2 => Body::Machine(Box::new(btor2::read(text, two_level, budget)?)),
            Format::Smv => Body::Machine(Box::new(smv::read(text, two_level, budget)?)),
            Format::OpenPsa => {
                Body::Bits(Bits::Tree(open_psa::read(text, config.question.function.as_deref(), budget)?))
            }
            Format::Logic => Body::Logic(logic::read(text, budget)?),
            Format::Blif => Body::of_circuit(blif::read(text, two_level, budget)?),
        };
        Ok(Problem { documents: std::slice::from_ref(document), config, body })
    }

    /// The problem that is true where two sides differ. The report learns how their ports were paired.
    /// `merges_cells` suits a search, but not what is to show or export the two sides as they are.
    pub fn miter(
        sides: &'a [Document<'a>; 2],
        merges_cells: bool,
        config: &'a Config,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<Problem<'a>, Failure> {
        let [first, second] = sides;
        let on = |side| move |error| Failure(error, Some(side));
        check_length(first.source.text().len()).map_err(on(Side::First))?;
        check_length(second.source.text().len()).map_err(on(Side::Second))?;
        Feature::Comparison.require()?;
        let body = match [first.format, second.format] {
            [Format::C, Format::C] => {
                let miter = FunctionMiter::new([&first.source, &second.source], config, report, budget)?;
                Body::Functions(Box::new(miter))
            }
            [first, second] if first == Format::C || second == Format::C => {
                let error = Error::new(format!("the sides are read as `{first}` and `{second}`"));
                return Err(error.with_help("compare two circuits, or two C functions").into());
            }
            _ => {
                let are_logic = sides.iter().all(|side| side.format == Format::Logic);
                let first = as_circuit(first, config, budget).map_err(on(Side::First))?;
                match (first, as_circuit(second, config, budget).map_err(on(Side::Second))?) {
                    (Compared::Circuit(mut first), Compared::Circuit(mut second)) => {
                        // In logic a name means the same on both sides, so inputs are never paired by position.
                        if are_logic {
                            first.add_inputs(&second.input_names);
                            second.add_inputs(&first.input_names);
                        }
                        let texts = merges_cells.then(|| sides.each_ref().map(|side| side.source.text()));
                        Body::Bits(Bits::Miter(miter::of_circuits([first, second], texts, report, budget)?))
                    }
                    (first, second) => Body::Machine(Box::new(miter::of_machines(
                        first.into_design(),
                        second.into_design(),
                        report,
                        budget,
                    )?)),
                }
            }
        };
        Ok(Problem { documents: sides, config, body })
    }

    /// Of one document, or the miter of two.
    pub fn of(
        documents: &'a [Document<'a>],
        config: &'a Config,
        budget: &Budget,
    ) -> Result<Problem<'a>, Error> {
        match documents.try_into() {
            Ok(sides) => Problem::miter(sides, false, config, &mut Report::default(), budget)
                .map_err(|failure| failure.0),
            Err(_) => Problem::read(&documents[0], config, budget),
        }
    }

    /// The question whose witnesses are wanted. Those of a miter are always the differences.
    pub fn mode(&self) -> Mode {
        match &self.body {
            Body::Program(program) => program.question(self.config.question.mode),
            _ if self.documents.len() > 1 => Mode::Sat,
            _ => self.config.question.mode.unwrap_or(Mode::Sat),
        }
    }

    /// `widths` says whether an input of C that is only tested for truth may have one bit.
    pub fn into_words(self, widths: Widths, budget: &Budget) -> Result<Words<'a>, Error> {
        let (mode, Config { question, search, .. }) = (self.mode(), self.config);
        match self.body {
            Body::Program(ref program) => Ok(Words::of_c(self.unroll(program, widths, budget)?)),
            Body::Script => {
                Words::of_script(smtlib::Script::read(self.documents[0].source.text(), budget)?, search)
                    .asking(mode, &question.exclude)
            }
            Body::Logic(formula) => Words::of_logic(&formula, search).asking(mode, &question.exclude),
            Body::Machine(_) => Err(Error::new("this cannot be asked of a state machine")
                .with_help("a machine can be checked, simulated and compared with another")),
            Body::Functions(miter) => Ok(Words::of_miter(*miter, search)),
            Body::Bits(bits) => Words::of_graph(bits.into_graph(search.two_level, budget)?, search, budget)?
                .asking(mode, &question.exclude),
        }
    }

    /// The graph whose goal is true for the witnesses.
    pub fn into_graph(self, budget: &Budget) -> Result<Graph, Error> {
        let (mode, question, two_level) = (self.mode(), &self.config.question, self.config.search.two_level);
        match self.body {
            Body::Program(ref program) => {
                let mut formula = self.unroll(program, Widths::Narrow, budget)?;
                let goal = formula.goal(mode);
                let (aig, goal) = formula.graph(goal, two_level, budget)?;
                let inputs = formula.inputs.iter().map(|input| (input.name.as_str(), input.variable));
                let graph = Graph::new(aig, goal, words::bit_names(&formula.terms, inputs));
                Ok(Graph { caveat: formula.caveat(budget), ..graph })
            }
            Body::Bits(bits) => {
                Ok(bits::asking(bits.into_graph(two_level, budget)?, mode, &question.exclude))
            }
            _ => self.into_words(Widths::Narrow, budget)?.blast(two_level, budget),
        }
    }

    /// A circuit with no registers is a machine too.
    pub fn into_design(self) -> Result<Design, Error> {
        match self.body {
            Body::Machine(design) => Ok(*design),
            Body::Bits(Bits::Circuit(circuit)) => Ok(design::of_circuit(circuit)),
            _ => Err(Error::new("this takes a circuit or a state machine")),
        }
    }

    fn unroll(&self, program: &Rc<Program>, widths: Widths, budget: &Budget) -> Result<Formula<'a>, Error> {
        let (entry, source) = ((program.clone(), only_entry(program)?), &self.documents[0].source);
        Formula::of_entry(entry, source, self.config, widths, Bounds::of(&self.config.question), budget)
    }
}

/// One side of a miter.
enum Compared {
    Circuit(Circuit),
    Machine(Design),
}

impl Compared {
    fn into_design(self) -> Design {
        match self {
            Compared::Circuit(circuit) => design::of_circuit(circuit),
            Compared::Machine(design) => design,
        }
    }
}

/// What is not a circuit becomes one with a single output, which is 1 where it is true.
fn as_circuit(document: &Document, config: &Config, budget: &Budget) -> Result<Compared, Error> {
    let config =
        config.with(|config| (config.question.mode, config.question.exclude) = (Some(Mode::Sat), Vec::new()));
    let problem = Problem::read(document, &config, budget)?;
    match problem.body {
        Body::Bits(Bits::Circuit(circuit)) => Ok(Compared::Circuit(circuit)),
        _ if document.format == Format::Smv => Err(Error::new("a program in SMV has no outputs to compare")),
        Body::Machine(design) => Ok(Compared::Machine(*design)),
        _ => Ok(Compared::Circuit(problem.into_graph(budget)?.into_circuit())),
    }
}
