//! Learns a condition clause by clause. Each excludes an unsafe input, and is proved to keep all the safe ones.
//!
//! A clause is first fitted to samples of safe inputs. A safe input that it loses becomes another sample. Once it loses
//! none, its bounds are moved as far in as they go.

use super::clause::{Clause, Literal, Relation};
use super::cover::{cheapest, set_of};
use super::inputs::Inputs;
use super::phrase::limits;
use super::vocabulary::Vocabulary;
use crate::base::limits::Budget;
use crate::base::schedule::MILLISECOND;
use crate::base::word::Word;
use crate::query::search::search_briefly;
use crate::solve::Verdict;
use crate::term::{Assignment, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_CLAUSES: usize = 12;
const MAX_FITS: usize = 60;
const MAX_SAMPLES: usize = 1000;
const WORK_FOR_A_SEARCH: u64 = 400 * MILLISECOND;
/// In characters. Fewer literals count for more than shorter ones.
const COST_OF_A_LITERAL: usize = 100;
/// To exclude one number that the source does not have is seldom the rule that was meant.
const COST_OF_AN_ODD_NUMBER: usize = 150;
const COST_OF_A_GUARD: usize = 12;
const COST_OF_A_BOUND: usize = 6;

/// No input is in two of them. One that the assumptions drop may or may not meet the condition.
pub struct Regions {
    pub safe: Term,
    /// By where the run goes wrong, the earliest place first.
    pub faulty: Vec<Term>,
    pub undecided: Term,
    pub dropped: Term,
}

struct Sample {
    inputs: Assignment,
    /// Of each quantity, if it is defined.
    values: Vec<Option<i128>>,
}

pub struct Learner<'a> {
    pub terms: &'a mut Terms,
    pub inputs: &'a Inputs,
    pub vocabulary: &'a Vocabulary,
    pub regions: &'a Regions,
    pub budget: &'a Budget,
    samples: Vec<Sample>,
}

