//! The outcome at each point of a grid of inputs: a plane, a line or a truth table.

use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::circuit::diagram::{self, Edge};
use crate::circuit::simulate::cone::{PATTERNS, Simulation, block_of};
use crate::circuit::simulate::patterns::bit_of;
use crate::query::model::show_value;
use crate::query::problem::Words;
use crate::report::question::{Axis, Column, Picture, TruthTable};
use crate::report::{Conclusion, Finding};
use crate::solve::quantified::Circuit;

/// An axis has at most 2^this values.
const AXIS_BITS: u32 = 8;
const MAX_TRUTH_VARIABLES: usize = 8;
/// For true, false, undefined and dropped. A cell that is none of them is `?`.
const LETTERS: [char; 4] = ['t', 'f', 'u', '-'];

pub fn has_table(problem: &Words) -> bool {
    problem.inputs.len() <= MAX_TRUTH_VARIABLES && problem.input_bits() == problem.inputs.len()
}

pub fn table(
    problem: &mut Words,
    columns: Option<Vec<Column>>,
    budget: &Budget,
) -> Result<Conclusion, Error> {
    let count = problem.inputs.len();
    let cells =
        outcomes(problem, 1 << count, |row, position| row >> (count - 1 - position) & 1 == 1, budget)?;
    let verdict = format!("True in {} of {} rows.", cells.matches('t').count(), cells.len());
    let inputs = problem.inputs.iter().map(|input| input.name.clone()).collect();
    Ok(Finding::Table(TruthTable { inputs, cells, columns }).worded(verdict))
}

pub fn plane(problem: &mut Words, budget: &Budget) -> Result<Conclusion, Error> {
    if problem.inputs.len() > 2 {
        return Err(Error::new(format!(
            "a picture needs one or two inputs, or up to {MAX_TRUTH_VARIABLES} truth variables, and there are {} inputs",
            problem.inputs.len()
        )));
    }
    let axes: Vec<Vec<Word>> = problem.inputs.iter().map(|input| axis(input.bits, input.signed)).collect();
    let (columns, column_bits) = (axes[0].len(), problem.inputs[0].bits);
    let bit = |cell: usize, position: usize| match (position as u32).checked_sub(column_bits) {
        None => axes[0][cell % columns].bit(position as u32),
        Some(bit) => axes[1][cell / columns].bit(bit),
    };
    let cells = outcomes(problem, axes.iter().map(Vec::len).product(), bit, budget)?;
    let exact = problem.inputs.iter().all(|input| input.bits <= AXIS_BITS);
    let [holds, fails, undefined, _] = LETTERS.map(|letter| cells.matches(letter).count());
    let points = if exact { "inputs" } else { "sampled inputs" };
    let verdict = format!(
        "Of {} {points}, {holds} make it true, {fails} false and {undefined} undefined.",
        cells.len()
    );
    let axes = problem.inputs.iter().zip(&axes).map(|(input, values)| Axis {
        name: input.name.clone(),
        values: values.iter().map(|value| show_value(input, value)).collect(),
    });
    Ok(Finding::Picture(Picture { axes: axes.collect(), cells, exact }).worded(verdict))
}

/// All values, or one from each of the equal parts of the type. The low bits of a sample are random, but the
/// same on both axes so that the diagonal is there. Both ends and both sides of the middle are kept.
fn axis(bits: u32, signed: bool) -> Vec<Word> {
    let (high_bits, mut random) = (bits.min(AXIS_BITS), fastrand::Rng::with_seed(0));
    let half = 1u64 << (high_bits - 1);
    let value = |step: u64| {
        let high = Word::new(high_bits, if signed { step ^ half } else { step });
        match (bits - high_bits, step % half) {
            (0, _) => high,
            (low_bits, 0) => high.concat(&Word::zero(low_bits)),
            (low_bits, within) if within == half - 1 => high.concat(&Word::ones(low_bits)),
            (low_bits, _) => high.concat(&Word::random(low_bits, &mut random)),
        }
    };
    (0..2 * half).map(value).collect()
}

/// A letter for each cell. `bit` gives a cell's value at each position among the inputs' bits.
fn outcomes(
    problem: &Words,
    cells: usize,
    bit: impl Fn(usize, usize) -> bool,
    budget: &Budget,
) -> Result<String, Stop> {
    budget.stage("picture");
    let cases = problem.cases;
    let circuit = Circuit::new(
        &problem.terms,
        &problem.variables,
        &[cases.holds, cases.fails, cases.undefined, cases.dropped],
        budget,
    )?;
    let letter = |case: Option<usize>| case.map_or('?', |case| LETTERS[case]);
    if circuit.has_quantifiers() {
        let orders = circuit.orders(budget)?;
        return diagram::race(orders, budget, |order, slice| {
            let (bdd, roots) = circuit.diagrams(order, slice)?;
            slice.spend(10 * (cells * order.len()) as u64)?;
            let case = |cell| {
                roots.iter().position(|&root| bdd.follow(root, |level| bit(cell, order[level])) == Edge::TRUE)
            };
            Ok((0..cells).map(case).map(letter).collect())
        });
    }
    let mut simulation = Simulation::new(&circuit.aig, &circuit.roots);
    let (support, mut letters) = (simulation.support.clone(), String::new());
    for first in (0..cells).step_by(PATTERNS) {
        budget.spend(2 * (PATTERNS * support.len()) as u64)?;
        let input = |at: usize| block_of(|pattern| bit((first + pattern) % cells, support[at]));
        let blocks: Vec<_> = simulation.run(input, budget)?.collect();
        let case = |pattern| blocks.iter().position(|block| bit_of(block, pattern));
        letters.extend((0..PATTERNS.min(cells - first)).map(case).map(letter));
    }
    Ok(letters)
}
