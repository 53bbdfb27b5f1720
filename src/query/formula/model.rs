//! Between the words of a formula's inputs and the names and numbers of a model.
//!
//! A model numbers the reads of a `nondet` function as its own run makes them: `name`, `name#2`, and so on.
//! So it means the same however far the loops were unrolled.

use super::Formula;
use super::lazy::Location;
use super::replay::Replay;
use crate::base::features::Feature;
use crate::base::sort;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::exec::symbolic::{Input, Lazy};
use crate::query::model::{no_input, parse_value};
use crate::report::{self, Model, Remark, Report};
use crate::term::{Assignment, Op, Term};
use rustc_hash::{FxHashMap, FxHashSet};

fn unnumbered(name: &str) -> &str {
    name.split('#').next().unwrap_or(name)
}

/// Names the inputs of one run, in the order that it reads them.
#[derive(Default)]
pub(super) struct Namer<'a>(FxHashMap<&'a str, u32>);

impl<'a> Namer<'a> {
    pub fn name(&mut self, input: &'a Input) -> String {
        let name = unnumbered(&input.name);
        let count = self.0.entry(name).or_default();
        *count += 1;
        if *count == 1 { name.into() } else { format!("{name}#{count}") }
    }
}

fn locate(lazy: Lazy, value: impl Fn(Term) -> u64) -> Location {
    (lazy.object, value(lazy.ordinal) as u32, lazy.offset.map(value))
}

pub(super) fn describe(name: String, Input { ty, .. }: &Input) -> report::Input {
    report::Input {
        name,
        type_name: ty.to_string(),
        bits: ty.bits(),
        signed: ty.signed(),
        float: ty.format().is_some(),
    }
}

pub(super) fn decimal(input: &Input, value: &Word) -> String {
    input.ty.decimal(&value.resize(input.ty.bits(), false))
}

