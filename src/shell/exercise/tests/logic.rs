//! Exercises in the format `logic`.

use super::super::grade::Mark::*;
use super::*;

const CNF: &str = "#pragma bitproof format logic\n#pragma bitproof form cnf // as in the notes\n\
                   /*\n#pragma bitproof max-operators 0\n*/ (p -> q) -> r # the claim";

#[test]
fn an_answer_is_an_equivalent_formula_in_the_form() {
    let right = grade(CNF, "(p ∨ r) ∧ (¬q ∨ r) % done");
    assert_eq!((right.correct, right.operators), (true, Some(4)), "{right:?}");
    let wrong = grade(CNF, "r");
    assert_eq!(wrong.report.explanation.unwrap(), "The formula is false, but should be true.");
    assert_eq!(Vec::from_iter(wrong.report.model.unwrap().into_values()), ["1", "0", "0"]);
    assert_refused(CNF, "p & ~q | r", "must be in CNF");
    assert_refused(CNF, "(p -> q) -> r", "must be in CNF");
    assert_refused(CNF, "(p | r) & (~q | r) & (z | ~z)", "no name `z`");
    assert_refused(CNF, "p) | (true", "bracket");
    assert_refused(CNF, "p /*", "never closed");
}

#[test]
fn a_connective_is_allowed_in_all_its_spellings() {
    let claim = "#pragma bitproof format logic\n#pragma bitproof operators ¬ /\\\np or q";
    assert!(grade(claim, "not (~p and !q)").correct);
    assert_refused(claim, "~p -> q", "does not allow `->`");
    let error = Exercise::new(&claim.replace('¬', "+"), &Config::default()).err().unwrap();
    assert_eq!(error.message, "`+` is not a connective");
}

#[test]
fn each_task_has_a_line_with_its_name() {
    let claim = "#pragma bitproof format logic\n#pragma bitproof task a 1\n#pragma bitproof form nnf\n~(p & q)\n\
                 #pragma bitproof task b 2\np -> q\n";
    for (answer, marks) in [
        ("b: ~q\n  -> ~p # a: p\na: ~p | ~q", [Correct, Correct]),
        ("a: ~(p & q)\r\nb: ~p | q", [Refused, Correct]),
        ("a: (~p | ~q\nb: q", [Refused, Wrong]),
        ("a:\nb: p -> q", [Refused, Correct]),
        ("a: ~p | ~q\nb: p -> q\nb: p", [Correct, Refused]),
        ("~p | ~q", [Refused, Refused]),
    ] {
        assert_eq!(
            Vec::from_iter(grade(claim, answer).tasks.iter().map(|task| task.result)),
            marks,
            "{answer}"
        );
    }
    assert_eq!(grade(claim, "b: p\na:").tasks[0].grade.report.error.as_ref().unwrap().line, 2);
}
