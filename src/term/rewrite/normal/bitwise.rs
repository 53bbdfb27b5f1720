//! Between polynomials and truth tables.

use super::Normaliser;
use super::polynomial::{Polynomial, UNIT};
use super::table::{MAX_ATOMS, Table};
use crate::base::sort;
use crate::base::word::Word;
use crate::term::{Binary, Op, Term};

/// Recognising a table tries three coefficients for each atom that is itself a polynomial.
const MAX_COMPOUND_ATOMS: usize = 4;

impl Normaliser<'_> {
    /// The table of `&`, `|` or `^`. With a constant, or on disjoint bits, they are wiring instead.
    pub(super) fn table_of_operation(&mut self, term: Term) -> Option<Table> {
        let Op::Binary(kind @ (Binary::And | Binary::Or | Binary::Xor), a, b) = self.arena.op(term) else {
            return None;
        };
        if self.arena.value(b).is_some() || self.arena.are_disjoint(a, b) {
            return None;
        }
        self.charge(8, 64);
        self.table(a).combine(kind, &self.table(b))
    }

    /// An operand of a bitwise operation, as a function of atoms, or else as a new atom.
    fn table(&mut self, term: Term) -> Table {
        if let Some(table) = self.tables.get(&term) {
            return table.clone();
        }
        let polynomial = self.polynomial(term);
        let complement =
            self.representatives.get(&polynomial.taken_from(-1)).and_then(|other| self.tables.get(other));
        let table = complement
            .cloned()
            .map(Table::not)
            .or_else(|| self.recognise(&polynomial))
            .unwrap_or(Table::atom(term));
        self.tables.insert(term, table.clone());
        table
    }

    pub(super) fn expand(&mut self, table: &Table, width: u32) -> Polynomial {
        let mut summands = Vec::new();
        for (subset, coefficient) in table.coefficients() {
            let scale = Word::from_i64(width, coefficient);
            match table.subset(subset)[..] {
                [] => summands.push((UNIT, scale.neg())),
                [atom] => summands.extend(self.polynomial(atom).scaled(&scale)),
                ref conjuncts => summands.push((self.monomials.of(conjuncts, 0), scale)),
            }
        }
        Polynomial::sum(width, summands)
    }

    /// The bitwise function that a polynomial is, as `x + y - 2·(x & y)` is `x ^ y`.
    fn recognise(&mut self, polynomial: &Polynomial) -> Option<Table> {
        let conjunctions =
            polynomial.summands.iter().filter_map(|summand| self.monomials.as_conjunction(summand.0));
        let mut atoms: Vec<Term> =
            conjunctions.filter(|conjuncts| conjuncts.len() > 1).flatten().copied().collect();
        sort::ascending(&mut atoms);
        atoms.dedup();
        atoms.retain(|&atom| {
            self.arena.width(atom) == polynomial.width && *self.polynomial(atom) != self.atom(atom)
        });
        if atoms.len() > MAX_COMPOUND_ATOMS {
            return None;
        }
        (0..3usize.pow(atoms.len() as u32)).find_map(|choice| {
            let mut rest = polynomial.clone();
            let mut alone = Vec::new();
            for (at, &atom) in atoms.iter().enumerate() {
                let coefficient = [0, 1, -1][choice / 3usize.pow(at as u32) % 3];
                rest = rest.plus(-coefficient, &self.polynomial(atom));
                alone.push((atom, coefficient));
            }
            self.charge(rest.len() * (1 + atoms.len()), rest.width);
            self.table_of_sum(&rest, &alone)
        })
    }

    /// The table of a sum of conjunctions and of some more atoms with their coefficients.
    fn table_of_sum(&self, sum: &Polynomial, alone: &[(Term, i64)]) -> Option<Table> {
        let mut parts: Vec<(&[Term], i64)> =
            alone.iter().map(|(atom, times)| (std::slice::from_ref(atom), *times)).collect();
        for (monomial, word) in &sum.summands {
            let size = word.magnitude().to_u64().filter(|&size| size <= 64)? as i64;
            let coefficient = if word.is_negative() { -size } else { size };
            parts.push(match *monomial {
                UNIT => (&[], -coefficient),
                _ => (self.monomials.as_conjunction(*monomial)?, coefficient),
            });
        }
        let mut atoms: Vec<Term> = parts.iter().flat_map(|part| part.0).copied().collect();
        sort::ascending(&mut atoms);
        atoms.dedup();
        if atoms.len() > MAX_ATOMS || atoms.iter().any(|&atom| self.arena.width(atom) != sum.width) {
            return None;
        }
        let mut coefficients = [0; 64];
        for (conjuncts, coefficient) in parts {
            let subset = atoms
                .iter()
                .rev()
                .fold(0, |subset, atom| subset << 1 | usize::from(conjuncts.contains(atom)));
            coefficients[subset] += coefficient;
        }
        Table::with_coefficients(&atoms, coefficients)
    }
}
