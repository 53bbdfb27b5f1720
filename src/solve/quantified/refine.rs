//! Counterexample-guided instantiation.
//!
//! A truth variable stands for each `exists`. Where it may be true, it implies the body over fresh
//! variables. Where it may be false, each instance of the body implies it, and instances are added
//! as candidates fail. So every model of the goal extends to a model of the abstraction.

use super::goal::QuantifiedGoal;
use super::instance;
use super::scope::{block, close};
use crate::base::limits::{Budget, MAX_TERMS, Stop};
use crate::base::options::Engine;
use crate::base::schedule::{Method, Turn};
use crate::base::source::{Error, ErrorKind};
use crate::base::verdict::Reason;
use crate::solve::{Solved, Verdict};
use crate::term::{Assignment, Binary, Op, Term, Terms};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instances {
    /// A counterexample's values. These keep the abstraction cheap, which suits synthesis.
    Constants,
    /// Terms over the free variables, each of which rules out many candidates.
    Terms,
}

/// What a formula needs of one of its parts. Each array is for false, then for true.
#[derive(Clone, Copy, Default)]
struct Demand {
    /// The formula may rely on the part having this value.
    may: [bool; 2],
    /// The formula is false unless the part has this value.
    must: [bool; 2],
}

#[derive(Clone, Copy)]
struct StandIn {
    truth: Term,
    /// Whether it has been tied to its quantifier for being false, and for being true.
    tied: [bool; 2],
}

pub struct Refinement {
    terms: Terms,
    kind: Instances,
    abstraction: Term,
    /// Formulas that still have to join the abstraction.
    pending: Vec<Term>,
    stand_ins: FxHashMap<Term, StandIn>,
    /// The quantifiers that a candidate must not wrongly take for false, with their stand-ins.
    watched: Vec<(Term, Term)>,
    /// A model of the abstraction whose check was cut short.
    candidate: Option<Solved>,
}

impl Method<QuantifiedGoal<'_>> for Refinement {
    fn take_turn(&mut self, goal: &mut QuantifiedGoal, turn: &mut Turn) -> Result<Verdict, Stop> {
        if goal.engine_gave_up {
            return Ok(Verdict::DOES_NOT_APPLY);
        }
        let slice = turn.slice();
        Ok(match self.run(goal, &slice) {
            Ok(solved) => {
                (turn.engine, goal.ands, goal.cnf_size) = (solved.engine, solved.ands, solved.cnf);
                solved.verdict
            }
            Err(error)
                if error.kind == ErrorKind::Work
                    && (goal.options.engine == Engine::Auto || slice.work_left() == 0) =>
            {
                Verdict::OUT_OF_WORK
            }
            Err(error) => match error.into() {
                Reason::OutOfWork => {
                    goal.engine_gave_up = true;
                    Verdict::DOES_NOT_APPLY
                }
                reason => Verdict::Unknown(reason),
            },
        })
    }
}

impl Refinement {
    pub fn new(terms: &Terms, goal: Term, kind: Instances) -> Refinement {
        Refinement {
            terms: terms.clone(),
            kind,
            abstraction: Term::TRUE,
            pending: vec![goal],
            stand_ins: FxHashMap::default(),
            watched: Vec::new(),
            candidate: None,
        }
    }

    /// After an error for lack of work, another call goes on from the instances found so far.
    pub fn run(&mut self, goal: &QuantifiedGoal, budget: &Budget) -> Result<Solved, Error> {
        loop {
            while let Some(&formula) = self.pending.last() {
                budget.spend(50_000 + 30 * self.terms.len() as u64)?;
                self.pending.pop();
                self.assert(formula);
            }
            if self.terms.len() > MAX_TERMS {
                return Err(Stop::Work.into());
            }
            let solved = self
                .candidate
                .take()
                .unwrap_or_else(|| goal.solve_instance(&self.terms, self.abstraction, budget));
            match &solved.verdict {
                Verdict::Proved(_) => return Ok(solved),
                Verdict::Unknown(reason) => return Err(reason.clone().into()),
                Verdict::Witness(model) => match self.challenge(model, goal, budget) {
                    _ if !self.pending.is_empty() => {}
                    Ok(()) => return Ok(solved),
                    Err(error) => {
                        self.candidate = Some(solved);
                        return Err(error);
                    }
                },
            }
        }
    }

