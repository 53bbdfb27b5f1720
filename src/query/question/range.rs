//! The least and the greatest defined value, and the bits that never change.

use super::subject::Subject;
use crate::base::limits::Budget;
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::report::{Answer, Remark, Report};
use crate::term::{Assignment, Term};

const PLAINER_WORK: u64 = 20_000_000;
const FIXED_BITS_WORK: u64 = 10_000_000_000;

pub fn range(subject: &mut Subject, report: &mut Report, budget: &Budget) -> Result<(), Error> {
    let (value, signed) =
        subject.value.ok_or_else(|| Error::new("`range` needs C that ends in an expression"))?;
    subject.require_decided(budget)?;
    budget.stage("range");
    let defined = subject.cases.defined;
    let Some(any) = subject.witness(defined, budget)? else {
        report.answer = Some(Answer::No);
        report.verdict = Some("It has no range: no input gives it a defined value.".into());
        return Ok(());
    };
    let width = subject.terms.width(value);
    let least_possible = if signed { Word::signed_min(width) } else { Word::zero(width) };
    let mut ends = Vec::new();
    for ideal in [least_possible.clone(), least_possible.not()] {
        let ideal = subject.terms.constant(ideal);
        let distance = subject.terms.xor(value, ideal);
        let model = subject.minimise(defined, distance, any.clone(), budget)?;
        let end = subject.evaluate(value, &model, budget)?;
        let model = plainer(subject, value, &end, model, &budget.slice(PLAINER_WORK));
        subject.confirm(&model, Some(&end), budget)?;
        ends.push((end, subject.model(&model)));
    }
    let [(least, least_model), (greatest, greatest_model)] = [ends.remove(0), ends.remove(0)];
    let (min, max) = (least.to_decimal(signed), greatest.to_decimal(signed));
    report.verdict = Some(if min == max {
        format!("Its only defined value is {min}.")
    } else {
        format!("Its defined values go from {min} to {max}.")
    });

    let mut changing = least.xor(&greatest).or(&least.xor(&subject.evaluate(value, &any, budget)?));
    let is_complete = min == max
        || match find_changing_bits(subject, value, &least, &mut changing, &budget.slice(FIXED_BITS_WORK)) {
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
    let findings = &mut report.question;
    findings.fixed_bits = Some((0..width).rev().map(letter).collect());
    (findings.min, findings.min_model) = (Some(min), Some(least_model));
    (findings.max, findings.max_model) = (Some(max), Some(greatest_model));
    Ok(())
}

/// The first input that gives the same value, if that is quick to find.
fn plainer(subject: &mut Subject, value: Term, end: &Word, model: Assignment, budget: &Budget) -> Assignment {
    let (end, all_bits) = (subject.terms.constant(end.clone()), subject.all_bits());
    let is_at_the_end = subject.terms.eq(value, end);
    let goal = subject.terms.and(subject.cases.defined, is_at_the_end);
    subject.minimise(goal, all_bits, model.clone(), budget).unwrap_or(model)
}

/// Adds to `changing` each bit in which some defined value differs from the `known` one.
fn find_changing_bits(
    subject: &mut Subject,
    value: Term,
    known: &Word,
    changing: &mut Word,
    budget: &Budget,
) -> Result<(), Error> {
    let known = subject.terms.constant(known.clone());
    let difference = subject.terms.xor(value, known);
    loop {
        let steady = subject.terms.constant(changing.not());
        let news = subject.terms.and(difference, steady);
        let has_news = subject.terms.is_nonzero(news);
        let goal = subject.terms.and(subject.cases.defined, has_news);
        let Some(model) = subject.witness(goal, budget)? else { return Ok(()) };
        *changing = changing.or(&subject.evaluate(difference, &model, budget)?);
    }
}
