//! The places at which symbols are read, and Ackermann's lemmas: equal paths lead to equal values.

use super::unknowns::{Index, Path};
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Up to so many pairs, all lemmas are given at once, where rewriting can use them. Others wait for a model that breaks
/// them.
const EAGER_PAIRS: usize = 3000;
/// Cells that share a path in a model get lemmas with so many of the cells before them.
const NEIGHBOURS: usize = 8;
/// A read that gets one of so few fixed cells wrong gets lemmas with them all, or it would try each in turn.
const SMALL_TABLE: usize = 256;

pub struct Cell {
    pub path: Path,
    pub value: Term,
}

#[derive(Default)]
pub struct Cells {
    pub by_symbol: BTreeMap<usize, Vec<Cell>>,
    seen: FxHashSet<Term>,
}

/// Of the terms that cells are made of.
pub type Values = FxHashMap<Term, Word>;

impl Cell {
    pub fn place(&self, values: &Values) -> Vec<Option<Word>> {
        self.path.iter().map(|index| index.map(|index| values[&index].clone())).collect()
    }

    fn is_fixed(&self, terms: &Terms) -> bool {
        self.path.iter().flatten().all(|&index| terms.value(index).is_some())
    }

    fn lemma(&self, other: &Cell, terms: &mut Terms) -> Term {
        let mut are_same = Term::TRUE;
        for (&a, &b) in self.path.iter().zip(&other.path) {
            let here = same(terms, a, b);
            are_same = terms.and(are_same, here);
        }
        if are_same == Term::FALSE {
            return Term::TRUE;
        }
        let are_equal = terms.eq(self.value, other.value);
        terms.implies(are_same, are_equal)
    }
}

impl Cells {
    pub fn add(&mut self, symbol: usize, cell: Cell) {
        if self.seen.insert(cell.value) {
            self.by_symbol.entry(symbol).or_default().push(cell);
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.by_symbol
            .values()
            .flatten()
            .flat_map(|cell| cell.path.iter().flatten().copied().chain([cell.value]))
    }

    pub fn first_lemmas(&self, terms: &mut Terms) -> Vec<Term> {
        let (mut lemmas, mut pairs_left) = (Vec::new(), EAGER_PAIRS);
        for cells in self.by_symbol.values() {
            let (fixed, moving): (Vec<&Cell>, Vec<&Cell>) =
                cells.iter().partition(|cell| cell.is_fixed(terms));
            let Some(left) = pairs_left.checked_sub(moving.len() * (fixed.len() + moving.len() / 2)) else {
                continue;
            };
            pairs_left = left;
            for (at, cell) in moving.iter().enumerate() {
                lemmas.extend(fixed.iter().chain(&moving[..at]).map(|other| cell.lemma(other, terms)));
            }
        }
        lemmas
    }

    /// None, if the values are those of functions.
    pub fn broken_lemmas(
        &self,
        terms: &mut Terms,
        values: &Values,
        budget: &Budget,
    ) -> Result<Vec<Term>, Stop> {
        let mut lemmas = Vec::new();
        for cells in self.by_symbol.values() {
            let mut by_place: FxHashMap<_, Vec<&Cell>> = FxHashMap::default();
            let (fixed, moving): (Vec<&Cell>, Vec<&Cell>) =
                cells.iter().partition(|cell| cell.is_fixed(terms));
            by_place.extend(fixed.iter().map(|&cell| (cell.place(values), vec![cell])));
            for cell in moving {
                budget.spend(300)?;
                let earlier = by_place.entry(cell.place(values)).or_default();
                let misreads =
                    |entry: &&Cell| entry.is_fixed(terms) && values[&entry.value] != values[&cell.value];
                if fixed.len() <= SMALL_TABLE && earlier.first().is_some_and(misreads) {
                    lemmas.extend(fixed.iter().map(|entry| cell.lemma(entry, terms)));
                }
                if earlier.last().is_some_and(|other| values[&other.value] != values[&cell.value]) {
                    lemmas
                        .extend(earlier.iter().rev().take(NEIGHBOURS).map(|other| cell.lemma(other, terms)));
                }
                earlier.push(cell);
            }
        }
        Ok(lemmas)
    }
}

/// Whether two indices are equal. Addresses are often one base and two offsets, which settles it.
pub fn same(terms: &mut Terms, a: Index, b: Index) -> Term {
    let (Some(a), Some(b)) = (a, b) else { return Terms::truth(a == b) };
    if terms.value(a).is_some() && terms.value(b).is_some() {
        return Terms::truth(a == b);
    }
    let [(first, first_offset), (second, second_offset)] = [a, b].map(|index| base_and_offset(terms, index));
    if first == second { Terms::truth(first_offset == second_offset) } else { terms.eq(a, b) }
}

fn base_and_offset(terms: &Terms, mut index: Term) -> (Term, Word) {
    const MAX_STEPS: usize = 64;
    let mut offset = Word::zero(terms.width(index));
    for _ in 0..MAX_STEPS {
        let Op::Binary(kind @ (Binary::Add | Binary::Sub), base, step) = terms.op(index) else { break };
        let Some(step) = terms.value(step) else { break };
        (index, offset) = (base, kind.apply(&offset, step));
    }
    (index, offset)
}
