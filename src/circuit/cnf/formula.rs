//! A list of clauses.

use crate::base::limits::{Budget, Stop};
use crate::circuit::aig::{Aig, Lit};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    variable_count: usize,
    literals: Vec<Lit>,
    /// Where each clause ends.
    ends: Vec<u32>,
}

impl Cnf {
    /// No clauses yet, over at least this many variables.
    pub fn new(variable_count: usize) -> Cnf {
        Cnf { variable_count, ..Cnf::default() }
    }

    pub fn add(&mut self, clause: &[Lit]) {
        self.variable_count = clause.iter().map(|lit| lit.node()).fold(self.variable_count, usize::max);
        self.literals.extend(clause);
        self.ends.push(self.literals.len() as u32);
    }

    /// Adds all clauses and variables of another formula.
    pub fn append(&mut self, other: &Cnf) {
        self.declare(other.variable_count);
        other.clauses().for_each(|clause| self.add(clause));
    }

    /// Makes the variables up to this one count, even if no clause has them.
    pub fn declare(&mut self, variable: usize) {
        self.variable_count = self.variable_count.max(variable);
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// The numbers of variables and of clauses.
    pub fn size(&self) -> (usize, usize) {
        (self.variable_count(), self.clause_count())
    }

    pub fn clause(&self, index: usize) -> &[Lit] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.literals[start as usize..self.ends[index] as usize]
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        (0..self.clause_count()).map(|index| self.clause(index))
    }

    /// Whether every clause holds. The model's first value is that of variable 1.
    pub fn is_satisfied_by(&self, model: &[bool]) -> bool {
        self.clauses().all(|clause| clause.iter().any(|lit| model[lit.node() - 1] != lit.is_negated()))
    }

    /// The same function as a graph, with an input for each variable.
    pub fn to_graph(&self, two_level: bool, budget: &Budget) -> Result<(Aig, Lit), Stop> {
        let mut aig = Aig::new(two_level);
        for _ in 0..self.variable_count {
            aig.input();
        }
        let clauses = self.clauses().map(|clause| budget.tick().map(|()| aig.any(clause.iter().copied())));
        let clauses: Vec<Lit> = clauses.collect::<Result<_, _>>()?;
        let goal = aig.all(clauses);
        Ok((aig, goal))
    }
}

pub fn dimacs_number(lit: Lit) -> i64 {
    if lit.is_negated() { -(lit.node() as i64) } else { lit.node() as i64 }
}

/// DIMACS: the header, then a line for each clause.
impl std::fmt::Display for Cnf {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        writeln!(out, "p cnf {} {}", self.variable_count(), self.clause_count())?;
        for clause in self.clauses() {
            clause.iter().try_for_each(|&lit| write!(out, "{} ", dimacs_number(lit)))?;
            out.write_str("0\n")?;
        }
        Ok(())
    }
}
