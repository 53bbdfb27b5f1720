//! Takes turns between runs, which give samples and deep faults, and inference in ever richer languages.

use super::check::check;
use super::clauses::System;
use super::harvest::{constants, harvest};
use super::infer::{Inference, Progress};
use super::language::Language;
use super::lemma::{Lemma, Relation};
use super::runs::Runs;
use super::simulate::{Course, Ending, Run, Simulator, Watch};
use super::spelling::Speller;
use super::termination::measure;
use super::vocabulary::{Vocabulary, cone_of_influence, name_initial_values};
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::MILLISECOND;
use crate::base::sort;
use crate::base::word::Word;
use crate::solve::Verdict;
use crate::term::Term;
use crate::term::horn::Role;

/// In the order of their turns.
const LANGUAGES: [Language; 4] = [
    Language { guards: 0, is_rich: false },
    Language { guards: 1, is_rich: false },
    Language { guards: 0, is_rich: true },
    Language { guards: 2, is_rich: true },
];
/// The work of each language in its first turn. Each later turn is three times as long.
const FIRST_TURN: u64 = 40 * MILLISECOND;
const LAST_TURN: u64 = 1500 * MILLISECOND;
const WORK_FOR_FIRST_RUNS: u64 = 4 * MILLISECOND;
const WORK_TO_MINIMISE: u64 = 400 * MILLISECOND;
const WORK_FOR_A_MEASURE: u64 = 30 * MILLISECOND;

/// In C.
pub struct Invariant {
    pub text: String,
    /// What each round makes smaller, if that was sought and found.
    pub measure: Option<String>,
}

pub enum Outcome {
    /// One for each predicate. They have been checked.
    Proved(Vec<Invariant>),
    /// No invariant will do, since this run comes to a goal. It may yet be no run of the source.
    Reached(Run),
    /// No more work would help.
    Failed,
}

enum Stage {
    Waiting,
    Running(Box<Inference>),
    Failed,
}

pub struct Prover {
    pub system: System,
    runs: Runs,
    vocabularies: Vec<Vocabulary>,
    stages: [Stage; LANGUAGES.len()],
    /// How many turns have been taken.
    turns: usize,
}

impl Prover {
    /// The system has no quantifier.
    pub fn new(mut system: System) -> Prover {
        name_initial_values(&mut system);
        let influence = cone_of_influence(&system);
        let mut cone = Vec::from_iter(influence.iter().copied());
        sort::ascending(&mut cone);
        let vocabulary = |predicate| {
            let mut vocabulary = Vocabulary::new(&system, predicate, &influence);
            harvest(&system, predicate, &cone, &mut vocabulary);
            vocabulary
        };
        Prover {
            vocabularies: (0..system.horn.predicates.len()).map(vocabulary).collect(),
            runs: Runs::new(&system, constants(&system.terms, &cone)),
            system,
            stages: [const { Stage::Waiting }; LANGUAGES.len()],
            turns: 0,
        }
    }

    /// It can be called again after it has run out of work.
    pub fn run(&mut self, seeks_measures: bool, budget: &Budget) -> Result<Outcome, Stop> {
        if self.runs.states.is_empty() {
            self.runs.try_short(&budget.slice(WORK_FOR_FIRST_RUNS));
        }
        loop {
            let (round, stage) = (self.turns / LANGUAGES.len(), self.turns % LANGUAGES.len());
            let turn = FIRST_TURN.saturating_mul(3u64.saturating_pow(round as u32));
            if self.runs.reached.as_ref().is_some_and(|run| run.is_witness || round > 0) || turn > LAST_TURN {
                return Ok(self.runs.shrunk(budget).map_or(Outcome::Failed, Outcome::Reached));
            }
            budget.spend(1)?;
            if self.runs.reached.is_none()
                && let Some(mut inference) = self.take_turn(stage, &budget.slice(turn))
            {
                match self.conclude(&mut inference, seeks_measures, budget) {
                    Err(stop) => {
                        self.stages[stage] = Stage::Running(inference);
                        return Err(stop);
                    }
                    Ok(Some(invariants)) => return Ok(Outcome::Proved(invariants)),
                    Ok(None) => {}
                }
            }
            budget.spend(1)?;
            self.runs.try_long(&budget.slice(turn / if stage + 1 == LANGUAGES.len() { 2 } else { 16 }));
            self.turns += 1;
        }
    }

