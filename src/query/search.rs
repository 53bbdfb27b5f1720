//! The ways in which questions call the solver, and what a report says of a search.

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::SearchOptions;
use crate::base::source::Error;
use crate::report::{Remark, Report};
use crate::solve::{self, Solved, Verdict, quantified};
use crate::term::{Term, Terms};

/// A search with all methods and little work, for what only adds to an answer.
pub fn search_briefly(terms: &Terms, goal: Term, work: u64, budget: &Budget) -> Verdict {
    match goal {
        Term::FALSE => Verdict::PROVED,
        Term::TRUE => Verdict::Witness(Default::default()),
        _ => solve::solve(terms, goal, &SearchOptions::default(), &budget.slice(work)).verdict,
    }
}

/// For terms with no interpreter to replay a witness: it is evaluated instead, quantifiers and all.
pub fn solve_and_confirm(terms: &Terms, goal: Term, options: &SearchOptions, budget: &Budget) -> Solved {
    let cone = terms.extract_cone(goal);
    let mut solved = solve::solve(&cone.terms, cone.root, options, budget);
    if let Verdict::Witness(model) = &solved.verdict {
        match quantified::evaluate(&cone.terms, &[cone.root], model, budget) {
            Ok(truth) if truth[0].is_one() => {}
            Ok(_) => {
                solved.verdict =
                    Verdict::Unknown(Error::internal("the model does not satisfy the assertions").into())
            }
            Err(error) => solved.verdict = Verdict::Unknown(error.into()),
        }
    }
    solved.map(|model| cone.in_original(&model))
}

/// Notes the method and the sizes of a search.
pub fn note_effort<W>(solved: &Solved<W>, report: &mut Report) {
    (report.engine, report.stats.ands) = (Some(solved.engine), solved.ands);
    (report.stats.cnf_variables, report.stats.cnf_clauses) = solved.cnf.unzip();
    report.circuit.hardness = solved.hardness.filter(|_| Feature::DiagramEngines.is_built());
    report.notes.extend(report.circuit.hardness.map(|hardness| {
        Remark::new(match hardness {
            0 => "its hardness is 0: the simple rules give the proof, with no dilemma".into(),
            _ => format!(
                "its hardness is {hardness}: the proof needs dilemmas nested {hardness} deep, and no deeper"
            ),
        })
    }));
}

/// Notes the effort of the search that an answer rests on, and whether its proof was checked.
pub fn conclude<W>(solved: Solved<W>, options: &SearchOptions, report: &mut Report) -> Verdict<W> {
    note_effort(&solved, report);
    if solved.verdict.is_proved() {
        report.circuit.note_certificate(options, solved.verdict.certificate());
    }
    solved.verdict
}
