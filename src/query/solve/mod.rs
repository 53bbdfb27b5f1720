//! Canonical forms and most general solutions, after Möller's thesis on solving bit-vector equations.
//!
//! The thesis slices words first and solves each chunk with an OBDD. Here each bit is solved with
//! a BDD, and bits of one shape are joined into chunks afterwards.

mod chunks;
mod general;
mod notation;

use crate::base::limits::{Budget, Stop};
use crate::base::options::{Format, Mode, TargetOptions};
use crate::base::source::Error;
use crate::circuit::diagram::Edge;
use crate::query::problem::Words;
use crate::report::{Conclusion, Finding, Input, Report};
use crate::solve::Verdict;
use crate::solve::quantified::Circuit;
use crate::term::{Binary, Op, Term};
use chunks::{Bit, Chunks};
use notation::Notation;

const CANONICAL_WORK: u64 = 200_000_000;
/// The work of one try at a solution, and of each try at a shorter one.
const SOLUTION_WORK: u64 = 2_000_000_000;
const SHORTER_WORK: u64 = 50_000_000;

/// A term for each input, and the fresh variables in them.
struct Solution {
    terms: Vec<String>,
    fresh: Vec<Input>,
}

pub fn solve(
    problem: &mut Words,
    target: &TargetOptions,
    report: &mut Report,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    problem.require_decided(budget)?;
    budget.stage("solve");
    let is_c = report.format == Some(Format::C);
    let notation = |width: u32| if is_c { Notation::c(width, target.width) } else { Notation::Smtlib };
    let bits: Vec<Bit> = problem
        .inputs
        .iter()
        .enumerate()
        .flat_map(|(word, input)| (0..input.bits).map(move |at| Bit { word, at }))
        .collect();
    let canonical = canonical(problem, &bits, notation, &budget.slice(CANONICAL_WORK));
    // It stands whatever comes of the search.
    report.question.canonical = canonical.ok().filter(|equations| !equations.is_empty());
    match problem.search(problem.cases.holds, budget) {
        Verdict::Witness(_) => {}
        Verdict::Proved(_) => {
            return Ok(Finding::Proof(Mode::Sat).worded("No: the equations have no solution."));
        }
        Verdict::Unknown(reason) => return Err(reason.into()),
    }
    let circuit = Circuit::new(&problem.terms, &problem.variables, &[problem.cases.holds], budget)?;
    let notation = notation(problem.inputs.iter().map(|input| input.bits).max().unwrap_or(1));
    let orders = general::orders(&circuit, &bits);
    let attempt = |order: &Vec<usize>, slice: &Budget| {
        solution(&circuit, order, &bits, &problem.inputs, &notation, slice)
    };
    let length = |solution: &Solution| solution.terms.iter().map(String::len).sum::<usize>();
    let shortest =
        orders.iter().filter_map(|order| attempt(order, &budget.slice(SHORTER_WORK)).ok()).min_by_key(length);
    let found = shortest
        .map_or_else(|| crate::circuit::diagram::race(orders, &budget.slice(SOLUTION_WORK), attempt), Ok);
    let Solution { terms, fresh } = match found {
        Err(Stop::Work) => {
            let reason = "there are solutions, but the most general one is too large to write down";
            let advice = "The method suits concatenation, extraction and bitwise operators, not arithmetic.";
            return Ok(Finding::Unknown(reason.into(), None).explained(advice.to_owned()));
        }
        found => found?,
    };
    let verdict = if fresh.is_empty() {
        "Yes: there is exactly one solution."
    } else {
        "Yes: any values of the fresh variables give a solution, and every solution is among these."
    };
    let terms = problem.inputs.iter().map(|input| input.name.clone()).zip(terms).collect();
    Ok(Finding::Solution { terms, fresh }.worded(verdict))
}

fn solution(
    circuit: &Circuit,
    order: &[usize],
    bits: &[Bit],
    inputs: &[Input],
    notation: &Notation,
    budget: &Budget,
) -> Result<Solution, Stop> {
    let (mut bdd, roots) = circuit.diagrams(order, budget)?;
    let functions = general::parametrise(&mut bdd, roots[0], order)?;
    let mut chunks = Chunks::new(&bdd, order, bits, budget);
    let mut rest = &functions[..];
    let mut words = Vec::new();
    for input in inputs {
        let own: &[Edge] = rest.split_off(..input.bits as usize).unwrap_or_default();
        words.push(chunks.of_word(own)?);
    }
    let (fresh, sources) = notation.fresh_variables(inputs, &chunks.used_bits());
    let terms = inputs
        .iter()
        .zip(&words)
        .map(|(input, word)| notation.value_of(input, word, &chunks, &sources, budget));
    Ok(Solution { terms: terms.collect::<Result<_, _>>()?, fresh })
}

/// Each equation among the conjuncts, with both sides as chunks over the inputs in their own order.
/// So two sides are written alike exactly when they are equal for all inputs.
fn canonical(
    problem: &Words,
    bits: &[Bit],
    notation: impl Fn(u32) -> Notation,
    budget: &Budget,
) -> Result<Vec<String>, Stop> {
    let terms = &problem.terms;
    let (mut waiting, mut sides): (_, Vec<Term>) = (vec![problem.truth], Vec::new());
    while let Some(term) = waiting.pop() {
        budget.spend(100)?;
        match terms.op(term) {
            Op::Binary(Binary::And, a, b) => waiting.extend([b, a]),
            Op::Binary(Binary::Eq, a, b) => sides.extend([a, b]),
            _ => {}
        }
    }
    let circuit = Circuit::new(terms, &problem.variables, &sides, budget)?;
    let order: Vec<usize> = (0..circuit.aig.input_count()).collect();
    let (bdd, roots) = circuit.diagrams(&order, budget)?;
    let widest = sides
        .iter()
        .map(|&side| terms.width(side))
        .chain(problem.inputs.iter().map(|input| input.bits))
        .max();
    let (notation, mut chunks) = (notation(widest.unwrap_or(1)), Chunks::new(&bdd, &order, bits, budget));
    let (sources, mut rest, mut texts) =
        (notation.inputs_as_sources(&problem.inputs), &roots[..], Vec::new());
    for &side in &sides {
        let word = chunks.of_word(rest.split_off(..terms.width(side) as usize).unwrap_or_default())?;
        texts.push(notation.word(&word, None, &chunks, &sources, budget)?);
    }
    Ok(texts.chunks(2).map(|pair| notation.equation(&pair[0], &pair[1])).collect())
}
