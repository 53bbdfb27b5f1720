//! Runs the interpreter on values of a formula's inputs.

use super::Formula;
use super::lazy::{Location, Placed};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Mode, TargetOptions};
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::c::{Number, ObjectId};
use crate::exec::concrete::{self, Ending, Observer, Run, Watch, World};
use crate::exec::symbolic::MAX_STEPS;
use crate::report::Outcome;
use crate::solve::quantified;
use crate::term::{Assignment, Term};
use rustc_hash::FxHashMap;

/// Several times what the longest run that lowering follows can take.
const WORK_OF_A_RUN: u64 = 200 * MAX_STEPS as u64;

/// A run, and the inputs that it was given.
pub struct Replay {
    pub values: Vec<Word>,
    /// Whether each input is part of it. A `nondet` call that the run does not come to is not.
    pub read: Vec<bool>,
    /// Where each input lies that belongs to the life of an object.
    pub locations: FxHashMap<usize, Location>,
    pub run: Run,
    /// Of its value.
    ty: Number,
}

impl Replay {
    pub fn outcome(&self) -> Outcome {
        match &self.run.ending {
            Ending::Value(Some(word)) if self.ty.is_zero(word) => Outcome::False,
            Ending::Value(Some(_)) => Outcome::True,
            Ending::Value(None) | Ending::Exited(_) => Outcome::Finished,
            Ending::Fault(_) => Outcome::Undefined,
            Ending::Dropped(_) => Outcome::Dropped,
            Ending::Unordered | Ending::Unmodelled | Ending::Endless(_) | Ending::Unfinished => {
                Outcome::Undecided
            }
        }
    }
}

struct Inputs<'a> {
    formula: &'a Formula<'a>,
    values: &'a [Word],
    assignment: Assignment,
    /// The inputs that the run will read if it goes on, the next one last.
    coming: Vec<usize>,
    read: Vec<bool>,
    placed: Placed,
    budget: &'a Budget,
}

impl Inputs<'_> {
    fn look_at(&mut self, location: Location) -> Option<u64> {
        let &(input, value) = self.placed.bytes.get(&location)?;
        self.read[input] = true;
        Some(value)
    }
}

impl World for Inputs<'_> {
    fn input(&mut self, bits: u32) -> Result<Word, Error> {
        // Past the rounds that were lowered, inputs have no names and are 0.
        let Some(next) = self.coming.pop() else { return Ok(Word::zero(bits)) };
        self.read[next] = true;
        Ok(self.values[next].resize(bits, false))
    }

    fn byte(&mut self, object: ObjectId, ordinal: u32, offset: u64) -> u8 {
        self.look_at((object, ordinal, Some(offset))).unwrap_or(0) as u8
    }

    fn address(&mut self, object: ObjectId, ordinal: u32) -> Option<u64> {
        self.look_at((object, ordinal, None))
    }

    fn quantifier(&mut self, number: usize) -> Result<bool, Error> {
        let (guards, truths): (Vec<Term>, Vec<Term>) =
            self.formula.findings.quantifiers.iter().copied().unzip();
        let reached = truths
            .into_iter()
            .zip(self.formula.truths(&guards, &self.assignment, self.budget)?)
            .filter(|&(_, reached)| reached)
            .nth(number);
        let (truth, _) =
            reached.ok_or_else(|| Error::new("a quantifier lies beyond the rounds that were unrolled"))?;
        Ok(self.formula.truths(&[truth], &self.assignment, self.budget)?[0])
    }
}

impl Formula<'_> {
    /// Whether each condition holds. A quantifier in one is left to its engine.
    pub fn truths(
        &self,
        conditions: &[Term],
        assignment: &Assignment,
        budget: &Budget,
    ) -> Result<Vec<bool>, Error> {
        let words = match self.terms.evaluate(conditions, assignment) {
            Some(words) => words,
            None => {
                Feature::Quantifiers.require()?;
                quantified::evaluate(&self.terms, conditions, assignment, budget)?
            }
        };
        Ok(words.iter().map(Word::is_one).collect())
    }

    pub fn replay(&self, values: &[Word], budget: &Budget) -> Result<Replay, Error> {
        self.replay_watching(values, Watch::Ending, &budget.slice(WORK_OF_A_RUN))
    }

    pub fn replay_watching(&self, values: &[Word], watch: Watch, budget: &Budget) -> Result<Replay, Error> {
        self.replay_observed(values, watch, None, budget)
    }

    pub fn replay_observed(
        &self,
        values: &[Word],
        watch: Watch,
        observer: Option<&mut dyn Observer>,
        budget: &Budget,
    ) -> Result<Replay, Error> {
        let (assignment, read) = (self.assignment(values), vec![false; values.len()]);
        let placed =
            if Feature::Memory.is_built() { self.place_lazy_inputs(&assignment) } else { Placed::default() };
        let mut inputs =
            Inputs { formula: self, values, assignment, coming: Vec::new(), read, placed, budget };
        let guards: Vec<Term> = self.inputs.iter().map(|input| input.fresh.unwrap_or(Term::TRUE)).collect();
        let reached = self.truths(&guards, &inputs.assignment, budget)?;
        inputs.coming = (0..values.len())
            .rev()
            .filter(|&input| reached[input] && self.inputs[input].lazy.is_none())
            .collect();
        let target = TargetOptions { in_written_order: self.bounds.in_written_order, ..self.config.target };
        let watch = (watch, observer.map(|observer| observer as &mut dyn Observer));
        let mut run = concrete::run(&self.program, &self.module, &target, &mut inputs, watch, budget)?;
        if let Ending::Fault(fault) = &run.ending
            && !self.config.question.seeks(fault.kind)
        {
            run.ending = Ending::Dropped(self.program[fault.expr].span);
        }
        let (mut values, mut locations) = (values.to_vec(), FxHashMap::default());
        for (input, (location, value)) in inputs.placed.inputs {
            values[input] = value;
            locations.insert(input, location);
        }
        Ok(Replay { values, read: inputs.read, locations, run, ty: self.ty })
    }

    /// Replays what an engine found. If it is no witness, that is our own mistake and never a verdict.
    pub fn replay_witness(&self, values: &[Word], mode: Mode, budget: &Budget) -> Result<Replay, Error> {
        let replay = self.replay(values, budget)?;
        if matches!(replay.run.ending, Ending::Unfinished) {
            return Err(crate::base::limits::Stop::Work.into());
        }
        if self.is_witness(replay.outcome(), mode) { Ok(replay) } else { Err(self.mismatch(&replay)) }
    }

    pub fn mismatch(&self, replay: &Replay) -> Error {
        if let Some(error) = Feature::Memory.is_built().then(|| self.guess()).flatten() {
            return error;
        }
        // The terms know which object an integer was computed from, and the interpreter only where it points.
        if self.inputs.iter().any(|input| input.lazy.is_some_and(|lazy| lazy.offset.is_none())) {
            return Error::of_kind(
                ErrorKind::Work,
                "the answer depends on where objects lie, and on which of them an integer belongs to",
            );
        }
        Error::internal(format!("the witness {} does not replay", self.describe_input(replay)))
    }
}
