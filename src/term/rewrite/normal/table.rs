//! Bitwise functions of a few words, as truth tables.
//!
//! Such a function is an integer combination of the conjunctions of its words, with the coefficients
//! that its table has as a multilinear polynomial (Reichenwallner and Meerwald-Stadler, SiMBA).

use crate::base::sort;
use crate::term::{Binary, Term};
use smallvec::SmallVec;

pub const MAX_ATOMS: usize = 6;

#[derive(Clone, Debug)]
pub struct Table {
    /// Sorted.
    pub atoms: SmallVec<[Term; MAX_ATOMS]>,
    /// Bit `row` is the result where atom `i` has bit `i` of `row`. Rows that do not exist are arbitrary.
    rows: u64,
}

impl Table {
    pub fn atom(term: Term) -> Table {
        Table { atoms: SmallVec::from_slice(&[term]), rows: 0b10 }
    }

    pub fn not(self) -> Table {
        Table { rows: !self.rows, ..self }
    }

    /// `None` if there would be too many atoms.
    pub fn combine(&self, kind: Binary, other: &Table) -> Option<Table> {
        let mut atoms: SmallVec<[Term; MAX_ATOMS]> = self.atoms.iter().chain(&other.atoms).copied().collect();
        sort::ascending(&mut atoms);
        atoms.dedup();
        if atoms.len() > MAX_ATOMS {
            return None;
        }
        let (a, b) = (self.rows_over(&atoms), other.rows_over(&atoms));
        let rows = match kind {
            Binary::And => a & b,
            Binary::Or => a | b,
            _ => a ^ b,
        };
        let whole = Table { atoms, rows };
        let used = whole.coefficients().fold(0, |used, (subset, _)| used | subset);
        let atoms = whole.subset(used);
        Some(Table { rows: whole.rows_over(&atoms), atoms })
    }

    /// The rows with other atoms as the columns. An atom that is left out is taken as 0.
    fn rows_over(&self, atoms: &[Term]) -> u64 {
        let columns: SmallVec<[_; MAX_ATOMS]> =
            atoms.iter().map(|atom| self.atoms.binary_search(atom).ok()).collect();
        (0..1 << atoms.len()).fold(0, |rows, row| {
            let own = columns
                .iter()
                .enumerate()
                .fold(0, |own, (at, column)| own | column.map_or(0, |to| (row >> at & 1) << to));
            rows | (self.rows >> own & 1) << row
        })
    }

    pub fn subset(&self, subset: usize) -> SmallVec<[Term; MAX_ATOMS]> {
        self.atoms.iter().enumerate().filter(|(at, _)| subset >> at & 1 == 1).map(|(_, &atom)| atom).collect()
    }

    /// Each subset of the atoms with its coefficient, unless that is zero. The empty conjunction is all ones.
    pub fn coefficients(&self) -> impl Iterator<Item = (usize, i64)> + use<> {
        let count = 1 << self.atoms.len();
        let mut values: [i64; 64] = std::array::from_fn(|row| (self.rows >> row & 1) as i64);
        transform(&mut values[..count], -1);
        values.into_iter().take(count).enumerate().filter(|&(_, coefficient)| coefficient != 0)
    }

    /// The function with these coefficients, if they make one.
    pub fn with_coefficients(atoms: &[Term], mut values: [i64; 64]) -> Option<Table> {
        let values = &mut values[..1 << atoms.len()];
        transform(values, 1);
        let rows = values
            .iter()
            .rev()
            .try_fold(0, |rows, &value| matches!(value, 0 | 1).then(|| rows << 1 | value as u64));
        Some(Table { atoms: atoms.into(), rows: rows? })
    }
}

/// Sums over subsets with `sign` 1, and undoes that with -1: the zeta and Möbius transforms.
fn transform(values: &mut [i64], sign: i64) {
    for bit in (0..values.len().ilog2()).map(|at| 1 << at) {
        for row in (0..values.len()).filter(|row| row & bit != 0) {
            values[row] += sign * values[row ^ bit];
        }
    }
}
