//! Guesses a lemma that is true of all samples and false of one other state.
//!
//! A lemma is a body under a guard. The guards are the program's own conditions. The bodies are what the samples
//! under a guard have in common: equations, bounds on sums, and congruences. The simplest one wins.

use super::hull::Hull;
use super::language::{Language, forms, guards};
use super::lemma::{Form, Lemma, Literal, Relation, Sample};
use super::vocabulary::{Kind, Vocabulary};
use crate::base::limits::{Budget, Stop};
use crate::base::sort;
use crate::term::{Binary, Op, Terms};
use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

/// A bound that has failed so often is no longer taken from the samples, but only from the program's constants.
const FAILURES_OF_A_TIGHT_BOUND: u8 = 2;
const MAX_TIGHT_BOUND: i128 = 1 << 10;
const MAX_FAILURES: u8 = 6;
const MAX_LITERALS_OF_A_CUBE: usize = 4;
const MAX_GUARDS_TO_PAIR: usize = 16;
const WORK_PER_VALUE: u64 = 4;

/// What the samples under one guard have in common.
#[derive(Default)]
struct Region {
    /// How many samples have been looked at, and the positions of those that are in it.
    seen: usize,
    members: Vec<usize>,
    /// Of each form.
    greatest: Vec<i128>,
    /// For the first forms, what all differences between their values are multiples of.
    moduli: Vec<i128>,
    /// Of the features without the products, and with them.
    hulls: Vec<Hull>,
}

pub struct Guess {
    pub lemma: Lemma,
    /// The less, the sooner a person would think of it.
    pub cost: u32,
}

pub struct Guesser {
    pub vocabulary: Vocabulary,
    language: Language,
    samples: Vec<Sample>,
    known: FxHashSet<Sample>,
    /// Each with its cost. The first are the simple ones, and each is followed by its negation.
    forms: Vec<(Form, u32)>,
    simple_forms: usize,
    thresholds: Vec<i128>,
    guards: Vec<Literal>,
    columns: Vec<Vec<(usize, u32)>>,
    widths: Vec<u32>,
    /// A bound on a product or a quotient of two unknowns is hard to prove.
    is_nonlinear: Vec<bool>,
    regions: FxHashMap<Vec<usize>, Region>,
    /// How often a bound has failed, by the rest of its lemma and its form.
    failures: FxHashMap<(Vec<Literal>, Form), u8>,
    /// Those that were too hard to decide.
    banned: FxHashSet<Lemma>,
}

impl Guesser {
    pub fn new(
        mut vocabulary: Vocabulary,
        language: Language,
        constants: &[i128],
        terms: &mut Terms,
    ) -> Guesser {
        if language.is_rich {
            vocabulary.add_products(terms);
        }
        let widths: Vec<u32> = vocabulary.features.iter().map(|feature| terms.width(feature.term)).collect();
        let is_nonlinear = |term| matches!(terms.op(term), Op::Binary(Binary::Mul | Binary::Udiv | Binary::Sdiv, _, b) if terms.value(b).is_none());
        let is_derived = |feature: usize| vocabulary.kinds[feature].0 == Kind::Derived;
        let is_nonlinear = (0..widths.len())
            .map(|feature| is_derived(feature) && is_nonlinear(vocabulary.features[feature].term))
            .collect();
        let (forms, simple_forms) = forms(&vocabulary, &widths, constants, language.is_rich);
        let numbers =
            constants.iter().copied().chain(vocabulary.atoms.iter().map(|atom| atom.constant)).chain([0, 1]);
        let mut thresholds: Vec<i128> =
            numbers.flat_map(|number| [number, -number]).flat_map(|number| number - 1..=number + 1).collect();
        sort::ascending(&mut thresholds);
        thresholds.dedup();
        let mut all: Vec<(usize, u32)> = widths.iter().copied().enumerate().collect();
        sort::by_key(&mut all, |&(feature, _)| (vocabulary.kinds[feature].0, feature));
        let linear = all
            .iter()
            .copied()
            .filter(|&(feature, _)| vocabulary.kinds[feature].0 != Kind::Product)
            .collect();
        let columns = [linear].into_iter().chain(language.is_rich.then_some(all)).collect();
        let (guards, samples, known, regions, failures, banned) = (
            guards(&vocabulary),
            Vec::new(),
            Default::default(),
            Default::default(),
            Default::default(),
            Default::default(),
        );
        Guesser {
            vocabulary,
            language,
            samples,
            known,
            forms,
            simple_forms,
            thresholds,
            guards,
            columns,
            widths,
            is_nonlinear,
            regions,
            failures,
            banned,
        }
    }

    /// Gives whether it is new.
    pub fn add(&mut self, sample: &Sample) -> bool {
        let is_new = self.known.insert(sample.clone());
        self.samples.extend(is_new.then(|| sample.clone()));
        is_new
    }

    pub fn note_failure(&mut self, lemma: &Lemma) {
        if let Some((body, rest)) = lemma.0.split_last() {
            *self.failures.entry((rest.to_vec(), body.form.clone())).or_default() += 1;
        }
    }