impl Formula<'_> {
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

    /// One word for each input, as wide as its variable. An input that the model leaves out is 0.
    pub fn values(&self, model: &Model) -> Result<Vec<Word>, Error> {
        let given = self.given(model)?.into_iter().zip(&self.inputs);
        Ok(given
            .map(|(word, input)| word.unwrap_or_else(|| Word::zero(self.terms.width(input.variable))))
            .collect())
    }

    pub(super) fn names_all_of(&self, model: &Model) -> Result<bool, Error> {
        Ok(self.given(model)?.iter().flatten().count() >= model.len())
    }

    fn given(&self, model: &Model) -> Result<Vec<Option<Word>>, Error> {
        let known: FxHashSet<&str> = self.inputs.iter().map(|input| unnumbered(&input.name)).collect();
        if let Some(name) =
            model.keys().find(|name| !known.contains(unnumbered(name)) && !self.has_lazy_inputs())
        {
            return Err(no_input(name));
        }
        // Whether an input is read depends on earlier ones, so the terms are evaluated along the way.
        let places = |input: &Input| {
            [input.fresh, input.lazy.map(|lazy| lazy.ordinal), input.lazy.and_then(|lazy| lazy.offset)]
        };
        let guards: Vec<Term> = self.inputs.iter().flat_map(places).flatten().collect();
        let mut cone = self.terms.cone(&guards).into_iter().peekable();
        let mut values: FxHashMap<Term, Word> = FxHashMap::default();
        let (mut namer, mut given) = (Namer::default(), Vec::new());
        for input in &self.inputs {
            while let Some(term) = cone.next_if(|&term| term < input.variable) {
                let (op, width) = (self.terms.op(term), self.terms.width(term));
                let computed =
                    self.terms.value(term).cloned().or_else(|| op.apply(width, |operand| &values[&operand]));
                let unknown = Word::new(width, matches!(op, Op::Exists(..)).into());
                values.entry(term).or_insert(computed.unwrap_or(unknown));
            }
            let is_read = input.fresh.is_none_or(|guard| values[&guard].is_one());
            let name = match input.lazy {
                Some(lazy) if Feature::Memory.is_built() => {
                    Some(self.lazy_name(locate(lazy, |term| values[&term].low_u64()), input.ty))
                }
                _ => is_read.then(|| namer.name(input)),
            };
            let text = name.and_then(|name| model.get(&name));
            let word = text.map(|text| self.parse(input, text)).transpose()?;
            values.extend(word.clone().map(|word| (input.variable, word)));
            given.push(word);
        }
        Ok(given)
    }

    fn parse(&self, input: &Input, text: &str) -> Result<Word, Error> {
        let word = parse_value(&describe(input.name.clone(), input), text)?;
        // An input that is only tested for truth has one bit.
        Ok(if word.width() == self.terms.width(input.variable) {
            word
        } else {
            Word::from_bool(!word.is_zero())
        })
    }

    /// True where an input that the model names has another value. What is no model of these inputs excludes none.
    pub fn differs_from(&mut self, model: &Model) -> Term {
        let Ok(given) = self.given(model) else { return Term::TRUE };
        let mut differs = Term::FALSE;
        for (input, word) in self.inputs.iter().zip(given) {
            if let Some(word) = word {
                let value = self.terms.constant(word);
                let other = self.terms.ne(input.variable, value);
                differs = self.terms.or(differs, other);
            }
        }
        differs
    }

    /// The inputs that a run has read, or with none all, with their names and their places in the list.
    pub(super) fn named<'a>(
        &'a self,
        replay: Option<&'a Replay>,
    ) -> impl Iterator<Item = (String, &'a Input, usize)> {
        let (mut namer, is_read) =
            (Namer::default(), move |&at: &usize| replay.is_none_or(|replay| replay.read[at]));
        (0..self.inputs.len()).filter(is_read).map(move |at| {
            let (input, location) = (&self.inputs[at], replay.and_then(|replay| replay.locations.get(&at)));
            let location = if Feature::Memory.is_built() { location } else { None };
            (
                location.map_or_else(|| namer.name(input), |&location| self.lazy_name(location, input.ty)),
                input,
                at,
            )
        })
    }

    /// A name for each input that holds in every run. Where a byte of an object lies is known only in one.
    pub fn distinct_names(&self) -> impl Iterator<Item = String> {
        self.inputs.iter().zip(1..).map(|(input, number): (_, u32)| match input.lazy {
            Some(lazy) if Feature::Memory.is_built() => {
                let what = if lazy.offset.is_some() { "read" } else { "address" };
                format!("{} ({what} {number})", input.name)
            }
            _ => input.name.clone(),
        })
    }

    /// The inputs that a run read.
    pub fn model_of(&self, replay: &Replay) -> Model {
        sort::into_map(
            self.named(Some(replay)).map(|(name, input, at)| (name, decimal(input, &replay.values[at]))),
        )
    }

    /// The inputs as a report lists them: only those that it reads, if there is a run.
    pub fn described_inputs(&self, replay: Option<&Replay>) -> Vec<report::Input> {
        self.named(replay).map(|(name, input, _)| describe(name, input)).collect()
    }

    pub fn list_assumptions(&self, report: &mut Report) {
        for assumption in &self.run().assumptions {
            if report.assumptions.iter().all(|known| known.message != assumption.message) {
                report.assumptions.push(Remark::at(assumption.span, self.source, &assumption.message));
            }
        }
    }

    /// Names the function and the inputs in the report.
    pub fn list_inputs(&self, report: &mut Report, replay: Option<&Replay>) {
        report.inputs = self.described_inputs(replay);
        // Without a run, the bytes and the addresses of objects have no names.
        let mut inputs = self.inputs.iter();
        report.inputs.retain(|_| replay.is_some() || inputs.next().is_some_and(|input| input.lazy.is_none()));
        self.list_assumptions(report);
        report.function = self.run().function.map(|function| self.program[function].name.clone());
        report.stats.inputs = self.inputs.iter().map(|input| self.terms.width(input.variable) as usize).sum();
    }
}
