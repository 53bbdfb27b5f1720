//! One entry of a C program, unrolled into terms, with the interpreter that confirms and explains its witnesses.
//!
//! Every input is in exactly one of four sets: defined, undefined, dropped and undecided.

pub mod cut;
mod explain;
mod guess;
mod lazy;
mod minimise;
mod model;
mod probe;
mod refuter;
mod relevance;
mod replay;
#[cfg(test)]
mod tests;
pub mod undecided;
mod witness;

pub use crate::exec::symbolic::Widths;
pub use explain::NEGATIVE_SHIFT;
pub use lazy::Location;
pub use minimise::minimise;
pub use probe::probe;
pub use replay::Replay;

use super::meaning;
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Config, Engine, Mode, TargetOptions};
use crate::base::source::{Error, Source, Span};
use crate::c::{self, Entry, Int, Number, Program};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::blast::Blaster;
use crate::exec::symbolic::{self, Bounds, End, Findings, Input, Lowered};
use crate::ir::{self, Module};
use crate::report::Outcome;
use crate::report::Place;
use crate::term::{Op, Term, Terms};
use crate::term::{float, rewrite};
use refuter::Refuter;
use std::rc::Rc;

pub struct Formula<'a> {
    pub source: &'a Source<'a>,
    pub config: &'a Config,
    pub bounds: Bounds,
    pub program: Rc<Program>,
    /// Which of the program's entries it is.
    pub entry: usize,
    pub module: Module,
    pub terms: Terms,
    /// In order of appearance.
    pub inputs: Vec<Input>,
    /// Of the final expression, or 1 if there is none. It means something only for defined inputs.
    pub value: Term,
    pub ty: Number,
    pub findings: Findings,
    /// The methods that showed that no input goes another round of a loop.
    pub loop_engines: Vec<Engine>,
}

/// The program, made ready for the question that the options ask.
pub fn compile(source: &Source, config: &Config, budget: &Budget) -> Result<Program, Error> {
    let mut program = c::compile(source, &config.target, config.question.function.as_deref(), budget)?;
    if let Some(line) = config.question.reach {
        Feature::FurtherQuestions.require()?;
        program.aim_at(line, &|span| Place::new(span, source).is_on_line(line))?;
    }
    Ok(program)
}

/// For the questions that are about one function.
pub fn only_entry(program: &Program) -> Result<usize, Error> {
    if let Some((_, error)) = program.unchecked.first() {
        return Err(error.clone());
    } else if program.entries.len() == 1 {
        return Ok(0);
    }
    let name = program.entries[0].function.map_or("", |function| &program[function].name);
    Err(Error::new("there are several functions that no other calls")
        .with_help(format!("pick one, as in `--function {name}`")))
}

/// A run that is cut has none: it goes on as another.
fn outcome_of(end: End) -> Option<Outcome> {
    Some(match end {
        End::Fault(..) => Outcome::Undefined,
        End::Dropped(_) | End::Misplaced => Outcome::Dropped,
        End::Exited => Outcome::Finished,
        End::Arrived => Outcome::True,
        End::Undecided(_) => Outcome::Undecided,
        End::Cut => return None,
    })
}

impl<'a> Formula<'a> {
    /// A source with one thing to check.
    pub fn new(
        source: &'a Source<'a>,
        config: &'a Config,
        widths: Widths,
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        let program = compile(source, config, budget)?;
        let entry = only_entry(&program)?;
        let size = config.question.size.filter(|_| program.entries[entry].has_sizes);
        let bounds = Bounds { size, ..Bounds::of(&config.question) };
        Formula::of_entry((Rc::new(program), entry), source, config, widths, bounds, budget)
    }

    pub fn of_entry(
        (program, entry): (Rc<Program>, usize),
        source: &'a Source<'a>,
        config: &'a Config,
        widths: Widths,
        bounds: Bounds,
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        budget.stage("lowering");
        let run = &program.entries[entry];
        // What is certified must not rest on an unchecked answer.
        let mut refuter = (!config.search.needs_plain_circuit()).then(Refuter::default);
        let refute = &mut |terms: &Terms, condition| {
            refuter.as_mut().map_or(Ok(false), |refuter| refuter.refutes(terms, condition, budget))
        };
        let module = ir::elaborate(&program, run, config.target.rules, budget)?;
        let asked = (program.question(config.question.mode), config.output.all_faults);
        let target = TargetOptions { in_written_order: bounds.in_written_order, ..config.target };
        let lowered = symbolic::lower((&program, &module), &target, asked, widths, (bounds, refute), budget)?;
        let loop_engines = refuter.map_or(Vec::new(), |refuter| refuter.engines);
        Ok(Formula {
            loop_engines,
            ..Formula::of_lowered((program, entry, module), source, config, bounds, lowered)
        })
    }

