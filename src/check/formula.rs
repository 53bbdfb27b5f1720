//! C that has been compiled and lowered, with the conditions that the questions are made of.
//!
//! Every input is in exactly one of four sets: defined, undefined, dropped and undecided.

use super::refuter::Refuter;
use crate::aig::{Aig, Lit};
use crate::blast::Blaster;
use crate::c::{self, Entry, Form, Int, Program};
use crate::engine::Settings;
use crate::limits::Budget;
use crate::lower::{self, Bounds, End, Findings, Input, Lowered, Widths};
use crate::options::{Mode, Options};
use crate::report::Model;
use crate::rewrite;
use crate::source::{Error, Source, Span};
use crate::term::{Assignment, Term, Terms};
use crate::word::Word;
use num_bigint::BigInt;
use std::rc::Rc;

pub struct Formula<'a> {
    pub source: &'a Source<'a>,
    pub options: &'a Options,
    pub program: Rc<Program>,
    /// Which of the program's entries it is.
    pub entry: usize,
    pub terms: Terms,
    /// In order of appearance.
    pub inputs: Vec<Input>,
    /// Of the final expression, or 1 if there is none. It means something only for defined inputs.
    pub value: Term,
    pub ty: Int,
    pub findings: Findings,
}

impl<'a> Formula<'a> {
    /// A source with one thing to check.
    pub fn new(
        source: &'a Source<'a>,
        options: &'a Options,
        widths: Widths,
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        let program = c::compile(source, options, budget)?;
        let entry = super::c::only_entry(&program)?;
        Formula::of_entry((Rc::new(program), entry), source, options, widths, Bounds::of(options), budget)
    }

