use super::*;
use crate::interpret::FaultKind;

const XOR: &str = "int bitXor(int x, int y);\nint x, y;\nbitXor(x, y) == (x ^ y)";
const PUZZLE: &str = "#pragma bitproof operators ~ & // De Morgan\n#pragma bitproof max-operators 8\n\
                      int bitXor(int x, int y);\nint x, y;\nbitXor(x, y) == (x ^ y)";

fn grade(claim: &str, answer: &str) -> Grade {
    Exercise::new(claim, &Options::default()).unwrap().grade(answer, &Budget::new(None))
}

#[track_caller]
fn assert_refused(claim: &str, answer: &str, words: &str) {
    let Grade { correct, report, .. } = grade(claim, answer);
    let message = report.error.as_ref().map_or("", |error| &error.message);
    assert!(!correct && message.contains(words), "{answer}: {report:?}");
    assert!(!message.contains("exercise itself"), "{answer}: {message}");
}

#[test]
fn an_answer_is_a_function_or_an_expression() {
    for answer in [
        "(x | y) & ~(x & y)",
        "\u{feff}(x | y) & ~(x & y);\r\n",
        "#define NAND(a, b) ~(a & b)\n(x | y) & NAND(x, y) // done \\",
        "static const int all = -1;\nint not(int a) { return a ^ all; }\nint bitXor(int a, int b) { return not(a ^ ~b); }",
    ] {
        let grade = grade(XOR, answer);
        assert!(grade.correct, "{answer}: {grade:?}");
        assert_eq!(grade.report.verdict.unwrap(), "Correct for all inputs.");
    }
}

#[test]
fn a_wrong_answer_gets_its_counterexample_and_not_the_claim() {
    let grade = grade(XOR, "x == 5 && y == 3 ? 1 : y ^ x");
    assert!(!grade.correct);
    assert_eq!(grade.report.explanation.as_deref(), Some("`bitXor(5, 3)` is 1, but should be 6."));
    assert!(!serde_json::to_string(&grade).unwrap().contains("x ^ y"));
}

#[test]
fn undefined_behaviour_is_never_correct() {
    let grade = grade(XOR, "(x | y) -\n (x & y) + 0 * (x + 1)");
    let fault = grade.report.fault.unwrap();
    assert!(!grade.correct);
    assert_eq!((fault.kind, fault.place.line, fault.place.column), (FaultKind::SignedOverflow, 2, 17));
}

#[test]
fn unknown_is_never_correct() {
    let looping = grade(XOR, "int bitXor(int x, int y) { while (x == 7) {} return x ^ y; }");
    assert_eq!((looping.correct, looping.report.answer), (false, Some(Answer::Unknown)));
    let late = Exercise::new(XOR, &Options::default()).unwrap().grade("x ^ y", &Budget::new(Some(0.0)));
    assert_eq!((late.correct, late.report.answer), (false, Some(Answer::Unknown)));
}

#[test]
fn an_answer_cannot_escape_inputs() {
    for (body, words) in [
        ("assume(x == 0);", "assume"),
        ("__VERIFIER_assume(0);", "assume"),
        ("exit(0);", "end the program"),
        ("static volatile int v = 0; y = v;", "input of its own"),
        ("static int calls; if (calls++) return 0;", "between calls"),
        ("y = forall (int v) v;", "forall"),
    ] {
        assert_refused(XOR, &format!("int bitXor(int x, int y) {{ {body} return y; }}"), words);
    }
    assert_refused(XOR, "int nondet_int(void); int bitXor(int x, int y) { return nondet_int(); }", "inputs");
    assert!(grade(XOR, "assume(0); int bitXor(int x, int y) { return 0; }").report.error.is_some());
}