impl<'a> Learner<'a> {
    pub fn new(
        terms: &'a mut Terms,
        (inputs, vocabulary): (&'a Inputs, &'a Vocabulary),
        regions: &'a Regions,
        budget: &'a Budget,
    ) -> Learner<'a> {
        Learner { terms, inputs, vocabulary, regions, budget, samples: Vec::new() }
    }

    /// Searches for an input on which the first conditions hold, and the second do not.
    pub fn search(&mut self, holding: &[Term], failing: &[Term]) -> Verdict {
        let failing = Vec::from_iter(failing.iter().map(|&own| self.terms.not(own)));
        let goal = self.terms.all(holding.iter().copied().chain(failing));
        search_briefly(self.terms, goal, WORK_FOR_A_SEARCH, self.budget)
    }

    /// Also says whether they exclude every unsafe input.
    pub fn clauses(&mut self) -> (Vec<Clause>, bool) {
        let mut clauses: Vec<Clause> = Vec::new();
        // The last is for the inputs on which the condition itself is undefined.
        for region in self.regions.faulty.iter().map(|&own| Some(own)).chain([None]) {
            loop {
                let truth = self.vocabulary.condition(self.terms, &clauses);
                let wrong = match region {
                    Some(region) => self.search(&[region], &[truth.fails]),
                    None => self.search(&[], &[truth.fails, truth.holds]),
                };
                let clause = match wrong {
                    Verdict::Proved(_) => break,
                    Verdict::Witness(wrong) if clauses.len() < MAX_CLAUSES => {
                        self.excluding(&wrong, truth.holds).zip(Some(wrong))
                    }
                    _ => None,
                };
                let Some((clause, wrong)) = clause else { return (clauses, false) };
                let is_passed = |at: &usize| {
                    let truth = self.vocabulary.clause(self.terms, &clauses[*at]);
                    self.terms.holds(truth.holds, &wrong)
                };
                let place = (0..clauses.len()).take_while(is_passed).count();
                clauses.insert(place, clause);
                self.drop_redundant(&mut clauses);
            }
        }
        (clauses, true)
    }

    pub fn drop_redundant(&mut self, clauses: &mut Vec<Clause>) {
        let whole = self.vocabulary.condition(self.terms, clauses);
        for at in (0..clauses.len()).rev() {
            let fewer = [&clauses[..at], &clauses[at + 1..]].concat();
            let truth = self.vocabulary.condition(self.terms, &fewer);
            if self.search(&[whole.fails], &[truth.fails]).is_proved() {
                *clauses = fewer;
            }
        }
    }

    fn sample(&self, inputs: Assignment) -> Option<Sample> {
        let quantities = &self.vocabulary.quantities;
        let roots = Vec::from_iter(quantities.iter().flat_map(|own| [own.defined, own.value]));
        self.budget.spend(200 * roots.len() as u64).ok()?;
        let words = self.terms.evaluate(&roots, &inputs)?;
        let value = |(own, words): (&super::vocabulary::Quantity, &[Word])| {
            words[0].is_one().then(|| i128::try_from(words[1].to_bigint(own.ty.signed)).ok())?
        };
        Some(Sample { values: quantities.iter().zip(words.chunks(2)).map(value).collect(), inputs })
    }

    /// The inputs that differ from this one in a single value tell most about why it is unsafe.
    fn add_neighbours(&mut self, wrong: &Assignment) {
        for own in &self.inputs.named {
            let (value, bits) = (wrong.get(self.terms, own.variable), self.terms.width(own.variable));
            let one = Word::one(bits);
            let near = [value.add(&one), value.sub(&one), Word::zero(bits), Word::ones(bits), one];
            for word in near.into_iter().chain([Word::signed_min(bits), Word::signed_max(bits)]) {
                let mut neighbour = wrong.clone();
                neighbour.set(own.variable, word);
                self.samples.extend(self.sample(neighbour).filter(|_| self.samples.len() < MAX_SAMPLES));
            }
        }
    }

    /// The inputs that a clause must keep, where those that have no name are as in the unsafe one.
    fn kept_beside(&mut self, wrong: &Assignment) -> [Term; 2] {
        let Regions { safe, undecided, dropped, .. } = *self.regions;
        let hidden = || self.inputs.hidden.iter().map(|&(_, variable)| variable);
        let cone = self.terms.cone(&[dropped]);
        // With other values of theirs, such a dropped input might be safe.
        let is_open = hidden().any(|variable| cone.binary_search(&variable).is_ok());
        let kept = if is_open { self.terms.or(safe, dropped) } else { safe };
        let fixed: FxHashMap<Term, Term> = hidden()
            .map(|variable| (variable, self.terms.constant(wrong.get(self.terms, variable))))
            .collect();
        let both = self.terms.substitute(&[kept, undecided], &fixed);
        [both[0], both[1]]
    }

    /// Those that are false on a sample, each with its cost, the cheapest first.
    fn literals_against(&self, wrong: &Sample) -> Vec<(usize, Literal)> {
        let mut literals = Vec::new();
        for (quantity, (own, &value)) in self.vocabulary.quantities.iter().zip(&wrong.values).enumerate() {
            let (Some(value), [least, greatest]) = (value, limits(own.ty)) else { continue };
            let cost =
                COST_OF_A_LITERAL + own.length + if own.defined == Term::TRUE { 0 } else { COST_OF_A_GUARD };
            let mut add =
                |extra, relation, bound| literals.push((cost + extra, Literal { quantity, relation, bound }));
            if own.negation.is_some() {
                add(0, Relation::Differs, value);
                continue;
            }
            let is_notable =
                value.unsigned_abs() <= 1 || self.vocabulary.has_constant(value.saturating_abs());
            add(
                if is_notable { COST_OF_A_BOUND + 1 } else { COST_OF_AN_ODD_NUMBER },
                Relation::Differs,
                value,
            );
            (value > least).then(|| add(COST_OF_A_BOUND, Relation::AtMost, value - 1));
            (value < greatest).then(|| add(COST_OF_A_BOUND, Relation::AtLeast, value + 1));
        }
        literals.sort();
        literals
    }

    /// `passed` is true for the inputs that the clauses so far allow.
    fn excluding(&mut self, wrong: &Assignment, passed: Term) -> Option<Clause> {
        let [kept, undecided] = self.kept_beside(wrong);
        let mut literals = self.literals_against(&self.sample(wrong.clone())?);
        self.add_neighbours(wrong);
        self.budget.spend((self.samples.len() * self.terms.len()) as u64).ok()?;
        let is_kept = |&at: &usize| self.terms.holds(kept, &self.samples[at].inputs);
        let mut safe = Vec::from_iter((0..self.samples.len()).filter(is_kept));
        for _ in 0..MAX_FITS {
            self.budget.spend((20 * literals.len() * safe.len()) as u64 + MILLISECOND / 2).ok()?;
            let clause = self.fit(&literals, &safe)?;
            let truth = self.vocabulary.clause(self.terms, &clause);
            match self.search(&[kept], &[truth.holds]) {
                Verdict::Proved(_) => {
                    // A bound does not move past inputs of which nothing is known.
                    let spared = self.terms.and(undecided, truth.holds);
                    let kept = self.terms.or(kept, spared);
                    let tighter = self.tightened(clause.clone(), kept);
                    let holds = self.vocabulary.clause(self.terms, &tighter).holds;
                    // A `!=` stays unless bounds exclude something new.
                    let is_plain = |literal: &Literal| literal.relation == Relation::Differs;
                    let stays = clause.iter().any(is_plain)
                        && clause.len() <= tighter.len()
                        && self.search(&[passed, truth.holds], &[holds]).is_proved();
                    return Some(if stays { clause } else { tighter });
                }
                Verdict::Witness(lost) => {
                    safe.push(self.samples.len());
                    self.samples.push(self.sample(lost)?);
                }
                Verdict::Unknown(_) => {
                    let dearest = literals.iter().rposition(|(_, literal)| clause.contains(literal))?;
                    literals.remove(dearest);
                }
            }
        }
        None
    }

    /// The cheapest clause that is true on these samples.
    fn fit(&self, literals: &[(usize, Literal)], safe: &[usize]) -> Option<Clause> {
        let truth = |literal: &Literal, sample: usize| {
            self.samples[sample].values[literal.quantity].map(|value| literal.holds_for(value))
        };
        let (mut seen, mut sets, mut listed) = (FxHashSet::default(), Vec::new(), Vec::new());
        for &(cost, literal) in literals {
            let set = set_of(safe.iter().map(|&sample| truth(&literal, sample) == Some(true)));
            if seen.insert((set.clone(), self.vocabulary.is_total(&literal))) {
                sets.push((cost, set));
                listed.push(literal);
            }
        }
        let clause =
            |chosen: &[usize]| self.vocabulary.in_order(chosen.iter().map(|&at| listed[at]).collect());
        let is_defined = |chosen: &[usize]| {
            let clause = clause(chosen);
            let first =
                |sample| clause.iter().map(|literal| truth(literal, sample)).find(|&own| own != Some(false));
            // Two bounds on one quantity would only be a `!=` at a lower cost.
            clause.windows(2).all(|pair| pair[0].quantity != pair[1].quantity)
                && safe.iter().all(|&sample| first(sample) == Some(Some(true)))
        };
        cheapest(&sets, safe.len(), &is_defined).map(|chosen| clause(&chosen))
    }

    fn tightened(&mut self, clause: Clause, kept: Term) -> Clause {
        let mut bounds = Clause::new();
        for literal in clause {
            let own = &self.vocabulary.quantities[literal.quantity];
            if literal.relation != Relation::Differs || own.negation.is_some() {
                bounds.push(literal);
                continue;
            }
            // The gap around one number may be wider.
            let (value, [least, greatest]) = (literal.bound, limits(own.ty));
            bounds.extend((value > least).then(|| Literal {
                relation: Relation::AtMost,
                bound: value - 1,
                ..literal
            }));
            bounds.extend((value < greatest).then(|| Literal {
                relation: Relation::AtLeast,
                bound: value + 1,
                ..literal
            }));
        }
        for at in (0..bounds.len()).rev() {
            let fewer = [&bounds[..at], &bounds[at + 1..]].concat();
            if self.keeps(&fewer, kept) {
                bounds = fewer;
            } else if bounds[at].relation != Relation::Differs {
                let [least, greatest] = limits(self.vocabulary.quantities[bounds[at].quantity].ty);
                let far = if bounds[at].relation == Relation::AtMost { least } else { greatest };
                bounds[at].bound = self.furthest([bounds[at].bound, far], &mut |this, bound| {
                    let mut tighter = bounds.clone();
                    tighter[at].bound = bound;
                    this.keeps(&tighter, kept)
                });
            }
        }
        while let Some(at) = bounds.windows(2).position(|pair| {
            (pair[0].quantity, pair[0].bound.checked_add(2)) == (pair[1].quantity, Some(pair[1].bound))
        }) {
            bounds[at] =
                Literal { relation: Relation::Differs, bound: bounds[at].bound + 1, ..bounds.remove(at + 1) };
        }
        bounds
    }

    fn keeps(&mut self, clause: &[Literal], kept: Term) -> bool {
        let truth = self.vocabulary.clause(self.terms, clause);
        self.search(&[kept], &[truth.holds]).is_proved()
    }

    /// The number nearest to `far` that is allowed, given that `near` is, and all between it and any that is.
    /// Likely numbers are tried first, which saves most of the halving.
    pub fn furthest(
        &mut self,
        [mut near, mut far]: [i128; 2],
        is_allowed: &mut dyn FnMut(&mut Self, i128) -> bool,
    ) -> i128 {
        let step = far.cmp(&near) as i128;
        let of_types = [self.vocabulary.int_bits, 64]
            .into_iter()
            .flat_map(|bits| [-1 << (bits - 1), (1 << (bits - 1)) - 1]);
        let around = |&constant: &i128| [constant.saturating_sub(1), constant, constant.saturating_add(1)];
        let mut likely = Vec::from_iter(self.vocabulary.constants.iter().flat_map(around).chain(of_types));
        likely.sort_unstable();
        let mut is_fresh = true;
        while near != far {
            likely.retain(|&number| number != near && (near.min(far)..=near.max(far)).contains(&number));
            let half = (near.abs_diff(far).div_ceil(2)).min(i128::MAX as u128) as i128;
            let probe = match likely.get(likely.len() / 2) {
                Some(&number) => number,
                None if std::mem::take(&mut is_fresh) => near + step,
                None => near + step * half,
            };
            if is_allowed(self, probe) { near = probe } else { far = probe - step }
        }
        near
    }
}
