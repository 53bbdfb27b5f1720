use super::{check, equiv};
use crate::limits::Budget;
use crate::options::{Format, Mode, Options};
use crate::report::circuit::{Matched, Matching, Side};
use crate::report::{Answer, Model, Report};

const AND_NOT: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(z)\nn = NOT(b)\nz = AND(a, n)\n";

fn compare(first: &str, second: &str) -> Report {
    equiv(first, second, &Options::default(), &Budget::new(None))
}

fn model(pairs: &[(&str, &str)]) -> Option<Model> {
    Some(pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect())
}

#[test]
fn a_circuit_is_asked_whether_an_output_can_be_one() {
    let ask = |options: &Options| check(AND_NOT, Format::Bench, options, &Budget::new(None));
    let report = ask(&Options::default());
    assert_eq!((report.answer, &report.model), (Some(Answer::Yes), &model(&[("a", "1"), ("b", "0")])));
    assert_eq!(report.circuit.outputs, model(&[("z", "1")]));

    let another = ask(&Options { exclude: vec![report.model.unwrap()], certify: true, ..Options::default() });
    assert_eq!((another.answer, another.circuit.certified), (Some(Answer::No), Some(true)));
    assert!(ask(&Options { mode: Some(Mode::Taut), ..Options::default() }).error.is_some());
}

#[test]
fn a_model_of_clauses_has_every_variable_and_can_be_excluded() {
    let ask = |exclude| {
        check(
            "p cnf 2 2\n1 0 -2 0",
            Format::Dimacs,
            &Options { exclude, ..Options::default() },
            &Budget::new(None),
        )
    };
    let found = ask(vec![]).model;
    assert_eq!(found, model(&[("1", "1"), ("2", "0")]));
    assert_eq!(ask(vec![found.unwrap()]).answer, Some(Answer::No));
}

#[test]
fn ports_match_by_name_and_else_by_position() {
    let matched = |inputs, outputs| Some(Matched { inputs, outputs });
    let by_name = compare(AND_NOT, ".inputs b a\n.outputs z\n.names a b z\n10 1\n");
    assert_eq!(
        (by_name.answer, by_name.circuit.matched),
        (Some(Answer::Yes), matched(Matching::Name, Matching::Name))
    );
    let unnamed = compare(AND_NOT, "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n");
    assert_eq!(
        (unnamed.answer, unnamed.circuit.matched),
        (Some(Answer::Yes), matched(Matching::Position, Matching::Position))
    );
    let mixed = compare(AND_NOT, ".inputs b a\n.outputs y\n.names a b y\n10 1\n");
    assert_eq!(
        (mixed.answer, mixed.circuit.matched),
        (Some(Answer::Yes), matched(Matching::Name, Matching::Position))
    );
    let moved = compare(AND_NOT, ".inputs c a\n.outputs z\n.names a c z\n10 1\n");
    assert_eq!((moved.answer, moved.warnings.len()), (Some(Answer::No), 1));
}

#[test]
fn a_difference_has_its_inputs_and_only_the_outputs_that_differ() {
    let first = ".inputs a b\n.outputs y z\n.names a y\n1 1\n.names a b z\n11 1\n";
    let report = compare(first, ".inputs a c b\n.outputs z y\n.names a y\n1 1\n.names a b c z\n111 1\n");
    assert_eq!(report.model, model(&[("a", "1"), ("b", "1"), ("c", "0")]));
    let differing: Vec<_> =
        report.circuit.differing.iter().map(|output| [&output.name, &output.first, &output.second]).collect();
    assert_eq!(differing, [["z", "1", "0"]]);
}

#[test]
fn an_error_names_its_side_and_place() {
    let report = compare(AND_NOT, "INPUT(a)\nOUTPUT(z)\nz = AND(a, q)\n");
    let error = report.error.unwrap();
    assert_eq!((report.circuit.side, error.line, error.column), (Some(Side::Second), 3, 12));
    let unpaired = compare(AND_NOT, "INPUT(p)\nOUTPUT(p)\n").error.unwrap();
    assert!(unpaired.message.contains("2 and 1 inputs"), "{unpaired:?}");
}
