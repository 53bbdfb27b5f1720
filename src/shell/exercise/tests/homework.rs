//! Exercises of several tasks.

use super::super::grade::Mark::{self, *};
use super::*;

const HOMEWORK: &str = "#pragma bitproof overflow wrap
#pragma bitproof operators ~ & call
int x, y;
static int overflows_alone(int v) { return v / 0; }
#pragma bitproof task xor 2
#pragma bitproof max-operators 8
int bitXor(int x, int y);
bitXor(x, y) == (x ^ y)
#pragma bitproof task tmin 0.5
#pragma bitproof operators << |
#pragma bitproof max-operators 1
int tmin(void);
tmin() == INT_MIN
#pragma bitproof task negate 3
#pragma bitproof operators ~ + <<
int negate(int x);
void test(int v) { assert(negate(v) + v == 0); }
";
const XOR: &str = "int bitXor(int x, int y) {\n  return ~(x & y) & ~(~x & ~y);\n}\n";
const TMIN: &str = "int tmin(void) {\n  return 1 << 31;\n}\n";
const NEGATE: &str = "int negate(int x) {\n  return ~x + 1;\n}\n";

fn marks(claim: &str, answer: &str) -> Vec<Mark> {
    grade(claim, answer).tasks.iter().map(|task| task.result).collect()
}

#[test]
fn each_task_has_its_own_rules_and_points() {
    let all = grade(HOMEWORK, &[XOR, TMIN, NEGATE].concat());
    assert!(all.correct, "{all:?}");
    assert_eq!(Vec::from_iter(all.tasks.iter().map(|task| task.grade.operators.unwrap())), [7, 1, 2]);
    assert_eq!(all.report.verdict.unwrap(), "Points: 5.5 of 5.5.");

    let some = grade(HOMEWORK, &[XOR, &TMIN.replace("31", "30"), &NEGATE.replace("~x + 1", "-x")].concat());
    assert_eq!(Vec::from_iter(some.tasks.iter().map(|task| task.result)), [Correct, Wrong, Refused]);
    assert_eq!((some.mark(), some.points.unwrap().to_string()), (Wrong, "2".into()));
    assert_eq!(marks(HOMEWORK, TMIN), [Refused, Correct, Refused]);
    assert_eq!(marks(HOMEWORK, "1 << 31"), [Refused; 3]);
}

#[test]
fn what_a_function_needs_counts_and_nothing_else() {
    let xor = |before: &str, body: &str| {
        let answer = format!("{before}\nint bitXor(int x, int y) {{ {body} }}\n{TMIN}{NEGATE}");
        let grade = grade(HOMEWORK, &answer);
        assert_eq!(Vec::from_iter(grade.tasks[1..].iter().map(|task| task.result)), [Correct; 2], "{answer}");
        (grade.tasks[0].result, grade.tasks[0].grade.operators)
    };
    let nand = "static int nand(int a, int b) { return ~(a & b); }";
    assert_eq!(xor(nand, "return nand(x, y) & nand(~x, ~y);"), (Correct, Some(7)));
    let hidden = "int deep(int a, int b) { return a ^ b; }\nint near(int a, int b) { return deep(a, b); }";
    assert_eq!(xor(hidden, "return near(x, y);"), (Refused, Some(3)));
    assert_eq!(xor(hidden, "int (*f)(int, int) = deep; return f(x, y);").0, Refused);
    assert_eq!(xor(hidden, "{ int deep; } int (*f)(int, int) = deep; return f(x, y);").0, Refused);
    assert_eq!(xor("const int all = 0 - 1;", "return ~(x & y) & ~(~x & ~y) & all;").0, Refused);
    assert_eq!(
        xor("#define BOTH int a(int x) { return x; } int b(int x) { return -x; }\nBOTH", "return a(x);").0,
        Refused
    );

    let plain = "return ~(x & y) & ~(~x & ~y);";
    for unused in [
        hidden,
        "int calls;\nint main(void) { printf(\"%d\", calls++ / 0); }",
        "int f(void) { return nothing; }",
    ] {
        assert_eq!(xor(unused, plain), (Correct, Some(7)), "{unused}");
    }
    assert_eq!(
        xor("typedef int word;", "word tmin = x & y, negate = ~tmin; return negate & ~(~x & ~y);"),
        (Correct, Some(7))
    );
}