    /// Finds an instance for each quantifier that the model wrongly takes for false.
    fn challenge(&mut self, model: &Assignment, goal: &QuantifiedGoal, budget: &Budget) -> Result<(), Error> {
        for &(quantifier, truth) in &self.watched {
            if self.terms.holds(truth, model) {
                continue;
            }
            let closed = close(&mut self.terms, quantifier, model);
            let witness = match goal.solve_instance(&self.terms, block(&self.terms, closed).1, budget).verdict
            {
                Verdict::Witness(witness) => witness,
                Verdict::Proved(_) => continue,
                Verdict::Unknown(reason) => return Err(reason.into()),
            };
            let instance = match self.kind {
                Instances::Constants => instance::by_constants(&mut self.terms, quantifier, &witness),
                Instances::Terms => instance::by_terms(&mut self.terms, quantifier, &witness, model, budget)?,
            };
            self.pending.push(self.terms.implies(instance, truth));
        }
        Ok(())
    }

    fn assert(&mut self, formula: Term) {
        let mut replacements = FxHashMap::default();
        for (quantifier, demand) in demands(&self.terms, formula) {
            let stand_in = self.stand_ins.entry(quantifier).or_insert_with(|| {
                let forced = demand.must.iter().position(|&must| must);
                StandIn {
                    truth: forced.map_or_else(|| self.terms.variable(1), |value| Terms::truth(value == 1)),
                    tied: [false; 2],
                }
            });
            let is_new = [0, 1].map(|value| {
                let is_needed = demand.may[value] && !stand_in.tied[value];
                stand_in.tied[value] |= is_needed;
                is_needed
            });
            if is_new[0] {
                self.watched.push((quantifier, stand_in.truth));
            }
            if is_new[1] {
                let (variables, body) = block(&self.terms, quantifier);
                let fresh = variables
                    .into_iter()
                    .map(|variable| (variable, self.terms.variable(self.terms.width(variable))))
                    .collect();
                let body = self.terms.substitute(&[body], &fresh)[0];
                self.pending.push(self.terms.implies(stand_in.truth, body));
            }
            replacements.insert(quantifier, stand_in.truth);
        }
        let formula = self.terms.substitute(&[formula], &replacements)[0];
        self.abstraction = self.terms.and(self.abstraction, formula);
    }
}

/// The outermost quantifiers of a formula, and what it needs of each to be true.
fn demands(terms: &Terms, formula: Term) -> Vec<(Term, Demand)> {
    const ANY: Demand = Demand { may: [true; 2], must: [false; 2] };
    let mut needs = FxHashMap::from_iter([(formula, Demand { may: [false, true], must: [false, true] })]);
    let mut quantifiers = Vec::new();
    for term in terms.cone(&[formula]).into_iter().rev() {
        let Some(&demand @ Demand { may, must }) = needs.get(&term) else { continue };
        let op = terms.op(term);
        let passed = match op {
            Op::Exists(..) => {
                quantifiers.push((term, demand));
                continue;
            }
            _ if terms.width(term) > 1 => ANY,
            Op::Not(_) => Demand { may: [may[1], may[0]], must: [must[1], must[0]] },
            Op::Binary(Binary::And, ..) => Demand { may, must: [false, must[1]] },
            Op::Binary(Binary::Or, ..) => Demand { may, must: [must[0], false] },
            _ => ANY,
        };
        for operand in op.operands() {
            let need = needs.entry(operand).or_default();
            for value in 0..2 {
                need.may[value] |= passed.may[value];
                need.must[value] |= passed.must[value];
            }
        }
    }
    quantifiers
}
