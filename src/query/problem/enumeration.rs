//! The witnesses of a goal, one after another.
//!
//! An incremental SAT solver keeps what it has learnt from one to the next. Since the clauses lose what the methods
//! on words can see, those take turns with it, and whichever gave the last answer goes first.

use super::words::Words;
use crate::base::limits::Budget;
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind};
use crate::circuit::aig::Lit;
use crate::circuit::cnf::tseitin_within;
use crate::sat::{Cdcl, Solver};
use crate::solve::Verdict;
use crate::solve::quantified::Circuit;
use crate::term::{Assignment, Term};

const FIRST_TURN: u64 = 30 * MILLISECOND;
/// With so many witnesses there may be many more, and it pays to shrink the clauses.
const WITNESSES_BEFORE_SHRINKING: usize = 3;
const WORK_TO_SHRINK: u64 = 100 * MILLISECOND;

pub struct Enumeration {
    /// False for the witnesses that have been excluded.
    goal: Term,
    variables: Vec<Term>,
    circuit: Circuit,
    solver: Cdcl,
    /// The clauses that exclude the witnesses so far.
    exclusions: Vec<Vec<Lit>>,
    prefers_words: bool,
}

impl Enumeration {
    pub fn new(words: &Words, variables: &[Term], goal: Term, budget: &Budget) -> Result<Enumeration, Error> {
        let (circuit, mut solver) =
            (Circuit::new(&words.terms, variables, &[goal], budget)?, Cdcl::default());
        solver.add_formula(&tseitin_within(&circuit.aig, &circuit.roots, budget)?.cnf, budget)?;
        let prefers_words = circuit.has_quantifiers();
        Ok(Enumeration {
            goal,
            variables: variables.to_vec(),
            circuit,
            solver,
            exclusions: Vec::new(),
            prefers_words,
        })
    }

    /// One that has not been excluded, unless there is none.
    pub fn next(&mut self, words: &Words, budget: &Budget) -> Result<Option<Assignment>, Error> {
        if self.exclusions.len() == WITNESSES_BEFORE_SHRINKING && !self.prefers_words {
            self.shrink(budget)?;
        }
        let mut work = if self.circuit.has_quantifiers() { u64::MAX } else { FIRST_TURN };
        loop {
            let turn = budget.slice(work);
            match if self.prefers_words { words.search(self.goal, &turn) } else { self.on_clauses(&turn) } {
                Verdict::Witness(witness) => return Ok(Some(witness)),
                Verdict::Proved(_) => return Ok(None),
                Verdict::Unknown(reason)
                    if reason.kind() != ErrorKind::Work || budget.work_left() == 0 || work == u64::MAX =>
                {
                    return Err(reason.into());
                }
                Verdict::Unknown(_) => {
                    (self.prefers_words, work) = (!self.prefers_words, work.saturating_mul(2))
                }
            }
        }
    }

    /// Assumptions such as `0 <= x && x < 8` settle most bits. With constants in their place, most gates fold away.
    fn shrink(&mut self, budget: &Budget) -> Result<(), Error> {
        let (slice, mut aig) = (budget.slice(WORK_TO_SHRINK), self.circuit.aig.without_gates());
        let Some(model) = self.solver.solve(&[], &slice).witness() else { return Ok(()) };
        let mut candidates: Vec<Lit> =
            (0..aig.input_count()).zip(model).map(|(at, value)| Lit::of(at + 1).negate_if(!value)).collect();
        let (mut inputs, mut settled) = (aig.inputs().to_vec(), Vec::new());
        while let Some(bit) = candidates.pop() {
            match self.solver.solve(&[!bit], &slice) {
                Verdict::Witness(other) => candidates.retain(|bit| other[bit.node() - 1] != bit.is_negated()),
                Verdict::Proved(_) => {
                    inputs[bit.node() - 1] = Lit::constant(!bit.is_negated());
                    self.solver.add_clause(&[bit]);
                    settled.push(vec![bit]);
                }
                Verdict::Unknown(_) => break,
            }
        }
        if !settled.is_empty() {
            let roots = aig.import(&self.circuit.aig, &self.circuit.roots, &inputs, budget)?;
            self.solver = Cdcl::default();
            self.solver.add_formula(&tseitin_within(&aig, &roots, budget)?.cnf, budget)?;
            settled.iter().chain(&self.exclusions).for_each(|clause| self.solver.add_clause(clause));
        }
        Ok(())
    }

    fn on_clauses(&mut self, budget: &Budget) -> Verdict {
        self.solver.solve(&[], budget).map(|mut model| {
            model.resize(self.circuit.aig.input_count(), false);
            self.circuit.assignment(&model)
        })
    }

    /// Excludes all that agree with a witness on the variables that matter, which are given by their positions.
    pub fn exclude(&mut self, words: &mut Words, witness: &Assignment, matters: impl Fn(usize) -> bool) {
        let (mut clause, mut listed, mut first) = (Vec::new(), Vec::new(), 1);
        for (at, &variable) in self.variables.iter().enumerate() {
            let value = witness.get(&words.terms, variable);
            if matters(at) {
                listed.push(variable);
                clause.extend((0..value.width()).map(|bit| {
                    let is_one = Lit::of(first + bit as usize);
                    if value.bit(bit) { !is_one } else { is_one }
                }));
            }
            first += value.width() as usize;
        }
        self.solver.add_clause(&clause);
        self.exclusions.push(clause);
        let is_new = words.differs_from(&listed, witness);
        self.goal = words.terms.and(self.goal, is_new);
    }
}