    /// The invariants of a system whose goals are known to be out of reach whatever holds at its cuts.
    pub fn without_lemmas(&mut self, seeks_measures: bool, budget: &Budget) -> Vec<Invariant> {
        let always = vec![Term::TRUE; self.vocabularies.len()];
        let invariant = |(predicate, vocabulary): (usize, &mut Vocabulary)| {
            let work = budget.slice(WORK_FOR_A_MEASURE);
            let measure = seeks_measures
                .then(|| measure(&mut self.system, predicate, vocabulary, &always, &work))
                .flatten();
            let speller = Speller { features: &vocabulary.features, terms: &self.system.terms };
            Invariant { text: speller.conjunction(&[]), measure: measure.map(|form| speller.form(&form)) }
        };
        self.vocabularies.iter_mut().enumerate().map(invariant).collect()
    }

    /// Gives the inference once it has a proof.
    fn take_turn(&mut self, stage: usize, budget: &Budget) -> Option<Box<Inference>> {
        let mut inference = match std::mem::replace(&mut self.stages[stage], Stage::Failed) {
            Stage::Failed => return None,
            Stage::Running(inference) => inference,
            Stage::Waiting => Box::new(Inference::new(
                &mut self.system,
                &self.vocabularies,
                LANGUAGES[stage],
                &self.runs.simulator.constants,
                &self.runs.states,
            )),
        };
        match inference.run(&mut self.system, &mut self.runs.simulator, budget) {
            Ok(Progress::Proved) => return Some(inference),
            // The lemmas tie the state that fails to the inputs, which so may well lead there.
            Ok(Progress::Failed(stimulus)) => {
                self.runs.unfinished.extend(stimulus);
                self.stages[stage] = if inference.has_banned { Stage::Waiting } else { Stage::Failed };
            }
            Err(_) => self.stages[stage] = Stage::Running(inference),
        }
        None
    }

    fn conclude(
        &mut self,
        inference: &mut Inference,
        seeks_measures: bool,
        budget: &Budget,
    ) -> Result<Option<Vec<Invariant>>, Stop> {
        inference.minimise(&mut self.system, &budget.slice(WORK_TO_MINIMISE));
        let terms: Vec<Term> = inference.invariants(&mut self.system);
        match check(&mut self.system, &terms, budget) {
            Verdict::Proved(_) => {}
            Verdict::Witness(_) => return Ok(None),
            Verdict::Unknown(_) => return budget.spend(1).map(|()| None),
        }
        let mut invariants = Vec::new();
        for (predicate, guesser) in inference.guessers.iter_mut().enumerate() {
            let work = budget.slice(WORK_FOR_A_MEASURE);
            let measure = seeks_measures
                .then(|| measure(&mut self.system, predicate, &mut guesser.vocabulary, &terms, &work))
                .flatten();
            let own = inference.lemmas.iter().filter(|own| own.predicate == predicate);
            let mut lemmas: Vec<Lemma> = own.map(|own| own.lemma.clone()).collect();
            lemmas.sort_by_key(|lemma| {
                (lemma.0.len(), lemma.0.last().map(|body| body.relation == Relation::AtMost))
            });
            let speller = Speller { features: &guesser.vocabulary.features, terms: &self.system.terms };
            invariants.push(Invariant {
                text: speller.conjunction(&lemmas),
                measure: measure.map(|form| speller.form(&form)),
            });
        }
        Ok(Some(invariants))
    }

    /// What the watches see of a run, each time with the number of the watch. `None` if it is more than `most`.
    pub fn follow(
        &self,
        run: &Run,
        watches: &[Watch],
        most: usize,
        budget: &Budget,
    ) -> Option<Vec<(usize, Vec<Word>)>> {
        let mut simulator = Simulator::new(&self.system, self.runs.simulator.constants.clone(), watches);
        let is_in_a_loop = |watch: &Watch| {
            let mut later =
                self.system.horn.sites[watch.sites..].iter().filter(|site| site.role == Role::Step);
            later.any(|step| {
                self.system.horn.sites[..watch.sites].iter().any(|site| site.predicate == step.predicate)
            })
        };
        let leaps = !watches.iter().any(is_in_a_loop);
        let course = Course { from: None, most_rounds: if leaps { u64::MAX } else { most as u64 }, leaps };
        let ending = simulator.run(&run.stimulus, course, &mut |_, _| {}, budget).ok()?;
        (matches!(ending, Ending::Goal(_)) && simulator.trail.len() <= most).then_some(simulator.trail)
    }
}
