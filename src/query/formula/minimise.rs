//! Minimises a witness, so that it is easy to read: 0, 1, -1, small numbers and the limits of the type, where the goal allows.
//! The work is small and counted, so the same source always gives the same witness.

use super::Formula;
use crate::base::float::Format;
use crate::base::limits::Budget;
use crate::base::word::Word;
use crate::query::search::search_briefly;
use crate::solve::Verdict;
use crate::term::{Assignment, Op, Term, Terms};
use rustc_hash::FxHashMap;

/// The most terms that are evaluated for one witness.
const MAX_EVALUATIONS: usize = 2_000_000;
const WORK_PER_EVALUATION: u64 = 15;
/// Values up to this size read more easily than the limits of a type.
const SMALL: u64 = 256;
const SMALL_BITS: u32 = 8;
const ROUND_FLOATS: &str = "0 1 -1 2 0.5 3 0.1 10 -0.0 1e10 1e30 inf -inf nan";
const TERMS_OF_A_SHORT_GOAL: usize = 16;
const MAX_TERMS_FOR_SMALL_VALUES: usize = 2000;
const WORK_FOR_SMALL_VALUES: u64 = 300_000;

/// A value of an input, which orders by how easy it is to read.
#[derive(Clone, PartialEq)]
struct Choice {
    word: Word,
    signed: bool,
}

impl Choice {
    fn is_negative(&self) -> bool {
        self.signed && self.word.is_negative()
    }

    fn size(&self) -> Word {
        self.word.clone().negated_if(self.is_negative())
    }

    fn with(&self, word: Word) -> Choice {
        Choice { word, signed: self.signed }
    }

    fn limits(&self) -> Vec<Word> {
        let width = self.word.width();
        if self.signed {
            vec![Word::signed_max(width), Word::signed_min(width)]
        } else {
            vec![Word::ones(width)]
        }
    }

    /// Less is better. All that is neither small nor a limit is alike.
    fn cost(&self) -> u64 {
        match self.size().to_u64() {
            Some(size) if size <= SMALL => 2 * size + u64::from(self.is_negative()),
            _ => {
                2 * SMALL + 2 + self.limits().iter().position(|limit| *limit == self.word).unwrap_or(2) as u64
            }
        }
    }

    fn is_plain(&self) -> bool {
        self.cost() < 2 * SMALL + 4
    }

    /// Common simple values that cost less than this one, cheapest first.
    fn candidates(&self) -> Vec<Word> {
        let small = [0, 1, -1, 2, -2, 3, 4, 5, 8, 16, 32, 64, 255, -128]
            .into_iter()
            .filter(|&value| self.signed || value >= 0);
        let words = small.map(|value| Word::from_i64(self.word.width(), value)).chain(self.limits());
        let cost = self.cost();
        words.filter(|word| self.with(word.clone()).cost() < cost).collect()
    }
}

/// A goal with the values of its terms under a witness, which only changes to another witness.
struct Witness<'a> {
    terms: &'a Terms,
    cone: Vec<Term>,
    values: Vec<Word>,
    /// The round of the last change of each term's value.
    changed: Vec<u32>,
    round: u32,
    evaluations: usize,
    budget: &'a Budget,
}

impl<'a> Witness<'a> {
    fn new(terms: &'a Terms, goal: Term, assignment: &Assignment, budget: &'a Budget) -> Option<Witness<'a>> {
        let cone = terms.cone(&[goal]);
        let values = terms.evaluate_cone(&cone, assignment)?;
        Some(Witness {
            terms,
            cone,
            changed: vec![0; values.len()],
            values,
            round: 0,
            evaluations: 0,
            budget,
        })
    }

    /// Gives the variables this value, if the goal then still holds.
    fn try_value(&mut self, variables: &[Term], word: &Word) -> bool {
        self.evaluations += self.cone.len();
        if self.evaluations > MAX_EVALUATIONS
            || self.budget.spend(self.cone.len() as u64 * WORK_PER_EVALUATION).is_err()
        {
            return false;
        }
        self.round += 1;
        let mut undo = Vec::new();
        for &term in &self.cone {
            let op = self.terms.op(term);
            let new = match op {
                Op::Variable(_) if variables.binary_search(&term).is_ok() => Some(word.clone()),
                _ if op.operands().any(|operand| self.changed[operand.index()] == self.round) => {
                    op.apply(self.terms.width(term), |operand| &self.values[operand.index()])
                }
                _ => None,
            };
            if let Some(new) = new.filter(|new| *new != self.values[term.index()]) {
                undo.push((term, std::mem::replace(&mut self.values[term.index()], new)));
                self.changed[term.index()] = self.round;
            }
        }
        let holds = self.values.last().is_some_and(Word::is_one);
        if !holds {
            undo.into_iter().for_each(|(term, old)| self.values[term.index()] = old);
        }
        holds
    }

    /// A round number, or else one with as few digits as will do.
    fn improve_float(&mut self, variables: &[Term], word: &Word, format: Format) -> Word {
        let round = ROUND_FLOATS.split(' ').filter_map(|text| format.parse(text));
        let shortened =
            (0..17).filter_map(|digits| format.parse(&format.printf(word, b'e', Some(digits), false)));
        round
            .chain(shortened)
            .find(|simple| simple == word || self.try_value(variables, simple))
            .unwrap_or(word.clone())
    }

    /// Improves the value that some variables share.
    fn improve(&mut self, variables: &[Term], mut choice: Choice) -> Choice {
        if let Some(word) = choice.candidates().into_iter().find(|word| self.try_value(variables, word)) {
            choice.word = word;
        }
        if choice.cost() <= 5 || choice.cost() > 2 * SMALL + 1 && choice.is_plain() {
            return choice;
        }
        // If the next smaller value is a witness too, the goal is likely to be a threshold: bisect for it.
        let (negative, one) = (choice.is_negative(), Word::one(choice.word.width()));
        let (mut fails, mut holds) = (Word::zero(one.width()), choice.size());
        let mut next = holds.sub(&one);
        while next != fails {
            if self.try_value(variables, &next.clone().negated_if(negative)) {
                holds = next;
            } else if holds == choice.size() {
                break;
            } else {
                fails = next;
            }
            next = fails.add(&holds.sub(&fails).lshr(1));
        }
        choice.with(holds.negated_if(negative))
    }
}

