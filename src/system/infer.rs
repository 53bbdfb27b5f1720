//! Finds lemmas that are inductive and exclude the goals, as Sorcar does (Neider, Saha, Garg and Madhusudan).
//!
//! A lemma is taken on only to exclude a state that a failed proof has shown. If no guess excludes it, then no
//! invariant made of guesses does, so all that follows from it counts as a sample and rules out some guesses.

use super::clauses::System;
use super::guess::Guesser;
use super::language::Language;
use super::lemma::Lemma;
use super::refute::refute;
use super::simulate::{Course, Ending, Simulator};
use super::stimulus::Stimulus;
use super::vocabulary::Vocabulary;
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::solve::Verdict;
use crate::term::{Assignment, Term};
use rustc_hash::FxHashMap;

const ROUNDS_FROM_A_COUNTEREXAMPLE: u64 = 60;
const WORK_TO_DO_WITHOUT: u64 = 20_000_000;

/// A lemma that has been taken on.
#[derive(Clone)]
pub struct Assumed {
    pub predicate: usize,
    pub lemma: Lemma,
    pub term: Term,
    cost: u32,
    /// They are numbered as they are taken on.
    number: usize,
}

/// What is to be shown.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Claim {
    /// The lemma of this number holds at this site.
    Lemma(usize, usize),
    Unreachable(usize),
}

pub enum Progress {
    Proved,
    /// The language has no proof. These inputs lead to a goal for all that it can say.
    Failed(Option<Stimulus>),
}

pub struct Inference {
    pub guessers: Vec<Guesser>,
    pub lemmas: Vec<Assumed>,
    /// Some lemma was too hard to decide, so more work might yet give a proof.
    pub has_banned: bool,
    taken_on: usize,
    /// For each claim that is proved, how many lemmas had been taken on by then.
    proved: FxHashMap<Claim, usize>,
    seed: u64,
}

impl Inference {
    /// `states` has some that runs come to, each with its predicate.
    pub fn new(
        system: &mut System,
        vocabularies: &[Vocabulary],
        language: Language,
        constants: &[i128],
        states: &[(usize, Vec<Word>)],
    ) -> Inference {
        let guesser = |vocabulary: &Vocabulary| {
            Guesser::new(vocabulary.clone(), language, constants, &mut system.terms)
        };
        let mut guessers: Vec<Guesser> = vocabularies.iter().map(guesser).collect();
        let mut samples: Vec<_> = states
            .iter()
            .map(|(predicate, state)| (*predicate, guessers[*predicate].vocabulary.sample(state)))
            .collect();
        // Small ones have not wrapped round, so they are the ones to find equations from.
        samples.sort_by_cached_key(|(_, sample)| sample.iter().map(|value| value.unsigned_abs()).max());
        for (predicate, sample) in samples {
            guessers[predicate].add(&sample);
        }
        Inference {
            guessers,
            lemmas: Vec::new(),
            has_banned: false,
            taken_on: 0,
            proved: FxHashMap::default(),
            seed: 0,
        }
    }

    /// One term for each predicate.
    pub fn invariants(&self, system: &mut System) -> Vec<Term> {
        let of =
            |predicate| self.lemmas.iter().filter(move |own| own.predicate == predicate).map(|own| own.term);
        (0..self.guessers.len()).map(|predicate| system.terms.all(of(predicate))).collect()
    }

    /// The newest lemma comes first, since it is the likeliest to be wrong.
    fn open_claim(&self, system: &System) -> Option<Claim> {
        let of_lemmas = self.lemmas.iter().rev().flat_map(|own| {
            let sites = system.obligations().filter(|(_, site)| site.predicate == own.predicate);
            sites.map(|(at, _)| Claim::Lemma(own.number, at))
        });
        of_lemmas
            .chain((0..system.goals.len()).map(Claim::Unreachable))
            .find(|claim| !self.proved.contains_key(claim))
    }

    fn position(&self, number: usize) -> usize {
        self.lemmas.iter().position(|own| own.number == number).expect("it has been taken on")
    }

    /// Also gives how many sites come before the claim.
    fn try_to_prove(&mut self, system: &mut System, claim: Claim, budget: &Budget) -> (Verdict, usize) {
        let (reached, fails, sites) = match claim {
            Claim::Unreachable(goal) => {
                (system.goals[goal].reached, system.goals[goal].when, system.goals[goal].sites)
            }
            Claim::Lemma(number, site) => {
                let holds = system.at(site, self.lemmas[self.position(number)].term);
                (system.horn.sites[site].reached, system.terms.not(holds), site)
            }
        };
        let invariants = self.invariants(system);
        let premise = system.assuming(&invariants, sites, reached);
        let verdict = refute(&mut system.terms, premise, fails, budget);
        if verdict.is_proved() {
            self.proved.insert(claim, self.taken_on);
        }
        (verdict, sites)
    }

    fn remove(&mut self, system: &System, position: usize) -> Assumed {
        let removed = self.lemmas.remove(position);
        let sites = |claim| match claim {
            Claim::Lemma(_, site) => site,
            Claim::Unreachable(goal) => system.goals[goal].sites,
        };
        let first_use =
            system.premises(system.horn.sites.len()).find(|(_, site)| site.predicate == removed.predicate);
        let first_use = first_use.map_or(usize::MAX, |(at, _)| at);
        self.proved.retain(|&claim, &mut taken_on| taken_on <= removed.number || sites(claim) <= first_use);
        removed
    }

