//! Values of some inputs, the holes, that make a claim true for all values of the others.

use crate::base::limits::{Budget, Stop};
use crate::base::options::Mode;
use crate::base::source::Error;
use crate::query::problem::Words;
use crate::report::{Conclusion, Finding, Run};
use crate::solve::Verdict;
use crate::term::Term;
use rustc_hash::FxHashMap;

pub fn synthesise(problem: &mut Words, holes: &[String], budget: &Budget) -> Result<Conclusion, Error> {
    if holes.is_empty() {
        return Err(Error::new("`synth` needs at least one hole")
            .with_help("name the inputs to choose, as in `--holes m,s`"));
    }
    let mut is_hole = vec![false; problem.inputs.len()];
    for name in holes {
        problem.inputs_named(name)?.into_iter().for_each(|input| is_hole[input] = true);
    }
    let variables_where = |wanted: bool| {
        problem
            .variables
            .iter()
            .zip(&is_hole)
            .filter(move |&(_, &is)| is == wanted)
            .map(|(&variable, _)| variable)
    };
    let (holes, others): (Vec<Term>, Vec<Term>) =
        (variables_where(true).collect(), variables_where(false).collect());
    budget.stage("synth");

    let cases = problem.cases;
    let wrong = problem.terms.any([cases.refutes, cases.undecided]);
    let filling = match fill(problem, &others, wrong, budget) {
        Verdict::Witness(filling) => filling,
        Verdict::Proved(_) => return refute(problem, &others, budget),
        Verdict::Unknown(reason) => return Err(reason.into()),
    };
    let values =
        holes.iter().map(|&hole| (hole, problem.terms.constant(filling.get(&problem.terms, hole)))).collect();
    let still_wrong = problem.terms.substitute(&[wrong], &values)[0];
    match problem.search(still_wrong, budget) {
        Verdict::Proved(_) => {}
        Verdict::Witness(_) => {
            return Err(Error::internal("the values of the holes do not make the claim true"));
        }
        Verdict::Unknown(reason) => return Err(reason.into()),
    }
    let mut model = problem.model(&filling);
    for (input, _) in problem.inputs.iter().zip(&is_hole).filter(|&(_, &is)| !is) {
        model.remove(&input.name);
    }
    Ok(Finding::Witness(Mode::Sat, Run::Formula(model))
        .worded("Yes: these values of the holes make it always true."))
}

/// No filling is provably right. That is a `no`, unless one fails only where runs outlast the bound.
fn refute(problem: &mut Words, others: &[Term], budget: &Budget) -> Result<Conclusion, Error> {
    if problem.cases.undecided != Term::FALSE {
        match fill(problem, others, problem.cases.refutes, budget) {
            Verdict::Proved(_) => {}
            Verdict::Witness(_) => return problem.require_decided(budget).and(Err(Stop::Work.into())),
            Verdict::Unknown(reason) => return Err(reason.into()),
        }
    }
    Ok(Finding::Proof(Mode::Sat).worded("No: no values of the holes make it always true."))
}

/// Values of the holes for which no values of the `others` are `wrong`, and the assumptions keep some. Without
/// the second part, a hole could win by making an assumption false.
fn fill(problem: &mut Words, others: &[Term], wrong: Term, budget: &Budget) -> Verdict {
    let terms = &mut problem.terms;
    let kept = terms.not(problem.cases.dropped);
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
    problem.search(goal, budget)
}