    pub fn ban(&mut self, lemma: &Lemma) {
        self.note_failure(lemma);
        self.banned.insert(lemma.clone());
    }

    /// What it costs to speak of these features.
    fn cost_of(&self, form: &Form) -> u32 {
        let cost = |feature: usize| match self.vocabulary.kinds[feature].0 {
            Kind::Context | Kind::Parameter => 0,
            Kind::Derived | Kind::Product => 1,
            Kind::Initial => 3,
        };
        form.features().map(cost).sum()
    }

    pub fn exclude(&mut self, state: &Sample, budget: &Budget) -> Result<Option<Guess>, Stop> {
        let true_guards: Vec<usize> =
            (0..self.guards.len()).filter(|&guard| self.guards[guard].holds(state)).collect();
        let mut best = self.exclude_under(Vec::new(), state, u32::MAX, budget)?;
        let mut guards: Vec<Vec<usize>> = Vec::new();
        if self.language.guards > 0 {
            guards.extend(true_guards.iter().map(|&guard| vec![guard]));
            let cube = self.exclude_by_atoms(&true_guards, budget)?;
            best = best.into_iter().chain(cube).min_by_key(|guess| guess.cost);
        }
        if self.language.guards > 1 {
            let first = &true_guards[..true_guards.len().min(MAX_GUARDS_TO_PAIR)];
            guards.extend((0..first.len()).flat_map(|a| (0..a).map(move |b| vec![first[b], first[a]])));
        }
        for guard in guards {
            let limit = best.as_ref().map_or(u32::MAX, |best| best.cost);
            best = self.exclude_under(guard, state, limit, budget)?.or(best);
        }
        Ok(best)
    }

    /// The negation of a few of the guards that hold in a state, if no sample has them all.
    fn exclude_by_atoms(&self, true_guards: &[usize], budget: &Budget) -> Result<Option<Guess>, Stop> {
        let (mut left, mut cube): (Vec<&Sample>, Vec<&Literal>) = (self.samples.iter().collect(), Vec::new());
        while !left.is_empty() && cube.len() < MAX_LITERALS_OF_A_CUBE {
            budget.spend(WORK_PER_VALUE * (left.len() * true_guards.len()) as u64)?;
            let guards = true_guards.iter().map(|&guard| &self.guards[guard]);
            let Some(best) =
                guards.min_by_key(|guard| left.iter().filter(|sample| guard.holds(sample)).count())
            else {
                break;
            };
            left.retain(|sample| best.holds(sample));
            cube.push(best);
        }
        let changes = cube
            .iter()
            .flat_map(|guard| guard.form.features())
            .any(|feature| self.vocabulary.changes(feature));
        let cost = cube.iter().map(|guard| 4 + self.cost_of(&guard.form)).sum();
        let lemma = Lemma(cube.into_iter().map(Literal::negated).collect());
        Ok((left.is_empty() && changes && !self.banned.contains(&lemma)).then_some(Guess { lemma, cost }))
    }

    fn update(&self, guard: &[usize], region: &mut Region, budget: &Budget) -> Result<(), Stop> {
        let forms = &self.forms[..if guard.is_empty() { self.forms.len() } else { self.simple_forms }];
        for (at, sample) in self.samples.iter().enumerate().skip(region.seen) {
            let is_member = guard.iter().all(|&guard| self.guards[guard].holds(sample));
            budget
                .spend(WORK_PER_VALUE * if is_member { forms.len() + 20 * sample.len() } else { 2 } as u64)?;
            region.seen += 1;
            if !is_member {
                continue;
            } else if region.members.is_empty() {
                region.greatest = forms.iter().map(|(form, _)| form.value(sample)).collect();
                region.moduli = vec![0; self.simple_forms / 2];
                region.hulls = self.columns.iter().map(|columns| Hull::of(columns.clone(), sample)).collect();
            }
            region.members.push(at);
            for (pair, greatest) in region.greatest.chunks_mut(2).enumerate() {
                let value = forms[2 * pair].0.value(sample);
                if let Some(modulus) = region.moduli.get_mut(pair).filter(|modulus| **modulus != 1) {
                    *modulus = modulus.gcd(&(value - greatest[0]));
                }
                (greatest[0], greatest[1]) = (greatest[0].max(value), greatest[1].max(-value));
            }
            region.hulls.iter_mut().for_each(|hull| hull.add(sample));
        }
        Ok(())
    }