    pub fn of_entry(
        (program, entry): (Rc<Program>, usize),
        source: &'a Source<'a>,
        options: &'a Options,
        widths: Widths,
        bounds: Bounds,
        budget: &Budget,
    ) -> Result<Formula<'a>, Error> {
        budget.stage("lowering");
        let run = &program.entries[entry];
        // What is certified must not rest on an unchecked answer.
        let mut refuter = (!Settings::of(options).needs_plain_circuit()).then(Refuter::default);
        let refute = &mut |terms: &Terms, condition| {
            refuter.as_mut().map_or(Ok(false), |refuter| refuter.refutes(terms, condition, budget))
        };
        let Lowered { terms, inputs, value, findings } =
            lower::lower((&program, run), options, widths, (bounds, refute), budget)?;
        let ty = run.value.map_or(Int::BOOL, |value| program.int(value));
        Ok(Formula { source, options, program, entry, terms, inputs, value, ty, findings })
    }

    pub fn run(&self) -> &Entry {
        &self.program.entries[self.entry]
    }

    /// The question of the options, or the one that suits the source.
    pub fn mode(&self) -> Mode {
        mode_for(&self.program, self.options)
    }

    pub fn origin(&self, term: Term) -> Option<Span> {
        self.findings.origin(term)
    }

    /// True for the runs that end early in a `wanted` way, and for those that do not where `otherwise` holds.
    pub fn ending(&mut self, wanted: impl Fn(End) -> bool, otherwise: Term) -> Term {
        lower::outcome(&mut self.terms, &self.findings.events, wanted, otherwise)
    }

    /// The assumptions keep it, and its run ends with no fault.
    pub fn defined(&mut self) -> Term {
        self.ending(|end| end == End::Exited, Term::TRUE)
    }

    pub fn undefined(&mut self) -> Term {
        self.ending(|end| matches!(end, End::Fault(..)), Term::FALSE)
    }

    pub fn dropped(&mut self) -> Term {
        self.ending(|end| matches!(end, End::Dropped(_)), Term::FALSE)
    }

    /// Its run passes the bound, or the order of two calls matters to it.
    pub fn undecided(&mut self) -> Term {
        self.ending(|end| matches!(end, End::Undecided(_)), Term::FALSE)
    }

    pub fn truth(&mut self) -> Term {
        self.terms.is_nonzero(self.value)
    }

    /// True for the witnesses that the options do not exclude.
    pub fn goal(&mut self, mode: Mode) -> Term {
        self.goal_or(mode, false)
    }

    /// The goal, which with `or_undecided` must be unsatisfiable for the answer to be a proof.
    pub fn goal_or(&mut self, mode: Mode, or_undecided: bool) -> Term {
        let (truth, has_value) = (self.truth(), self.run().value.is_some());
        let otherwise = match mode {
            Mode::Sat => truth,
            Mode::Taut => self.terms.not(truth),
            Mode::Defined => Term::FALSE,
            Mode::Undefined => Term::TRUE,
        };
        let wanted = |end| match end {
            End::Fault(..) => matches!(mode, Mode::Taut | Mode::Defined),
            End::Exited => mode == Mode::Undefined || mode == Mode::Sat && !has_value,
            End::Dropped(_) => false,
            End::Undecided(_) => or_undecided,
        };
        let goal = self.ending(wanted, otherwise);
        self.options.exclude.iter().fold(goal, |goal, model| {
            let differs = self.differs_from(model);
            self.terms.and(goal, differs)
        })
    }

    fn differs_from(&mut self, model: &Model) -> Term {
        // What is no model of these inputs excludes none of them.
        let Ok(values) = self.values(model) else { return Term::TRUE };
        let mut differs = Term::FALSE;
        for (input, value) in self.inputs.iter().zip(values) {
            let value = self.terms.constant(value);
            let other = self.terms.ne(input.variable, value);
            let read_and_other = self.terms.and(input.fresh.unwrap_or(Term::TRUE), other);
            differs = self.terms.or(differs, read_and_other);
        }
        differs
    }

    /// One word for each input, as wide as its variable. An input that the model leaves out is 0.
    pub fn values(&self, model: &Model) -> Result<Vec<Word>, Error> {
        let named: Vec<Option<&String>> = self.inputs.iter().map(|input| model.get(&input.name)).collect();
        if named.iter().flatten().count() < model.len()
            && let Some(name) = model.keys().find(|&name| self.inputs.iter().all(|input| input.name != *name))
        {
            return Err(Error::new(format!("the model names `{name}`, which is no input")));
        }
        let parse = |(input, text): (&Input, Option<&String>)| {
            let (text, width) = (text.map_or("0", |text| text.trim()), self.terms.width(input.variable));
            let number = text.parse::<BigInt>().ok();
            let word = number.as_ref().map(|number| Word::from_bigint(input.ty.bits, number));
            match word.filter(|word| Some(word.to_bigint(input.ty.signed)) == number) {
                Some(word) if width == word.width() => Ok(word),
                Some(word) => Ok(Word::from_bool(!word.is_zero())),
                None => Err(Error::new(format!(
                    "`{text}` is no value of `{}`, whose type is {}",
                    input.name, input.ty
                ))),
            }
        };
        self.inputs.iter().zip(named).map(parse).collect()
    }

    pub fn values_of(&self, assignment: &Assignment) -> Vec<Word> {
        self.inputs.iter().map(|input| assignment.get(&self.terms, input.variable)).collect()
    }

    pub fn assignment(&self, values: &[Word]) -> Assignment {
        let mut assignment = Assignment::default();
        self.inputs
            .iter()
            .zip(values)
            .for_each(|(input, value)| assignment.set(input.variable, value.clone()));
        assignment
    }

    pub fn model(&self, values: &[Word]) -> Model {
        let decimal =
            |input: &Input, value: &Word| value.resize(input.ty.bits, false).to_decimal(input.ty.signed);
        self.inputs
            .iter()
            .zip(values)
            .map(|(input, value)| (input.name.clone(), decimal(input, value)))
            .collect()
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
        let is_quantifier = |term| matches!(self.terms.op(term), crate::term::Op::Exists(..));
        !self.findings.quantifiers.is_empty() && self.terms.cone(&[root]).into_iter().any(is_quantifier)
    }
}

pub fn mode_for(program: &Program, options: &Options) -> Mode {
    let has_final_expression = matches!(program.form, Form::BareFormula | Form::Expression);
    options.mode.unwrap_or(if has_final_expression { Mode::Sat } else { Mode::Defined })
}
