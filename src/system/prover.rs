//! Takes turns between runs, which give samples and deep faults, and inference in ever richer languages.

use super::check::check;
use super::clauses::System;
use super::guess::Language;
use super::harvest::{constants, harvest};
use super::infer::{Inference, Progress};
use super::lemma::{Lemma, Relation};
use super::simulate::{Course, Ending, Run, Simulator, Watch};
use super::spelling::Speller;
use super::stimulus::{Stimulus, Values};
use super::termination::measure;
use super::vocabulary::{Vocabulary, cone_of_influence, name_initial_values};
use crate::base::limits::{Budget, Stop};
use crate::base::schedule::MILLISECOND;
use crate::base::sort;
use crate::base::word::Word;
use crate::solve::Verdict;
use crate::term::Term;
use crate::term::horn::Role;
use fastrand::Rng;
use rustc_hash::FxHashSet;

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
const FIRST_RUNS: usize = 48;
const WORK_FOR_FIRST_RUNS: u64 = 4 * MILLISECOND;
const ROUNDS_OF_A_SHORT_RUN: u64 = 40;
const LONG_RUNS: usize = 24;
const MAX_STATES: usize = 3000;
const WORK_TO_MINIMISE: u64 = 400 * MILLISECOND;
const WORK_TO_SHRINK: u64 = 100 * MILLISECOND;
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
    simulator: Simulator,
    vocabularies: Vec<Vocabulary>,
    random: Rng,
    /// That runs have come to, each with its predicate.
    states: Vec<(usize, Vec<Word>)>,
    known: FxHashSet<(usize, Vec<Word>)>,
    /// The stimuli that have come to a cut, and those of them that were cut short.
    fruitful: Vec<Stimulus>,
    unfinished: Vec<Stimulus>,
    /// The best run that has come to a goal.
    reached: Option<Run>,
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
            simulator: Simulator::new(&system, constants(&system.terms, &cone), &[]),
            system,
            random: Rng::with_seed(0),
            states: Vec::new(),
            known: FxHashSet::default(),
            fruitful: Vec::new(),
            unfinished: Vec::new(),
            reached: None,
            stages: [const { Stage::Waiting }; LANGUAGES.len()],
            turns: 0,
        }
    }

    /// It can be called again after it has run out of work.
    pub fn run(&mut self, seeks_measures: bool, budget: &Budget) -> Result<Outcome, Stop> {
        if self.states.is_empty() {
            self.short_runs(&budget.slice(WORK_FOR_FIRST_RUNS));
        }
        loop {
            let (round, stage) = (self.turns / LANGUAGES.len(), self.turns % LANGUAGES.len());
            let turn = FIRST_TURN.saturating_mul(3u64.saturating_pow(round as u32));
            if self.reached.as_ref().is_some_and(|run| run.is_witness || round > 0) || turn > LAST_TURN {
                let (reached, work) = (self.reached.clone(), budget.slice(WORK_TO_SHRINK));
                return Ok(reached.map_or(Outcome::Failed, |run| Outcome::Reached(self.shrink(run, &work))));
            }
            budget.spend(1)?;
            if self.reached.is_none()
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
            self.long_runs(&budget.slice(turn / if stage + 1 == LANGUAGES.len() { 2 } else { 16 }));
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
                &self.simulator.constants,
                &self.states,
            )),
        };
        match inference.run(&mut self.system, &mut self.simulator, budget) {
            Ok(Progress::Proved) => return Some(inference),
            // The lemmas tie the state that fails to the inputs, which so may well lead there.
            Ok(Progress::Failed(stimulus)) => {
                self.unfinished.extend(stimulus);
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

    /// Keeps what the run shows. Gives whether it has come to its end.
    fn try_run(&mut self, stimulus: &Stimulus, most_rounds: u64, budget: &Budget) -> bool {
        let (course, before) = (Course { from: None, most_rounds, leaps: true }, self.states.len());
        let observer = &mut |predicate, state: Vec<Word>| {
            if self.states.len() < MAX_STATES && self.known.insert((predicate, state.clone())) {
                self.states.push((predicate, state));
            }
        };
        let ending = self.simulator.run(stimulus, course, observer, budget);
        if self.states.len() > before + 1 || self.fruitful.is_empty() && self.states.len() > before {
            self.fruitful.push(stimulus.clone());
        }
        match ending {
            Ok(Ending::Goal(run)) => {
                self.reached = self
                    .reached
                    .take()
                    .into_iter()
                    .chain([run])
                    .min_by_key(|run| (!run.is_witness, run.rounds))
            }
            Ok(Ending::Ended) => {}
            Ok(Ending::Unfinished) | Err(_) => return false,
        }
        true
    }

    /// Half of them differ only a little from one that has come to a cut, since a precondition can be hard to meet.
    fn stimulus(&mut self, is_large: bool) -> Stimulus {
        let like = self.random.choice(&self.fruitful).filter(|_| self.random.bool());
        let mut values = Values { random: self.random.fork(), constants: &self.simulator.constants };
        let value = |(at, &(variable, _)): (usize, &(Term, usize))| match like {
            Some(like) if values.random.u32(..3) > 0 => like.first[at].clone(),
            _ if is_large => values.large(self.system.terms.width(variable)),
            _ => values.small(self.system.terms.width(variable)),
        };
        let first = self.simulator.variables.iter().enumerate().map(value).collect();
        Stimulus {
            first,
            is_steady: self.random.u32(..4) < if is_large { 3 } else { 1 },
            seed: self.random.u64(..),
        }
    }

    fn short_runs(&mut self, budget: &Budget) {
        for run in 0..20 * FIRST_RUNS {
            if budget.work_left() == 0 || run >= FIRST_RUNS && self.fruitful.len() >= FIRST_RUNS / 2 {
                break;
            }
            let stimulus = self.stimulus(run % 8 == 7);
            self.try_run(
                &stimulus,
                if run % 6 == 5 { 8 * ROUNDS_OF_A_SHORT_RUN } else { ROUNDS_OF_A_SHORT_RUN },
                budget,
            );
        }
    }

    /// Half of the work goes to the last run that was cut short, and the rest to new ones.
    fn long_runs(&mut self, budget: &Budget) {
        let share = budget.work_left() / 2 / LONG_RUNS as u64;
        let mut unfinished = Vec::new();
        while let Some(stimulus) = self.unfinished.pop() {
            if !self.try_run(&stimulus, u64::MAX, &budget.slice(budget.work_left() / 2)) {
                unfinished.push(stimulus);
                break;
            }
        }
        for _ in 0..LONG_RUNS {
            let stimulus = self.stimulus(true);
            if !self.try_run(&stimulus, u64::MAX, &budget.slice(share))
                && stimulus.is_steady
                && unfinished.len() < 4
            {
                unfinished.push(stimulus);
            }
        }
        self.unfinished.extend(unfinished);
    }

    /// Makes each input as small as it soon can while the run stays a witness. That tends to make the run shorter too.
    fn shrink(&mut self, mut run: Run, budget: &Budget) -> Run {
        let course = Course { from: None, most_rounds: u64::MAX, leaps: true };
        for at in (0..run.stimulus.first.len()).filter(|_| run.is_witness).collect::<Vec<_>>() {
            let (bits, Some(mut enough)) = (run.stimulus.first[at].width(), run.stimulus.first[at].to_u64())
            else {
                continue;
            };
            let mut least = 0;
            while least < enough && budget.work_left() > 0 {
                let (value, mut stimulus) =
                    (least.saturating_mul(2).min(least + (enough - least) / 2), run.stimulus.clone());
                stimulus.first[at] = Word::new(bits, value);
                match self.simulator.run(&stimulus, course, &mut |_, _| {}, &budget.slice(WORK_TO_SHRINK / 8))
                {
                    Ok(Ending::Goal(smaller)) if smaller.is_witness && smaller.rounds <= run.rounds => {
                        (run, enough) = (smaller, value)
                    }
                    _ => least = value + 1,
                }
            }
        }
        run
    }

    /// What the watches see of a run, each time with the number of the watch. `None` if it is more than `most`.
    pub fn follow(
        &self,
        run: &Run,
        watches: &[Watch],
        most: usize,
        budget: &Budget,
    ) -> Option<Vec<(usize, Vec<Word>)>> {
        let mut simulator = Simulator::new(&self.system, self.simulator.constants.clone(), watches);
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
