//! The least and the greatest defined value, and the bits that never change.

use crate::base::limits::Budget;
use crate::base::options::Mode;
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::query::problem::Words;
use crate::report::{Conclusion, Finding, Remark, Report};
use crate::solve::Verdict;
use crate::term::{Assignment, Term};

const FIRST_INPUT_WORK: u64 = 20_000_000;
const FIXED_BITS_WORK: u64 = 10_000_000_000;

pub fn range(problem: &mut Words, report: &mut Report, budget: &Budget) -> Result<Conclusion, Error> {
    let (value, signed) =
        problem.value.ok_or_else(|| Error::new("`range` needs C that ends in an integer expression"))?;
    problem.require_decided(budget)?;
    budget.stage("range");
    let defined = problem.cases.defined;
    let any = match problem.search(defined, budget) {
        Verdict::Witness(any) => any,
        Verdict::Proved(_) => {
            return Ok(
                Finding::Proof(Mode::Sat).worded("It has no range: no input gives it a defined value.")
            );
        }
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    let width = problem.terms.width(value);
    let least_possible = if signed { Word::signed_min(width) } else { Word::zero(width) };
    let mut ends = Vec::new();
    for ideal in [least_possible.clone(), least_possible.not()] {
        let ideal = problem.terms.constant(ideal);
        let distance = problem.terms.xor(value, ideal);
        let model = problem.minimise(defined, distance, any.clone(), budget)?;
        let end = problem.evaluate(value, &model, budget)?;
        let model = first_input_with(problem, value, &end, model, &budget.slice(FIRST_INPUT_WORK));
        problem.confirm(&model, Some(&end), budget)?;
        ends.push((end, problem.model(&model)));
    }
    let [(least, least_model), (greatest, greatest_model)] = [ends.remove(0), ends.remove(0)];
    let (min, max) = (least.to_decimal(signed), greatest.to_decimal(signed));
    let verdict = if min == max {
        format!("Its only defined value is {min}.")
    } else {
        format!("Its defined values go from {min} to {max}.")
    };

    let mut changing = least.xor(&greatest).or(&least.xor(&problem.evaluate(value, &any, budget)?));
    let is_complete = min == max
        || match find_changing_bits(problem, value, &least, &mut changing, &budget.slice(FIXED_BITS_WORK)) {
            Err(error) if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) => {
                report.notes.push(Remark::new(format!(
                    "The bits marked ? were not seen to change, but there is no proof: {error}."
                )));
                false
            }
            result => result.map(|()| true)?,
        };
    let letter = |bit| match (changing.bit(bit), is_complete) {
        (true, _) => 'x',
        (false, false) => '?',
        (false, true) => char::from(b'0' + u8::from(least.bit(bit))),
    };
    let fixed_bits = (0..width).rev().map(letter).collect();
    Ok(Finding::Range { min: (min, least_model), max: (max, greatest_model), fixed_bits }.worded(verdict))
}

/// The first input that gives the same value, if that is quick to find.
fn first_input_with(
    problem: &mut Words,
    value: Term,
    end: &Word,
    model: Assignment,
    budget: &Budget,
) -> Assignment {
    let (end, all_bits) = (problem.terms.constant(end.clone()), problem.all_bits());
    let is_at_the_end = problem.terms.eq(value, end);
    let goal = problem.terms.and(problem.cases.defined, is_at_the_end);
    problem.minimise(goal, all_bits, model.clone(), budget).unwrap_or(model)
}

/// Adds to `changing` each bit in which some defined value differs from the `known` one.
fn find_changing_bits(
    problem: &mut Words,
    value: Term,
    known: &Word,
    changing: &mut Word,
    budget: &Budget,
) -> Result<(), Error> {
    let known = problem.terms.constant(known.clone());
    let difference = problem.terms.xor(value, known);
    loop {
        let steady = problem.terms.constant(changing.not());
        let news = problem.terms.and(difference, steady);
        let has_news = problem.terms.is_nonzero(news);
        let goal = problem.terms.and(problem.cases.defined, has_news);
        match problem.search(goal, budget) {
            Verdict::Witness(model) => {
                *changing = changing.or(&problem.evaluate(difference, &model, budget)?)
            }
            Verdict::Proved(_) => return Ok(()),
            Verdict::Unknown(reason) => return Err(reason.into()),
        }
    }
}