    /// The best guess under one guard, if it costs less than the limit.
    fn exclude_under(
        &mut self,
        guard: Vec<usize>,
        state: &Sample,
        limit: u32,
        budget: &Budget,
    ) -> Result<Option<Guess>, Stop> {
        let unless: Vec<Literal> = guard.iter().map(|&guard| self.guards[guard].negated()).collect();
        let cost_of_guard: u32 = unless.iter().map(|literal| 6 + self.cost_of(&literal.form)).sum();
        if cost_of_guard >= limit {
            return Ok(None);
        }
        let mut region = self.regions.remove(&guard).unwrap_or_default();
        let found = self.update(&guard, &mut region, budget).and_then(|()| {
            budget.spend(WORK_PER_VALUE * (region.greatest.len() + region.members.len()) as u64)?;
            let mut bodies = self.equations(&region, state);
            bodies.extend(self.bounds(&region, &unless, state));
            bodies.extend(self.congruences(&region, state));
            // A guard that few samples are under has much that is true by accident.
            let doubt =
                if guard.is_empty() { 0 } else { 4u32.saturating_sub(region.members.len().max(1).ilog2()) };
            let guess = |(body, cost): (Literal, u32)| Guess {
                cost: cost + self.cost_of(&body.form) + cost_of_guard + doubt,
                lemma: Lemma(unless.iter().cloned().chain([body]).collect()),
            };
            let nothing = (region.members.is_empty() && guard.is_empty())
                .then(|| Guess { lemma: Lemma(Vec::new()), cost: 0 });
            let guesses = bodies.into_iter().map(guess).chain(nothing);
            Ok(guesses
                .filter(|guess| guess.cost < limit && !self.banned.contains(&guess.lemma))
                .min_by_key(|guess| guess.cost))
        });
        self.regions.insert(guard, region);
        found
    }

    fn equations(&self, region: &Region, state: &Sample) -> Vec<(Literal, u32)> {
        let (mut found, vocabulary) = (Vec::new(), &self.vocabulary);
        let wrapping = |atom: &Literal| {
            let bits = atom.form.features().map(|feature| self.widths[feature]).max()?;
            (atom.relation == Relation::Equal && !region.members.is_empty())
                .then(|| Literal { relation: Relation::Wraps(bits), ..atom.clone() })
        };
        let own: Vec<Literal> = vocabulary.atoms.iter().filter_map(wrapping).collect();
        for equation in own.iter().chain(region.hulls.iter().flat_map(Hull::equations)) {
            let features = equation.form.features();
            let exact = Literal { relation: Relation::Equal, ..equation.clone() };
            if exact.holds(state) && equation.holds(state)
                || !features.clone().any(|feature| vocabulary.changes(feature))
            {
                continue;
            }
            let is_polynomial = features.clone().any(|feature| vocabulary.kinds[feature].0 == Kind::Product);
            let is_plain = matches!(equation.form.0[..], [(_, 1 | -1)]);
            let prefers_exact = is_plain
                || !is_polynomial && features.clone().any(|feature| vocabulary.features[feature].signed);
            let cost = 1 + equation.form.0.len().min(4) as u32 / 2 + if is_polynomial { 2 } else { 0 };
            for (literal, is_preferred) in [(exact, prefers_exact), (equation.clone(), !prefers_exact)] {
                let is_of_use = !literal.holds(state) && (is_preferred || !is_polynomial);
                if is_of_use && region.members.iter().all(|&member| literal.holds(&self.samples[member])) {
                    found.push((literal, cost + u32::from(!is_preferred)));
                }
            }
        }
        found
    }

    fn bounds(&self, region: &Region, unless: &[Literal], state: &Sample) -> Vec<(Literal, u32)> {
        let bound = |((form, cost), &greatest): (&(Form, u32), &i128)| {
            let value = Some(form.value(state)).filter(|&value| value > greatest)?;
            let failures = self.failures.get(&(unless.to_vec(), form.clone())).copied().unwrap_or(0);
            let threshold =
                self.thresholds.get(self.thresholds.partition_point(|&threshold| threshold < greatest));
            let is_own = |atom: &&Literal| atom.form == *form && (greatest..value).contains(&atom.constant);
            let own = self.guards.iter().filter(is_own).map(|atom| atom.constant).min();
            let (constant, doubt) = match threshold.filter(|&&threshold| threshold < value) {
                Some(&threshold) if failures < MAX_FAILURES => {
                    (threshold, if own == Some(threshold) || threshold.abs() <= 1 { 0 } else { 3 })
                }
                None if failures < FAILURES_OF_A_TIGHT_BOUND && greatest.abs() <= MAX_TIGHT_BOUND => {
                    (greatest, 7)
                }
                _ => (own?, 0),
            };
            let hardness = 8 * form.features().filter(|&feature| self.is_nonlinear[feature]).count() as u32;
            Some((
                Literal::new(form.clone(), Relation::AtMost, constant),
                cost + doubt + hardness + u32::from(failures),
            ))
        };
        self.forms.iter().zip(&region.greatest).filter_map(bound).collect()
    }

    fn congruences(&self, region: &Region, state: &Sample) -> Vec<(Literal, u32)> {
        let congruence = |(pair, &modulus): (usize, &i128)| {
            let (form, cost) = &self.forms[2 * pair];
            let narrowest = form.features().map(|feature| self.widths[feature]).min()?;
            let modulus = u32::try_from(modulus)
                .ok()
                .filter(|&modulus| modulus > 1 && modulus.ilog2() + 1 < narrowest)?;
            let rest = region.greatest[2 * pair].rem_euclid(modulus.into());
            let literal = Literal::new(form.clone(), Relation::Congruent(modulus.into()), rest);
            (!literal.holds(state)).then_some((literal, cost + 1 + 2 * u32::from(!modulus.is_power_of_two())))
        };
        region.moduli.iter().enumerate().filter_map(congruence).collect()
    }
}