    /// The parameters and the context at a site, if the run comes there.
    fn state_at(system: &System, site: usize, run: &Assignment) -> Option<Vec<Word>> {
        let site = &system.horn.sites[site];
        let context = system.horn.predicates[site.predicate].context.iter().map(|symbol| symbol.term);
        let roots: Vec<Term> = site.arguments.iter().copied().chain(context).chain([site.reached]).collect();
        let mut values = system.terms.evaluate(&roots, run)?;
        values.pop()?.is_one().then_some(values)
    }

    /// Takes on the best guess that excludes one of the states that a run has assumed.
    fn strengthen(
        &mut self,
        system: &mut System,
        states: &[(usize, Vec<Word>)],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let mut guesses = Vec::new();
        for (site, state) in states.iter().rev() {
            let predicate = system.horn.sites[*site].predicate;
            let sample = self.guessers[predicate].vocabulary.sample(state);
            guesses
                .extend(self.guessers[predicate].exclude(&sample, budget)?.map(|guess| (predicate, guess)));
        }
        let Some((predicate, guess)) = guesses.into_iter().min_by_key(|(_, guess)| guess.cost) else {
            return Ok(false);
        };
        let term = guess.lemma.term(&self.guessers[predicate].vocabulary.features, &mut system.terms);
        self.lemmas.push(Assumed {
            predicate,
            lemma: guess.lemma,
            term,
            cost: guess.cost,
            number: self.taken_on,
        });
        self.taken_on += 1;
        Ok(true)
    }

    /// Drops the lemmas that the state refutes.
    fn accept(&mut self, system: &System, predicate: usize, state: &[Word]) {
        let sample = self.guessers[predicate].vocabulary.sample(state);
        self.guessers[predicate].add(&sample);
        while let Some(wrong) =
            self.lemmas.iter().position(|own| own.predicate == predicate && !own.lemma.holds(&sample))
        {
            let wrong = self.remove(system, wrong);
            self.guessers[predicate].note_failure(&wrong.lemma);
        }
    }

    /// It can be called again after it has run out of work.
    pub fn run(
        &mut self,
        system: &mut System,
        simulator: &mut Simulator,
        budget: &Budget,
    ) -> Result<Progress, Stop> {
        // A lemma that takes more is seldom true.
        let work_for_a_lemma = budget.work_left() / 3;
        while let Some(claim) = self.open_claim(system) {
            let work = if matches!(claim, Claim::Lemma(..)) {
                budget.slice(work_for_a_lemma)
            } else {
                budget.clone()
            };
            let (run, sites) = match (self.try_to_prove(system, claim, &work), claim) {
                ((Verdict::Proved(_), _), _) => continue,
                ((Verdict::Witness(run), sites), _) => (run, sites),
                (_, Claim::Unreachable(_)) => return budget.spend(1).map(|()| Progress::Failed(None)),
                (_, Claim::Lemma(number, _)) => {
                    budget.spend(1)?;
                    let hard = self.remove(system, self.position(number));
                    self.guessers[hard.predicate].ban(&hard.lemma);
                    self.has_banned = true;
                    continue;
                }
            };
            let assumed: Vec<_> = system
                .premises(sites)
                .filter_map(|(at, _)| Some((at, Self::state_at(system, at, &run)?)))
                .collect();
            if self.strengthen(system, &assumed, budget)? {
                continue;
            }
            let first =
                simulator.variables.iter().map(|&(variable, _)| run.get(&system.terms, variable)).collect();
            let mut stimulus = Stimulus { first, is_steady: true, seed: 0 };
            let Claim::Lemma(number, site) = claim else { return Ok(Progress::Failed(Some(stimulus))) };
            let state = Self::state_at(system, site, &run).expect("the run comes there");
            self.accept(system, system.horn.sites[site].predicate, &state);
            debug_assert!(
                self.lemmas.iter().all(|own| own.number != number),
                "a lemma means what its term does"
            );

            let course = Course {
                from: assumed.last().map(|last| last.0),
                most_rounds: ROUNDS_FROM_A_COUNTEREXAMPLE,
                leaps: true,
            };
            for is_steady in [true, false] {
                self.seed += 1;
                (stimulus.is_steady, stimulus.seed) = (is_steady, self.seed);
                let observer = &mut |predicate, state: Vec<Word>| self.accept(system, predicate, &state);
                if let Ending::Goal(_) = simulator.run(&stimulus, course, observer, budget)? {
                    return Ok(Progress::Failed(Some(stimulus)));
                }
            }
        }
        Ok(Progress::Proved)
    }

    /// Drops each lemma that the proof is soon seen to do without, the least readable first.
    pub fn minimise(&mut self, system: &mut System, budget: &Budget) {
        let mut order: Vec<(u32, usize)> = self.lemmas.iter().map(|own| (own.cost, own.number)).collect();
        crate::base::sort::ascending(&mut order);
        let mut pending: Vec<usize> = order.iter().map(|lemma| lemma.1).collect();
        let mut kept = Vec::new();
        while let Some(number) = pending.pop() {
            let (before, position) = (self.proved.clone(), self.position(number));
            let (removed, work) = (self.remove(system, position), budget.slice(WORK_TO_DO_WITHOUT));
            while let Some(claim) = self.open_claim(system)
                && self.try_to_prove(system, claim, &work).0.is_proved()
            {}
            match self.open_claim(system) {
                // One that was kept for the sake of this one may now go too.
                None => pending
                    .extend(kept.extract_if(.., |(_, sake)| *sake == Some(number)).map(|(kept, _)| kept)),
                Some(claim) => {
                    kept.push((number, if let Claim::Lemma(other, _) = claim { Some(other) } else { None }));
                    self.lemmas.insert(position, removed);
                    self.proved = before;
                }
            }
        }
    }
}
