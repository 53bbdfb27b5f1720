//! Truth tables of four variables, and small circuits for them, found by decomposition.

use crate::base::sort;
use crate::circuit::aig::Lit;
use rustc_hash::FxHashMap;

pub type Table = u16;

pub const VARIABLES: [Table; 4] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/// The function with one variable fixed.
fn cofactor(table: Table, variable: usize, value: bool) -> Table {
    let half = if value { table >> (1 << variable) } else { table } & !VARIABLES[variable];
    half | half << (1 << variable)
}

fn depends_on(table: Table, variable: usize) -> bool {
    cofactor(table, variable, false) != cofactor(table, variable, true)
}

/// The function with one variable renamed to another, on which it must not depend.
pub fn rename(table: Table, from: usize, to: usize) -> Table {
    cofactor(table, from, true) & VARIABLES[to] | cofactor(table, from, false) & !VARIABLES[to]
}

/// One step of a decomposition. Its parts depend on fewer variables than the whole.
#[derive(Clone, Copy)]
pub enum Split {
    Constant(bool),
    /// A variable, negated or not.
    Variable(usize, bool),
    And(Table, Table),
    Or(Table, Table),
    Xor(Table, Table),
    /// The condition, then the two choices.
    Mux(Table, Table, Table),
    /// `first & second | third`.
    AndOr(Table, Table, Table),
}

/// Remembers the splits of each function that was asked for, the cheapest first.
#[derive(Default)]
pub struct Library(FxHashMap<Table, Vec<(u32, Split)>>);

impl Library {
    /// Each with the number of gates that it takes when nothing is shared.
    pub fn splits(&mut self, table: Table) -> &[(u32, Split)] {
        if !self.0.contains_key(&table) {
            let mut priced: Vec<_> =
                decompose(table).into_iter().map(|split| (self.price(split), split)).collect();
            sort::by_key(&mut priced, |&(gates, _)| gates);
            self.0.insert(table, priced);
        }
        &self.0[&table]
    }

    /// Builds a split over the leaves, with the cheapest split of each part.
    pub fn build(&mut self, split: Split, leaves: &[u32], and: &mut dyn FnMut(Lit, Lit) -> Lit) -> Lit {
        let mut part = |table| {
            let cheapest = self.splits(table)[0].1;
            self.build(cheapest, leaves, and)
        };
        let [[a, b], [c, d]] = match split {
            Split::Constant(value) => return Lit::constant(value),
            Split::Variable(variable, negated) => {
                return Lit::of(leaves[variable] as usize).negate_if(negated);
            }
            Split::And(first, second) => [[part(first), part(second)], [Lit::FALSE; 2]],
            Split::Or(first, second) => [[part(first), Lit::TRUE], [part(second), Lit::TRUE]],
            Split::AndOr(first, second, third) => [[part(first), part(second)], [part(third), Lit::TRUE]],
            Split::Xor(first, second) => {
                let (first, second) = (part(first), part(second));
                [[first, !second], [!first, second]]
            }
            Split::Mux(condition, then, otherwise) => {
                let condition = part(condition);
                [[condition, part(then)], [!condition, part(otherwise)]]
            }
        };
        let (first, second) = (and(a, b), and(c, d));
        !and(!first, !second)
    }

    fn price(&mut self, split: Split) -> u32 {
        let mut part = |table| self.splits(table)[0].0;
        match split {
            Split::Constant(_) | Split::Variable(..) => 0,
            Split::And(first, second) | Split::Or(first, second) => 1 + part(first) + part(second),
            Split::AndOr(_, second, third) => 2 + part(second) + part(third),
            Split::Xor(first, second) | Split::Mux(_, first, second) => 3 + part(first) + part(second),
        }
    }
}

fn decompose(table: Table) -> Vec<Split> {
    let support: Vec<usize> = (0..4).filter(|&variable| depends_on(table, variable)).collect();
    match support[..] {
        [] => return vec![Split::Constant(table != 0)],
        [only] => return vec![Split::Variable(only, table != VARIABLES[only])],
        _ => {}
    }
    let mut splits = Vec::new();
    // Two parts, each free of its own set of variables.
    let subsets = 1 << support.len();
    for (first, second) in (1..subsets).flat_map(|first| (1..first).map(move |second| (first, second))) {
        if first & second != 0 {
            continue;
        }
        let without = |subset: usize, join: fn(Table, Table) -> Table, table: Table| {
            let members = support.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
            members.fold(table, |table, (_, &variable)| {
                join(cofactor(table, variable, false), cofactor(table, variable, true))
            })
        };
        let [a, b] = [first, second].map(|subset| without(subset, |low, high| low | high, table));
        splits.extend((a & b == table).then_some(Split::And(a, b)));
        let [a, b] = [first, second].map(|subset| without(subset, |low, high| low & high, table));
        splits.extend((a | b == table).then_some(Split::Or(a, b)));
        let a = without(first, |low, _| low, table);
        splits.extend(
            (without(second, |low, _| low, a ^ table) == a ^ table).then_some(Split::Xor(a, a ^ table)),
        );
    }
    for &variable in &support {
        let (condition, high, low) =
            (VARIABLES[variable], cofactor(table, variable, true), cofactor(table, variable, false));
        splits.push(match (high & low == low, high & low == high) {
            (true, _) => Split::AndOr(condition, high, low),
            (_, true) => Split::AndOr(!condition, low, high),
            _ => Split::Mux(condition, high, low),
        });
    }
    splits
}
