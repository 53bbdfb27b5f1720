//! Varisat, stopped through its proof.
//!
//! It has no interrupt, but it ends when writing its proof fails. So it writes to a sink that
//! charges the budget for each byte, and fails once that is spent.

use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::cnf::Cnf;
use std::cell::Cell;
use std::io;
use varisat::{ExtendFormula, ProofFormat};

/// The work behind one byte of proof. It is more in a large formula, where a conflict takes longer to reach.
const BYTE_WORK: u64 = 200;
const CLAUSES_PER_EXTRA_WORK: u64 = 300;
const CLAUSE_WORK: u64 = 150;
/// Longer clauses are cut into a chain. One would cost its length squared, and write no proof meanwhile.
const LONGEST_CLAUSE: usize = 500;

struct Meter<'a> {
    budget: &'a Budget,
    byte_work: u64,
    stop: &'a Cell<Option<Stop>>,
}

impl io::Write for Meter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stop.set(self.budget.spend(self.byte_work * bytes.len() as u64).err());
        self.stop.get().map_or(Ok(bytes.len()), |_| Err(io::ErrorKind::TimedOut.into()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn solve(cnf: &Cnf, budget: &Budget) -> Result<Verdict<Vec<bool>>, Stop> {
    let stop = Cell::new(None);
    let mut solver = varisat::Solver::new();
    let byte_work = BYTE_WORK + cnf.clause_count() as u64 / CLAUSES_PER_EXTRA_WORK;
    solver.write_proof(Meter { budget, byte_work, stop: &stop }, ProofFormat::BinaryDrat);
    let mut converted = Vec::new();
    let mut links = (cnf.variable_count()..).map(|index| varisat::Lit::from_index(index, true));
    for clause in cnf.clauses() {
        converted.clear();
        for lit in clause {
            if let Some(link) = (converted.len() == LONGEST_CLAUSE).then(|| links.next()).flatten() {
                converted.push(link);
                solver.add_clause(&converted);
                converted = vec![!link];
            }
            converted.push(varisat::Lit::from_index(lit.node() - 1, !lit.is_negated()));
        }
        solver.add_clause(&converted);
        budget.spend(CLAUSE_WORK)?;
    }
    if !solver.solve().map_err(|_| stop.get().unwrap_or(Stop::Work))? {
        return Ok(Verdict::PROVED);
    }
    let mut model = vec![false; cnf.variable_count()];
    for lit in solver.model().into_iter().flatten().filter(|lit| lit.index() < cnf.variable_count()) {
        model[lit.index()] = lit.is_positive();
    }
    Ok(Verdict::Witness(model))
}
