//! Uses what a goal requires to shrink it: solves equations, narrows variables, and takes each
//! required condition as known inside the others. The result is satisfiable exactly when the goal is.

use super::conjuncts::{Conjunct, conjuncts};
use super::domain::small_domains;
use super::isolate::isolate;
use super::range::{Network, Range};
use super::record::{Firing, Firings, Law, Record};
use super::rewriter::Rewriter;
use crate::base::limits::{Budget, Stop};
use crate::base::sort;
use crate::base::word::{Word, low_mask};
use crate::term::{Assignment, Binary, Op, Term, Terms, order_without_cycles};
use rustc_hash::FxHashMap;

const MAX_ROUNDS: usize = 10;
/// A goal of more terms gets another round only if the last one removed a twentieth of them.
const SMALL_GOAL: usize = 2000;
const WORK_PER_TERM: u64 = 300;
/// The levels of a term that an example of a firing shows. Few patterns look deeper.
const SHOWN_DEPTH: u32 = 3;

/// How to get from a witness of the reduced goal to one of the original.
#[derive(Default)]
pub struct Definitions {
    /// For each round, the variables that it removed and terms for them over those that it kept.
    rounds: Vec<(Vec<Term>, Vec<Term>)>,
}

impl Definitions {
    pub fn complete(&self, terms: &Terms, mut assignment: Assignment) -> Assignment {
        for (variables, definitions) in self.rounds.iter().rev() {
            let values =
                terms.evaluate(definitions, &assignment).expect("goals with quantifiers are not reduced");
            variables.iter().zip(values).for_each(|(&variable, value)| assignment.set(variable, value));
        }
        assignment
    }
}

pub struct Reduced {
    pub terms: Terms,
    pub goal: Term,
    pub definitions: Definitions,
}

/// The goal must have no quantifier.
pub fn reduce(terms: &Terms, goal: Term, budget: &Budget) -> Result<Reduced, Stop> {
    let mut rewriter = Rewriter::new(terms.clone());
    rewriter.firings.0 = budget.tally().map(|_| Vec::new());
    let result = reduce_in_rounds(&mut rewriter, goal, budget);
    let terms = rewriter.arena.terms;
    if let Some(tally) = budget.tally() {
        for Firing { law, before, after } in rewriter.firings.0.into_iter().flatten() {
            let Law::Rule(rule) = law else { continue };
            let show = |term| terms.show(term, SHOWN_DEPTH);
            tally.add(rule.index(), || format!("{} → {}", show(before), show(after)));
        }
    }
    result.map(|(goal, definitions)| Reduced { terms, goal, definitions })
}

/// As [`reduce`], with its steps.
pub fn reduce_and_record(terms: &Terms, goal: Term, budget: &Budget) -> Result<Record, Stop> {
    Rewriter::record(terms, |rewriter| Ok(reduce_in_rounds(rewriter, goal, budget)?.0))
}

fn reduce_in_rounds(
    rewriter: &mut Rewriter,
    mut goal: Term,
    budget: &Budget,
) -> Result<(Term, Definitions), Stop> {
    let mut definitions = Definitions::default();
    // A rule that fires on only one side of an identity can hide it from the normal form.
    if rewriter.arena.len() <= SMALL_GOAL {
        goal = super::normal::merge(&mut rewriter.arena, &[goal], &mut rewriter.firings, budget)?[0];
    }
    let mut last_size = usize::MAX;
    for round in 0..=MAX_ROUNDS {
        goal = rewriter.normalise(&[goal], budget)?[0];
        let size = rewriter.arena.cone(&[goal]).len();
        if rewriter.arena.value(goal).is_some()
            || round == MAX_ROUNDS
            || (size > SMALL_GOAL && size + size / 20 > last_size)
        {
            break;
        }
        last_size = size;
        match Round::run(&mut rewriter.arena, goal, &mut definitions, &mut rewriter.firings, budget)? {
            Some(smaller) => goal = smaller,
            None => break,
        }
    }
    Ok((goal, definitions))
}

struct Round<'t> {
    terms: &'t mut Terms,
    /// Each variable to remove, with its term and the equation that this makes true, if any.
    solutions: FxHashMap<Term, (Term, Option<Term>)>,
    required: FxHashMap<Term, bool>,
    images: FxHashMap<Term, Term>,
}