#[test]
fn nothing_of_an_answer_reaches_the_claim() {
    let claim = "uint8_t twice(uint8_t v);\nint reference(int v) { return 2 * abs(v); }\n\
                 uint8_t v;\ntwice(v) == (uint8_t)reference(v)";
    let zero = "uint8_t twice(uint8_t v) { return 0; }";
    assert!(grade(claim, "v + v").correct);
    for trick in [
        "#define reference(v) 0",
        "#define uint8_t _Bool",
        "#pragma bitproof width 2",
        "int reference(int v) { return 0; }",
        "int abs(int v) { return 0; }",
        "const uint8_t v = 0;",
        "enum { v };",
        "1 ||",
        "1 /*",
        "#if 0",
    ] {
        assert!(!grade(claim, &format!("{zero}\n{trick}")).correct, "{trick}");
    }
    assert!(!grade(claim, "0; } int other(void) { return 0").correct);
}

#[test]
fn nothing_of_the_claim_reaches_an_answer() {
    let claim = "#define SECRET 3\nint f(int x);\nint reference(int x) { return x & SECRET; }\nint x;\n\
                 f(x) == reference(x)";
    assert_refused(claim, "reference(x)", "reference");
    assert_refused(claim, "x & SECRET", "SECRET");
    assert_refused(claim, "int reference(int); int f(int x) { return reference(x); }", "reference");
}

#[test]
fn an_answer_must_have_the_declared_name_and_types() {
    assert_refused(XOR, "int xor(int x, int y) { return x ^ y; }", "bitXor");
    assert_refused(XOR, "int bitXor(char x, char y) { return x ^ y; }", "bitXor");
    assert_refused(XOR, "// to do", "");
}

#[test]
fn operators_are_limited_after_macros_are_expanded() {
    let good = grade(
        PUZZLE,
        "int bitXor(int x, int y) { int both = x & y; both = ~both; return both & ~(~x & ~y); }",
    );
    assert_eq!((good.correct, good.operators), (true, Some(7)));
    assert_refused(PUZZLE, "#define X(a, b) a ^ b\nX(x, y)", "does not allow `^`");
    assert_refused(PUZZLE, "int bitXor(int x, int y) { x ^= y; return x; }", "does not allow `^`");
    assert_refused(PUZZLE, "int bitXor(int x, int y) { if (x) return ~y; return y; }", "does not allow `if`");
    assert_refused(PUZZLE, "__builtin_popcount(x)", "does not allow `call`");
    assert_refused(PUZZLE, "#define N(a) ~~~a\nN(x) & N(y) & N(x)", "too many operators: 11");
}

#[test]
fn pragmas_set_options_and_a_claim_may_assert() {
    let claim = "int negate(int x);\nint x;\nassert(negate(x) + x == 0);";
    assert!(!grade(claim, "~x + 1").correct);
    let wrapping = format!("#pragma bitproof overflow wrap\n{claim}");
    assert!(grade(&wrapping, "~x + 1").correct);
    assert!(!grade(&wrapping, "~x").correct);
}

#[test]
fn a_callers_options_cannot_leave_inputs_out() {
    let exclude = vec![[("x".into(), "5".into())].into()];
    let options = Options { mode: Some(Mode::Sat), exclude, ..Options::default() };
    let exercise = Exercise::new("int f(int x); int x; f(x) == 0", &options).unwrap();
    assert!(!exercise.grade("x == 5", &Budget::new(None)).correct);
}

#[test]
fn mistakes_in_a_claim_are_the_authors() {
    for (claim, words) in [
        ("#pragma bitproof max_operators 3\nint f(int);", "takes one of"),
        ("#pragma bitproof operators ~&\nint f(int);", "`~&` is not an operator"),
        ("#pragma bitproof overflow wraps\nint f(int);", "wraps"),
        ("int nondet_int(void); int f(int); f(nondet_int())", "an answer could define"),
        ("int x; x == x", "declares no function"),
    ] {
        let error = Exercise::new(claim, &Options::default()).err().unwrap();
        assert!(error.message.contains(words), "{}", error.message);
    }
    let error = grade("int f(int x); int x; f(x, x)", "x").report.error.unwrap();
    assert!(error.message.starts_with("the exercise itself") && error.start.is_none(), "{error:?}");
}
