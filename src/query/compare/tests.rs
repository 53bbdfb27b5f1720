use crate::report::circuit::{Matched, Matching, Side};
use crate::report::{Answer, Model, Report};
use crate::{Options, equiv};

const AND_NOT: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(z)\nn = NOT(b)\nz = AND(a, n)\n";

fn compare(first: &str, second: &str) -> Report {
    equiv(first, second, &Options::default())
}

fn model(pairs: &[(&str, &str)]) -> Option<Model> {
    Some(pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect())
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

#[test]
fn functions_are_compared_by_value_and_by_where_they_are_undefined() {
    let cases = [
        (
            "unsigned f(unsigned x) { return x * 2; }",
            "unsigned g(unsigned y) { return y << 1; }",
            Answer::Yes,
        ),
        ("int f(int a, int b) { return a - b; }", "int f(int b, int a) { return b - a; }", Answer::Yes),
        ("int f(int a, int b) { return a - b; }", "int f(int q, int p) { return p - q; }", Answer::No),
        ("int f(int x) { return x + 1 - 1; }", "int f(int x) { return x; }", Answer::No),
        ("int f(int x) { assume(x < 9); return x + 1 - 1; }", "int f(int x) { return x; }", Answer::Yes),
        ("int f(int x) { return x; }", "unsigned f(int x) { return x; }", Answer::No),
        ("int f(short x) { return x; }", "long long f(short x) { return x; }", Answer::Yes),
        ("x", "x | (x & y)", Answer::Yes),
        ("x", "x | y", Answer::No),
        (
            "unsigned f(unsigned n) { unsigned s = 0; while (n--) s++; return s; }",
            "unsigned f(unsigned n) { return n; }",
            Answer::Unknown,
        ),
        (
            "unsigned f(unsigned n) { unsigned s = 0; while (n--) s++; return s; }",
            "unsigned f(unsigned n) { return n & ~8u; }",
            Answer::No,
        ),
    ];
    for (first, second, answer) in cases {
        for report in [compare(first, second), compare(second, first)] {
            assert_eq!(report.answer, Some(answer), "{first} against {second}: {report:?}");
        }
    }
}

#[test]
fn a_fault_on_one_side_is_named() {
    let report = compare("int f(int x) { return x; }", "int f(int x) { return -(-x); }");
    assert_eq!(report.model, model(&[("x", "-2147483648")]));
    assert_eq!((report.circuit.side, report.fault.unwrap().place.text.as_str()), (Some(Side::Second), "-x"));
    let difference = &report.circuit.differing[0];
    assert_eq!([&difference.name, &difference.first, &difference.second], ["f", "-2147483648", "undefined"]);
}

#[test]
fn sides_that_cannot_be_compared_are_refused() {
    let cases = [
        ("int f(char x) { return x; }", "types differ"),
        ("void f(int x) {}", "`void`"),
        ("int main(void) {}", "no value"),
        (AND_NOT, "read as"),
    ];
    for (second, message) in cases {
        let error = compare("int f(int x) { return x; }", second).error.unwrap();
        assert!(error.message.contains(message), "{error:?}");
    }
}

#[test]
fn circuits_whose_only_difference_is_excluded_are_not_called_equivalent() {
    let never = ".inputs a b\n.outputs z\n.names a b z\n";
    let exclude = Vec::from_iter(compare(AND_NOT, never).model);
    let report = equiv(AND_NOT, never, &Options { exclude, ..Options::default() });
    assert_eq!(report.verdict.unwrap(), "The outputs agree for every input that is not excluded.");
}