/// Another witness of the goal, or the same.
pub fn minimise(formula: &Formula, goal: Term, values: Vec<Word>, budget: &Budget) -> Vec<Word> {
    let signs =
        formula.inputs.iter().map(|input| input.ty.signed() && formula.terms.width(input.variable) > 1);
    let mut choices: Vec<Choice> =
        values.into_iter().zip(signs).map(|(word, signed)| Choice { word, signed }).collect();
    improve_each(formula, goal, &mut choices, budget);
    // One odd value in a long goal is likely to be the answer to a puzzle, and there is no smaller one.
    let max_terms = match choices.iter().filter(|choice| !choice.is_plain()).count() {
        0 => return choices.into_iter().map(|choice| choice.word).collect(),
        1 => TERMS_OF_A_SHORT_GOAL,
        _ => MAX_TERMS_FOR_SMALL_VALUES,
    };
    if formula.terms.cone(&[goal]).len() <= max_terms
        && formula.inputs.iter().all(|input| input.ty.format().is_none())
        && find_small_values(formula, goal, &mut choices, budget)
    {
        improve_each(formula, goal, &mut choices, budget);
    }
    choices.into_iter().map(|choice| choice.word).collect()
}

fn improve_each(formula: &Formula, goal: Term, choices: &mut [Choice], budget: &Budget) {
    if choices.iter().all(|choice| choice.word.is_zero()) {
        return;
    }
    let words: Vec<Word> = choices.iter().map(|choice| choice.word.clone()).collect();
    let Some(mut witness) = Witness::new(&formula.terms, goal, &formula.assignment(&words), budget) else {
        return;
    };
    for (input, choice) in formula.inputs.iter().zip(&mut *choices) {
        if witness.cone.binary_search(&input.variable).is_err() {
            choice.word = Word::zero(choice.word.width());
        }
    }
    // Inputs with one value move together first, since the goal may need them equal.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut group_of = FxHashMap::default();
    for (at, choice) in choices.iter().enumerate().filter(|(_, choice)| !choice.word.is_zero()) {
        let group = *group_of.entry((choice.word.clone(), choice.signed)).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(at);
    }
    groups.retain(|group| group.len() > 1);
    groups.extend((0..choices.len()).map(|at| vec![at]));
    // What one input gives up can free an earlier one.
    for _ in 0..3 {
        let mut later_input_moved = false;
        for (position, group) in groups.iter().enumerate() {
            let old = choices[group[0]].clone();
            if old.word.is_zero()
                || witness.evaluations > MAX_EVALUATIONS
                || group.iter().any(|&at| choices[at] != old)
            {
                continue;
            }
            let variables: Vec<Term> = group.iter().map(|&at| formula.inputs[at].variable).collect();
            let new = match formula.inputs[group[0]].ty.format() {
                Some(format) => old.with(witness.improve_float(&variables, &old.word, format)),
                None => witness.improve(&variables, old.clone()),
            };
            later_input_moved |= new != old && position > 0;
            group.iter().for_each(|&at| choices[at] = new.clone());
        }
        if !later_input_moved {
            break;
        }
    }
}

/// Asks briefly for a witness in which every wide input is small, as moving one at a time cannot solve `x + y == 62`.
fn find_small_values(formula: &Formula, goal: Term, choices: &mut [Choice], budget: &Budget) -> bool {
    let mut terms = formula.terms.clone();
    let mut narrowed = FxHashMap::default();
    for (input, choice) in
        formula.inputs.iter().zip(&*choices).filter(|(_, choice)| choice.word.width() > SMALL_BITS)
    {
        let small = terms.variable(SMALL_BITS);
        narrowed.insert(input.variable, terms.resize(small, choice.word.width(), choice.signed));
    }
    let goal = terms.substitute(&[goal], &narrowed)[0];
    let Verdict::Witness(assignment) = search_briefly(&terms, goal, WORK_FOR_SMALL_VALUES, budget) else {
        return false;
    };
    let inputs: Vec<Term> = formula
        .inputs
        .iter()
        .map(|input| *narrowed.get(&input.variable).unwrap_or(&input.variable))
        .collect();
    let Some(words) = terms.evaluate(&inputs, &assignment) else { return false };
    choices.iter_mut().zip(words).for_each(|(choice, word)| choice.word = word);
    true
}