    fn of_lowered(
        (program, entry, module): (Rc<Program>, usize, Module),
        source: &'a Source<'a>,
        config: &'a Config,
        bounds: Bounds,
        Lowered { mut terms, inputs, value, mut findings }: Lowered,
    ) -> Formula<'a> {
        let run = &program.entries[entry];
        if config.question.faults.is_some() {
            findings.checks.retain(|&(_, kind)| config.question.seeks(kind));
            for event in &mut findings.events {
                if let End::Fault(expr, kind) = event.end
                    && !config.question.seeks(kind)
                {
                    event.end = End::Dropped(expr);
                }
            }
        }
        let ty = run.value.map_or(Int::BOOL.into(), |value| program.number(value));
        let value = value.unwrap_or_else(|| terms.number(ty.bits(), run.value.is_none().into()));
        let loop_engines = Vec::new();
        Formula {
            source,
            config,
            bounds,
            program,
            entry,
            module,
            terms,
            inputs,
            value,
            ty,
            findings,
            loop_engines,
        }
    }

    pub fn run(&self) -> &Entry {
        &self.program.entries[self.entry]
    }

    /// The question of the options, or the one that suits the source.
    pub fn mode(&self) -> Mode {
        self.program.question(self.config.question.mode)
    }

    /// Every run that faults is a witness.
    pub fn seeks_all_faults(&self) -> bool {
        self.is_witness(Outcome::Undefined, self.mode()) && self.config.question.faults.is_none()
    }

    pub fn origin(&self, term: Term) -> Option<Span> {
        self.findings.origin(term)
    }

    /// True for the runs that end early in a `wanted` way, and for those that do not where `otherwise` holds.
    pub fn ending(&mut self, wanted: impl Fn(End) -> bool, otherwise: Term) -> Term {
        symbolic::outcome(&mut self.terms, &self.findings.events, wanted, otherwise)
    }

    /// The assumptions keep it, and its run ends with no fault.
    pub fn defined(&mut self) -> Term {
        self.ending(|end| end == End::Exited, Term::TRUE)
    }

    pub fn undefined(&mut self) -> Term {
        self.ending(|end| matches!(end, End::Fault(..)), Term::FALSE)
    }

    pub fn dropped(&mut self) -> Term {
        self.ending(End::drops, Term::FALSE)
    }

    /// Its run is not followed to its end, for some [`symbolic::Cause`].
    pub fn undecided(&mut self) -> Term {
        self.ending(|end| matches!(end, End::Undecided(_)), Term::FALSE)
    }

    pub fn truth(&mut self) -> Term {
        let is_zero = match self.ty.format() {
            Some(format) => float::is_zero(&mut self.terms, format, self.value),
            None => self.terms.is_zero(self.value),
        };
        self.terms.not(is_zero)
    }

    pub fn is_witness(&self, outcome: Outcome, mode: Mode) -> bool {
        meaning::is_witness(outcome, mode, self.run().value.is_some())
    }

    /// True where the value, which only a run that meets no event has, gives an outcome that is `wanted`.
    fn values_where(&mut self, wanted: impl Fn(&Self, Outcome) -> bool) -> Term {
        match [Outcome::True, Outcome::False].map(|outcome| wanted(self, outcome)) {
            [true, false] => self.truth(),
            [false, true] => {
                let truth = self.truth();
                self.terms.not(truth)
            }
            [both, _] => Terms::truth(both),
        }
    }

    /// True for the runs whose outcome is `wanted`.
    pub fn runs_where(&mut self, wanted: impl Fn(&Self, Outcome) -> bool) -> Term {
        let otherwise = self.values_where(&wanted);
        let outcomes =
            [Outcome::Undefined, Outcome::Dropped, Outcome::Finished, Outcome::Undecided, Outcome::True]
                .map(|outcome| Some(outcome).filter(|&outcome| wanted(self, outcome)));
        self.ending(|end| outcome_of(end).is_some_and(|outcome| outcomes.contains(&Some(outcome))), otherwise)
    }

    /// True for all witnesses.
    pub fn witnesses(&mut self, mode: Mode) -> Term {
        self.runs_where(|this, outcome| this.is_witness(outcome, mode))
    }

    /// True for the witnesses that the options do not exclude.
    pub fn goal(&mut self, mode: Mode) -> Term {
        self.goal_or(mode, false)
    }

    /// The goal, which with `or_undecided` must be unsatisfiable for the answer to be a proof.
    pub fn goal_or(&mut self, mode: Mode, or_undecided: bool) -> Term {
        let goal = self.runs_where(|this, outcome| {
            this.is_witness(outcome, mode) || or_undecided && outcome == Outcome::Undecided
        });
        self.config.question.exclude.iter().fold(goal, |goal, model| {
            let differs = self.differs_from(model);
            self.terms.and(goal, differs)
        })
    }

    /// The graph of a goal, whose inputs are the bits of the formula's inputs in order. The plain one has
    /// structural hashing alone. The optimised one has the two-level rules, and is rewritten if that makes it smaller.
    pub fn graph(&self, goal: Term, optimised: bool, budget: &Budget) -> Result<(Aig, Lit), Error> {
        let blast = |terms: &Terms, goal| -> Result<(Aig, Lit), Error> {
            let mut blaster = Blaster::new(terms, optimised);
            for input in &self.inputs {
                let position =
                    self.terms.variables().binary_search(&input.variable).expect("it is a variable");
                blaster.bits(terms.variables()[position], budget)?;
            }
            let goal = blaster.literal(goal, budget)?;
            Ok((blaster.aig, goal))
        };
        if self.has_quantifier(goal) {
            return Err(Error::new("a formula with a quantifier has no graph or clauses"));
        }
        let as_written = blast(&self.terms, goal)?;
        if !optimised {
            return Ok(as_written);
        }
        let (terms, roots) = rewrite::simplify(&self.terms, &[goal], budget)?;
        let rewritten = blast(&terms, roots[0])?;
        let gates = |(aig, goal): &(Aig, Lit)| aig.gate_count(&[*goal]);
        Ok(if gates(&rewritten) < gates(&as_written) { rewritten } else { as_written })
    }

    pub fn has_quantifier(&self, root: Term) -> bool {
        let is_quantifier = |term| matches!(self.terms.op(term), Op::Exists(..));
        !self.findings.quantifiers.is_empty() && self.terms.cone(&[root]).into_iter().any(is_quantifier)
    }
}