#[test]
fn a_syntax_error_costs_only_its_own_task() {
    for (from, to) in [
        ("31;", "31"),
        ("1 << 31", "(1 << 31"),
        ("1 << 31", "1 << 31)"),
        ("1 << 31", "1 << @ é"),
        ("1 << 31", "\"1"),
        ("}", ""),
        ("}", "}}"),
        ("{", ""),
        ("{", "{ if (1) {"),
        ("{", "{ return 0; }"),
        ("(void)", "(void"),
        ("31", "undeclared"),
        ("int tmin", "itn tmin"),
    ] {
        let broken = TMIN.replace(from, to);
        for order in [[XOR, &broken, NEGATE], [&broken, XOR, NEGATE], [XOR, NEGATE, &broken]] {
            let answer = order.concat();
            let grade = grade(HOMEWORK, &answer);
            let results = Vec::from_iter(grade.tasks.iter().map(|task| task.result));
            assert_eq!(results, [Correct, Refused, Correct], "{answer}{grade:?}");
            let error = grade.tasks[1].grade.report.error.as_ref().unwrap();
            let first_line = 1 + answer[..answer.find(&broken).unwrap()].lines().count() as u32;
            assert!((first_line..first_line + 3).contains(&error.line), "{answer}{error:?}");
        }
    }
    assert_eq!(marks(HOMEWORK, &[XOR, "/* to do\n", TMIN, NEGATE].concat()), [Correct, Refused, Refused]);
    assert_eq!(
        marks(HOMEWORK, &["My answers\n", XOR, TMIN, "int t[] = { 1;\n", NEGATE].concat())[1..],
        [Correct; 2]
    );
    assert_eq!(marks(HOMEWORK, &["#if 1\n", XOR, TMIN, NEGATE].concat()), [Refused; 3]);
}

#[test]
fn a_broken_helper_costs_the_tasks_that_call_it() {
    let answer = format!("int abs(int a) {{ return ~a }}\n{}{TMIN}{NEGATE}", XOR.replace("~x", "abs(x)"));
    let grade = grade(HOMEWORK, &answer);
    assert_eq!(grade.tasks[0].grade.report.error.as_ref().unwrap().line, 1);
    assert_eq!(grade.points.unwrap().to_string(), "3.5");
}

#[test]
fn places_are_in_the_whole_file() {
    let answer =
        format!("\u{feff}int other(void) {{ /* ¬😀 */ return 0; }} {}", NEGATE.replace("+ 1", "+ (1 << 40)"));
    let fault = grade(HOMEWORK, &answer).tasks.remove(2).grade.report.fault.unwrap();
    let start = answer[..answer.find("1 << 40").unwrap()].encode_utf16().count();
    assert_eq!((fault.place.start as usize, &*fault.place.text), (start, "1 << 40"));
}

#[test]
fn tasks_may_share_prototypes_and_assumptions_and_stand_in_an_if() {
    let claim = "int half(int x), twice(int x);\nint x;\nassume(0 <= x && x < 100);\n\
                 #pragma bitproof task half 1\nhalf(x) == x / 2\n#if 1\n#pragma bitproof task twice 1\ntwice(x) == 2 * x\n\
                 #else\n#pragma bitproof task never 1\n#endif";
    assert_eq!(marks(claim, "int half(int x) { return x >> 1; }"), [Correct, Refused]);
    assert_eq!(marks(claim, "int twice(int x) { return x << 1; }"), [Refused, Correct]);
}

#[test]
fn a_counterexample_has_only_the_inputs_of_its_task() {
    let claim = "int x, y, a[2];\n#pragma bitproof task f 1\nint f(int x); f(x) == x";
    let report = grade(claim, "x == 7 ? 0 : x").tasks.remove(0).grade.report;
    assert_eq!(Vec::from_iter(report.model.unwrap()), [("x".into(), "7".into())]);
    assert_eq!(report.inputs.len(), 1);
}

#[test]
fn a_lone_task_takes_an_expression() {
    let claim = "#pragma bitproof task f 4\nint f(int x); int x; f(x) == ~x";
    assert_eq!(marks(claim, "x ^ -1"), [Correct]);
    assert_refused(claim, "x ^", "expected");
}

#[test]
fn mistakes_in_a_homework_are_the_authors() {
    let task = "int f(int x); int x; f(x) == x\n";
    for (claim, words, line) in [
        (format!("#pragma bitproof task f\n{task}"), "then its points", 1),
        (format!("#pragma bitproof task f -1\n{task}"), "number of points", 1),
        (format!("#pragma bitproof task f 1\n{task}#pragma bitproof task f 1\n{task}"), "already", 3),
        (format!("#pragma bitproof task f 1\n{task}#pragma bitproof task g 1\n"), "in the task `g`", 3),
        (format!("#pragma bitproof task f 1\n{task}#pragma bitproof task g 1\nint g(void); 1"), "`g`", 3),
        (
            format!(
                "#pragma bitproof task f 1\n#pragma bitproof max-operators 1\n#pragma bitproof max-operators 2\n{task}"
            ),
            "replaces `max-operators 1`",
            3,
        ),
    ] {
        let error = Exercise::new(&claim, &Config::default()).err().unwrap_or_else(|| panic!("{claim}"));
        assert!(error.message.contains(words), "{claim}: {error}");
        assert_eq!(Source::new(&claim).position(error.span.unwrap().start).line, line, "{claim}");
    }
}

#[test]
fn the_brief_has_the_rules_and_a_file_that_compiles() {
    let brief = serde_json::to_value(Exercise::brief(HOMEWORK, &Config::default()).unwrap()).unwrap();
    let tmin = r#"{"name": "tmin", "points": 0.5, "signatures": ["int tmin(void)"], "width": 32, "overflow": "wrap",
                   "operators": ["<<", "|"], "max_operators": 1}"#;
    assert_eq!(brief["tasks"][1], tmin.parse::<serde_json::Value>().unwrap());
    assert_eq!(marks(HOMEWORK, brief["start"].as_str().unwrap()), [Wrong; 3]);
}
