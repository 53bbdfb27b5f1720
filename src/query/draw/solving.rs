//! The clauses of the stages, solved: by Varisat, and step by step.

use super::build;
use super::drawing::Drawing;
use super::network::Network;
use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::Error;
use crate::base::verdict::Verdict;
use crate::circuit::aig::{Lit, Node};
use crate::circuit::cnf::{Encoding, dimacs_number};
use crate::query::problem::Document;
use crate::report::Answer;
use crate::report::drawing::{Focus, Rung};
use crate::report::solving::{Derived, Solved, SolverStep, Stepped};
use crate::sat::Varisat;
use crate::sat::stepper::{self, Step};
use num_bigint::BigUint;
use std::collections::BTreeSet;

const MAX_LISTED_CLAUSES: usize = 200;
const MAX_LISTED_INPUTS: usize = 200;
const MAX_STEPPED_CLAUSES: usize = 320;
const MAX_STEPPED_VARIABLES: usize = 200;
const MAX_STEPS: usize = 3000;

fn encode(
    documents: &[Document],
    focus: &Focus,
    config: &Config,
    budget: &Budget,
) -> Result<(Network, Encoding), Error> {
    let network = build::network(documents, focus, focus.rung.unwrap_or(Rung::TwoLevel), config, budget)?;
    let encoding = network.encoding(focus);
    Ok((network, encoding))
}

pub fn solve(
    documents: &[Document],
    focus: &Focus,
    config: &Config,
    budget: &Budget,
) -> Result<Solved, Error> {
    let (network, encoding) = encode(documents, focus, config, budget)?;
    budget.stage("sat");
    let start = budget.elapsed_seconds();
    let (verdict, learnt) = Varisat::decide_and_list(&encoding.cnf, MAX_LISTED_CLAUSES, budget);
    let seconds = budget.elapsed_seconds() - start;
    let (satisfiable, model) = match verdict {
        Verdict::Witness(model) if !encoding.cnf.is_satisfied_by(&model) => {
            return Err(Error::internal("Varisat gave a false model"));
        }
        Verdict::Witness(model) => (Answer::Yes, inputs(&network, &encoding.witness(&network.aig, &model))),
        Verdict::Proved(_) => (Answer::No, Vec::new()),
        Verdict::Unknown(_) => (Answer::Unknown, Vec::new()),
    };
    Ok(Solved {
        satisfiable,
        model,
        names: names(&network, &encoding, learnt.first.clauses().flatten()),
        learnt: learnt.first.clauses().map(numbers).collect(),
        learnt_count: learnt.count,
        seconds,
    })
}

pub fn step(
    documents: &[Document],
    focus: &Focus,
    (learns, decisions): (bool, &[i32]),
    config: &Config,
    budget: &Budget,
) -> Result<Stepped, Error> {
    let (network, encoding) = encode(documents, focus, config, budget)?;
    let cnf = &encoding.cnf;
    let variables = BTreeSet::from_iter(cnf.clauses().flatten().map(|lit| lit.node()));
    if cnf.clause_count() > MAX_STEPPED_CLAUSES || variables.len() > MAX_STEPPED_VARIABLES {
        return Err(Error::new(format!(
            "stepping takes up to {MAX_STEPPED_CLAUSES} clauses and {MAX_STEPPED_VARIABLES} variables"
        )));
    }
    let literal = |&number: &i32| Lit::of(number.unsigned_abs() as usize).negate_if(number < 0);
    let run = stepper::run(cnf, learns, &Vec::from_iter(decisions.iter().map(literal)), MAX_STEPS);
    let mut drawing = Drawing::new(&network, &Focus { boxed: Some(false), ..Focus::default() });
    drawing.number(&encoding);
    let derived = |clause: &stepper::Clause| Derived {
        literals: numbers(&clause.literals),
        parents: clause.parents.map(|parents| parents.0),
        pivot: clause.parents.map(|parents| parents.1),
    };
    Ok(Stepped {
        steps: run.steps.into_iter().map(describe).collect(),
        clauses: run.clauses.iter().map(derived).collect(),
        given: cnf.clause_count(),
        names: names(&network, &encoding, cnf.clauses().flatten()),
        graph: drawing.graph,
    })
}

fn describe(step: Step) -> SolverStep {
    match step {
        Step::Decide { literal } => SolverStep::Decide { literal: dimacs_number(literal) },
        Step::Propagate { literal, clause } => {
            SolverStep::Propagate { literal: dimacs_number(literal), clause }
        }
        Step::Conflict { clause } => SolverStep::Conflict { clause },
        Step::Learn { clause } => SolverStep::Learn { clause },
        Step::Backjump { kept } => SolverStep::Backjump { kept },
        Step::Flip { kept, literal } => SolverStep::Flip { kept, literal: dimacs_number(literal) },
        Step::Satisfied => SolverStep::Satisfied,
        Step::Refuted { clause } => SolverStep::Refuted { clause },
    }
}

fn numbers(clause: &[Lit]) -> Vec<i64> {
    clause.iter().copied().map(dimacs_number).collect()
}

/// The variables of these literals that are input bits, with their names.
fn names<'a>(
    network: &Network,
    encoding: &Encoding,
    literals: impl Iterator<Item = &'a Lit>,
) -> Vec<(u32, String)> {
    let variables = BTreeSet::from_iter(literals.map(|lit| lit.node()));
    variables.into_iter().filter_map(|variable| network.name_of(encoding, variable)).collect()
}

/// The value of each of the first named inputs. Bits have no sign, so those of a word are in hexadecimal.
fn inputs(network: &Network, values: &[bool]) -> Vec<(String, String)> {
    let value = |bits: &[Lit]| {
        let mut number = BigUint::default();
        for (bit, lit) in (0..).zip(bits) {
            number.set_bit(
                bit,
                matches!(network.aig.node(lit.node()), Node::Input(position) if values[position]),
            );
        }
        if bits.len() == 1 { number.to_string() } else { format!("{number:#x}") }
    };
    network.inputs.iter().take(MAX_LISTED_INPUTS).map(|bus| (bus.label.clone(), value(&bus.bits))).collect()
}
