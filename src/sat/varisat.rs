//! Varisat, stopped through its proof.
//!
//! It has no interrupt, but it ends when writing its proof fails. So it writes to a sink that
//! charges the budget for each byte, and fails once that is spent. That failure is final, so the next search
//! starts a new instance, without what the last had learnt.

use super::Solver;
use super::learnt::Learnt;
use crate::base::limits::{Budget, Stop};
use crate::base::verdict::Verdict;
use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;
use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use varisat::{ExtendFormula, ProofFormat};

/// The work behind one byte of proof. It is more in a large formula, where a conflict takes longer to reach.
const BYTE_WORK: u64 = 200;
const CLAUSES_PER_EXTRA_WORK: u64 = 300;
const CLAUSE_WORK: u64 = 150;
/// Longer clauses are cut into a chain. One would cost its length squared, and write no proof meanwhile.
const LONGEST_CLAUSE: usize = 500;

#[derive(Default)]
pub struct Varisat {
    formula: Cnf,
    instance: Option<Instance>,
    failed: Vec<Lit>,
}

struct Instance {
    solver: varisat::Solver<'static>,
    meter: Rc<RefCell<Meter>>,
    /// DRAT can state neither assumptions nor later clauses, so for those the proof is in Varisat's own format.
    /// That is longer, and so is charged more.
    is_incremental: bool,
    clauses_given: usize,
    /// The indices of the variables that link the parts of long clauses. They follow the formula's own.
    links: std::ops::Range<usize>,
}

struct Meter {
    budget: Budget,
    byte_work: u64,
    stop: Option<Stop>,
    /// Reads the proof, if that is wanted.
    learnt: Option<Learnt>,
}

impl Meter {
    fn new(formula: &Cnf, budget: &Budget) -> Meter {
        let byte_work = BYTE_WORK + formula.clause_count() as u64 / CLAUSES_PER_EXTRA_WORK;
        Meter { budget: budget.clone(), byte_work, stop: None, learnt: None }
    }
}

struct Sink(Rc<RefCell<Meter>>);

impl io::Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut meter = self.0.borrow_mut();
        if let Some(learnt) = meter.learnt.as_mut().filter(|_| cfg!(feature = "extended")) {
            learnt.read(bytes);
        }
        meter.stop = meter.budget.spend(meter.byte_work * bytes.len() as u64).err();
        meter.stop.map_or(Ok(bytes.len()), |_| Err(io::ErrorKind::TimedOut.into()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Solver for Varisat {
    fn add_formula(&mut self, formula: &Cnf, _: &Budget) -> Result<(), Stop> {
        self.formula.append(formula);
        Ok(())
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.formula.add(clause);
    }

    fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Verdict<Vec<bool>> {
        let verdict = self.search(assumptions, budget);
        self.failed = assumptions.to_vec();
        // Varisat 0.2.2 now and then leaves a needed assumption out of its core, so a second search confirms it.
        if verdict.is_proved() && !assumptions.is_empty() {
            let core = self.core();
            if self.search(&core, budget).is_proved() {
                self.failed = core;
            }
        }
        verdict
    }

    fn failed_assumptions(&self) -> Vec<Lit> {
        self.failed.clone()
    }
}

impl Varisat {
    /// One search, with the clauses that it adds. The first `most` of them are kept.
    pub fn decide_and_list(formula: &Cnf, most: usize, budget: &Budget) -> (Verdict<Vec<bool>>, Learnt) {
        let meter = Meter { learnt: Some(Learnt::keeping(most)), ..Meter::new(formula, budget) };
        let mut instance = Instance::new(meter, false);
        let (verdict, meter) = (instance.solve(formula, &[], budget), instance.meter.clone());
        // This writes the end of the proof.
        drop(instance);
        let learnt = meter.borrow_mut().learnt.take().unwrap_or_default();
        (verdict.into(), learnt)
    }

    fn search(&mut self, assumptions: &[Lit], budget: &Budget) -> Verdict<Vec<bool>> {
        assumptions.iter().for_each(|lit| self.formula.declare(lit.node()));
        let meter = Meter::new(&self.formula, budget);
        let mut instance = match self.instance.take() {
            Some(instance) if instance.can_go_on(&self.formula) => {
                instance.meter.replace(meter);
                instance
            }
            earlier => Instance::new(meter, earlier.is_some() || !assumptions.is_empty()),
        };
        let verdict = instance.solve(&self.formula, assumptions, budget);
        self.instance = verdict.is_ok().then_some(instance);
        verdict.into()
    }

    fn core(&self) -> Vec<Lit> {
        let core = self.instance.iter().flat_map(|instance| instance.solver.failed_core()).flatten();
        core.map(|lit| Lit::of(lit.index() + 1).negate_if(lit.is_negative())).collect()
    }
}

impl Instance {
    fn new(meter: Meter, is_incremental: bool) -> Instance {
        let (mut solver, meter) = (varisat::Solver::new(), Rc::new(RefCell::new(meter)));
        let format = if is_incremental { ProofFormat::Varisat } else { ProofFormat::BinaryDrat };
        solver.write_proof(Sink(meter.clone()), format);
        Instance { solver, meter, is_incremental, clauses_given: 0, links: 0..0 }
    }

    fn can_go_on(&self, formula: &Cnf) -> bool {
        self.is_incremental && (self.links.is_empty() || formula.variable_count() <= self.links.start)
    }

    fn solve(
        &mut self,
        formula: &Cnf,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Verdict<Vec<bool>>, Stop> {
        let variables = formula.variable_count();
        if self.links.is_empty() {
            self.links = variables..variables;
        }
        let mut converted = Vec::new();
        while self.clauses_given < formula.clause_count() {
            converted.clear();
            for lit in formula.clause(self.clauses_given) {
                if converted.len() == LONGEST_CLAUSE {
                    let link = varisat::Lit::from_index(self.links.end, true);
                    self.links.end += 1;
                    converted.push(link);
                    self.solver.add_clause(&converted);
                    converted = vec![!link];
                }
                converted.push(convert(lit));
            }
            self.solver.add_clause(&converted);
            self.clauses_given += 1;
            budget.spend(CLAUSE_WORK)?;
        }
        if self.is_incremental {
            self.solver.assume(&Vec::from_iter(assumptions.iter().map(convert)));
        }
        if !self.solver.solve().map_err(|_| self.meter.borrow().stop.unwrap_or(Stop::Work))? {
            return Ok(Verdict::PROVED);
        }
        let mut model = vec![false; variables];
        for lit in self.solver.model().into_iter().flatten().filter(|lit| lit.index() < variables) {
            model[lit.index()] = lit.is_positive();
        }
        Ok(Verdict::Witness(model))
    }
}

fn convert(lit: &Lit) -> varisat::Lit {
    varisat::Lit::from_index(lit.node() - 1, !lit.is_negated())
}
