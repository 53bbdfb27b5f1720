//! The steps of a DRAT proof, held until the checker or a file takes them.

use crate::circuit::aig::Lit;
use crate::circuit::cnf::{Cnf, dimacs_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    Add(&'a [Lit]),
    Delete(&'a [Lit]),
}

#[derive(Default)]
pub struct Lemmas {
    /// For each variable of the solver, its literal in the formula that the proof is about.
    pub names: Vec<Lit>,
    clauses: Cnf,
    is_deletion: Vec<bool>,
    renamed: Vec<Lit>,
}

impl Lemmas {
    pub fn new(names: Vec<Lit>) -> Lemmas {
        Lemmas { names, ..Lemmas::default() }
    }

    /// Adds a clause in the solver's variables.
    pub fn add(&mut self, clause: &[Lit]) {
        self.rename_and_push(clause, false);
    }

    pub fn delete(&mut self, clause: &[Lit]) {
        self.rename_and_push(clause, true);
    }

    /// States that two of the formula's literals are equal. The second may be constant.
    pub fn equate(&mut self, first: Lit, second: Lit) {
        for clause in [[!first, second], [first, !second]] {
            self.renamed.clear();
            self.renamed.extend(clause);
            self.push(false);
        }
    }

    /// Hands over the steps so far, and forgets them.
    pub fn drain<E>(&mut self, mut take: impl FnMut(Step) -> Result<(), E>) -> Result<(), E> {
        let (clauses, is_deletion) =
            (std::mem::take(&mut self.clauses), std::mem::take(&mut self.is_deletion));
        let mut steps = clauses.clauses().zip(is_deletion);
        steps.try_for_each(|(clause, deletes)| {
            take(if deletes { Step::Delete(clause) } else { Step::Add(clause) })
        })
    }

    fn rename_and_push(&mut self, clause: &[Lit], is_deletion: bool) {
        self.renamed.clear();
        self.renamed.extend(clause.iter().map(|lit| lit.through(&self.names)));
        self.push(is_deletion);
    }

    fn push(&mut self, is_deletion: bool) {
        if !self.renamed.contains(&Lit::TRUE) {
            self.renamed.retain(|&lit| lit != Lit::FALSE);
            self.clauses.add(&self.renamed);
            self.is_deletion.push(is_deletion);
        }
    }
}

/// One line of textual DRAT.
impl std::fmt::Display for Step<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (prefix, clause) = match *self {
            Step::Add(clause) => ("", clause),
            Step::Delete(clause) => ("d ", clause),
        };
        out.write_str(prefix)?;
        clause.iter().try_for_each(|&lit| write!(out, "{} ", dimacs_number(lit)))?;
        out.write_str("0")
    }
}
