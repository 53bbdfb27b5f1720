//! Values of some inputs, the holes, that make a claim true for all values of the others.

use super::subject::Subject;
use crate::base::limits::{Budget, Stop};
use crate::base::source::Error;
use crate::report::{Answer, Report};
use crate::term::{Assignment, Term};
use rustc_hash::FxHashMap;

pub fn synth(
    subject: &mut Subject,
    holes: &[String],
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Error> {
    if holes.is_empty() {
        return Err(Error::new("`synth` needs at least one hole")
            .with_help("name the inputs to choose, as in `--holes m,s`"));
    }
    let mut is_hole = vec![false; subject.inputs.len()];
    for name in holes {
        subject.inputs_named(name)?.into_iter().for_each(|input| is_hole[input] = true);
    }
    let variables_where = |wanted: bool| {
        subject
            .variables
            .iter()
            .zip(&is_hole)
            .filter(move |&(_, &is)| is == wanted)
            .map(|(&variable, _)| variable)
    };
    let (holes, others): (Vec<Term>, Vec<Term>) =
        (variables_where(true).collect(), variables_where(false).collect());
    budget.stage("synth");

    let cases = subject.cases;
    let wrong = subject.terms.any([cases.refutes, cases.undecided]);
    let Some(filling) = fill(subject, &others, wrong, budget)? else {
        // Where runs outlast the bound, a filling may be right without being provably so.
        if cases.undecided != Term::FALSE && fill(subject, &others, cases.refutes, budget)?.is_some() {
            subject.require_decided(budget)?;
            return Err(Stop::Work.into());
        }
        report.answer = Some(Answer::No);
        report.verdict = Some("No: no values of the holes make it always true.".into());
        return Ok(());
    };
    let values =
        holes.iter().map(|&hole| (hole, subject.terms.constant(filling.get(&subject.terms, hole)))).collect();
    let still_wrong = subject.terms.substitute(&[wrong], &values)[0];
    if subject.witness(still_wrong, budget)?.is_some() {
        return Err(Error::internal("the values of the holes do not make the claim true"));
    }
    let mut model = subject.model(&filling);
    for (input, _) in subject.inputs.iter().zip(&is_hole).filter(|&(_, &is)| !is) {
        model.remove(&input.name);
    }
    report.answer = Some(Answer::Yes);
    report.verdict = Some("Yes: these values of the holes make it always true.".into());
    report.model = Some(model);
    Ok(())
}

/// Values of the holes for which no values of the `others` are `wrong`, and the assumptions keep some. Without
/// the second part, a hole could win by making an assumption false.
fn fill(
    subject: &mut Subject,
    others: &[Term],
    wrong: Term,
    budget: &Budget,
) -> Result<Option<Assignment>, Error> {
    let terms = &mut subject.terms;
    let kept = terms.not(subject.cases.dropped);
    let mut renamed = |condition: Term| {
        let fresh: FxHashMap<Term, Term> =
            others.iter().map(|&other| (other, terms.variable(terms.width(other)))).collect();
        (terms.substitute(&[condition], &fresh)[0], fresh)
    };
    let some_kept = renamed(kept).0;
    let (wrong, bound) = renamed(wrong);
    let some_wrong = others.iter().rev().fold(wrong, |body, other| terms.exists(bound[other], body));
    let none_wrong = terms.not(some_wrong);
    let goal = terms.and(none_wrong, some_kept);
    subject.witness(goal, budget)
}