impl Round<'_> {
    /// `None` if there was nothing to use.
    fn run(
        terms: &mut Terms,
        goal: Term,
        definitions: &mut Definitions,
        firings: &mut Firings,
        budget: &Budget,
    ) -> Result<Option<Term>, Stop> {
        let conjuncts = conjuncts(terms, goal);
        let required: FxHashMap<Term, bool> = conjuncts.iter().copied().collect();
        if required.len() < conjuncts.len() {
            firings.note(goal, Term::FALSE, || Law::Contradiction);
            return Ok(Some(Term::FALSE));
        }
        let mut round =
            Round { terms, solutions: FxHashMap::default(), required, images: FxHashMap::default() };
        conjuncts.iter().for_each(|&conjunct| round.solve(conjunct));
        round.drop_cycles(budget)?;
        if round.solutions.is_empty() && round.narrow_variables(goal, budget)?.is_none() {
            firings.note(goal, Term::FALSE, || Law::Bounds);
            return Ok(Some(Term::FALSE));
        }
        let mut law: fn() -> Law = || Law::Narrowing;
        if round.solutions.is_empty() {
            law = || Law::SmallDomain;
            round.solutions.extend(
                small_domains(round.terms, goal).into_iter().map(|(variable, term)| (variable, (term, None))),
            );
        }
        let solved: rustc_hash::FxHashSet<Term> =
            round.solutions.values().filter_map(|solution| solution.1).collect();
        let (mut smaller, mut has_changed) = (Term::TRUE, !round.solutions.is_empty());
        for &(term, value) in conjuncts.iter().filter(|conjunct| !solved.contains(&conjunct.0)) {
            for operand in round.terms.op(term).operands() {
                round.substitute(operand, budget)?;
            }
            let kept = round.terms.with_operands(term, |operand| round.images[&operand]);
            has_changed |= kept != term;
            let kept = if value { kept } else { round.terms.not(kept) };
            smaller = round.terms.and(smaller, kept);
        }
        let variables: Vec<Term> = round.solutions.keys().copied().collect();
        if !variables.is_empty() {
            let images = variables
                .iter()
                .map(|&variable| round.substitute(variable, budget))
                .collect::<Result<_, _>>()?;
            definitions.rounds.push((variables, images));
        }
        for (&variable, &(solution, equation)) in &round.solutions {
            firings.note(variable, solution, || if equation.is_some() { Law::Solution } else { law() });
        }
        if has_changed {
            firings.note(goal, smaller, || Law::Substitution);
        }
        Ok(has_changed.then_some(smaller))
    }

    fn solve(&mut self, (term, value): Conjunct) {
        let is_variable = |term| matches!(self.terms.op(term), Op::Variable(_));
        let sides = match self.terms.op(term) {
            Op::Variable(_) => {
                // This wins over an equation for the same variable, which then stays in the goal.
                self.solutions.insert(term, (Terms::truth(value), Some(term)));
                return;
            }
            Op::Binary(Binary::Eq, a, b) if value && is_variable(b) => vec![(b, a), (a, b)],
            Op::Binary(Binary::Eq, a, b) if value => vec![(a, b), (b, a)],
            _ => return,
        };
        for (side, target) in sides {
            if let Some((variable, solution)) = isolate(self.terms, side, target)
                && !self.solutions.contains_key(&variable)
            {
                self.solutions.insert(variable, (solution, Some(term)));
                return;
            }
        }
    }

    /// A term's operands, or a removed variable's term.
    fn dependencies(&self, term: Term) -> impl Iterator<Item = Term> + use<> {
        self.terms.op(term).operands().chain(self.solutions.get(&term).map(|solution| solution.0))
    }

    /// Gives up solutions until no variable depends on itself.
    fn drop_cycles(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut starts: Vec<Term> = self.solutions.keys().copied().collect();
        sort::ascending(&mut starts);
        order_without_cycles(&starts, |term| self.terms.op(term).operands(), &mut self.solutions, budget)
            .map(drop)
    }

    /// Replaces each variable by a narrower one where the goal bounds it. `None` if it has no value left.
    fn narrow_variables(&mut self, goal: Term, budget: &Budget) -> Result<Option<()>, Stop> {
        let (mut network, mut ranges) = Network::new(self.terms, goal);
        let is_possible = network.start(&mut ranges);
        budget.spend(ranges.len() as u64 * WORK_PER_TERM)?;
        for &(variable, at) in network.variables.iter().filter(|_| is_possible.is_some()) {
            if let Some(narrower) = narrower_term(self.terms, ranges[at]) {
                self.solutions.insert(variable, (narrower, None));
            }
        }
        Ok(is_possible)
    }

    fn substitute(&mut self, root: Term, budget: &Budget) -> Result<Term, Stop> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let required = self.required.get(&term).map(|&value| Terms::truth(value));
            let waiting = pending.len();
            if required.is_none() {
                pending.extend(self.dependencies(term).filter(|next| !self.images.contains_key(next)));
            }
            if pending.len() == waiting {
                budget.spend(50)?;
                let solved = || self.solutions.get(&term).map(|solution| self.images[&solution.0]);
                let image = (required.or_else(solved))
                    .unwrap_or_else(|| self.terms.with_operands(term, |operand| self.images[&operand]));
                self.images.insert(term, image);
                pending.pop();
            }
        }
        Ok(self.images[&root])
    }
}

/// A term over fewer free bits that takes every value of the range.
fn narrower_term(terms: &mut Terms, range: Range) -> Option<Term> {
    if let Some(value) = range.value() {
        return Some(terms.constant(Word::new(range.width, value)));
    }
    let low = range.known_low_bits();
    let signed_bits = 65 - (range.max.max(!range.min) as u64).leading_zeros();
    let is_signed = range.min < 0 && range.max >= 0;
    let high = if is_signed { signed_bits } else { range.unknown_bits().ilog2() + 1 };
    if high - low == range.width {
        return None;
    }
    let mut term = terms.variable(high - low);
    if low > 0 {
        let below = terms.constant(Word::new(low, range.ones));
        term = terms.concat(term, below);
    }
    if is_signed || range.ones & !low_mask(high) == 0 {
        return Some(terms.resize(term, range.width, is_signed));
    }
    let above = terms.constant(Word::new(range.width - high, range.ones >> high));
    Some(terms.concat(above, term))
}
