mod drafts;
mod feedback;
mod homework;
mod logic;
mod rules;

use super::*;
use crate::Options;
use crate::base::fault::FaultKind;
use crate::base::options::Mode;
use crate::report::Answer;

const XOR: &str = "int bitXor(int x, int y);\nint x, y;\nbitXor(x, y) == (x ^ y)";
const PUZZLE: &str = "#pragma bitproof operators ~ & // De Morgan\n#pragma bitproof max-operators 8\n\
                      int bitXor(int x, int y);\nint x, y;\nbitXor(x, y) == (x ^ y)";

fn grade(claim: &str, answer: &str) -> Grade {
    Exercise::new(claim, &Config::default()).unwrap().grade(answer, Budget::new).unwrap()
}

#[track_caller]
fn assert_refused(claim: &str, answer: &str, words: &str) {
    let Grade { correct, report, .. } = grade(claim, answer);
    let message = report.error.as_ref().map_or("", |error| &error.message);
    assert!(!correct && message.contains(words), "{answer}: {report:?}");
    assert!(!message.contains("exercise itself"), "{answer}: {message}");
}

#[test]
fn an_answer_is_a_function_or_its_body_or_an_expression() {
    for answer in [
        "(x | y) & ~(x & y)",
        "\u{feff}(x | y) & ~(x & y);\r\n",
        "return x ^ y;",
        "{ return x ^ y; }",
        "int both = x & y;\nif (!both) return x | y;\nreturn (x | y) & ~both;",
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
    assert!(grade(XOR, "while (1) {}").report.reason.unwrap().contains("on line 1"));
    let late =
        Exercise::new(XOR, &Config::default()).unwrap().grade("x ^ y", |_| Budget::new(Some(0.0))).unwrap();
    assert_eq!((late.correct, late.report.answer), (false, Some(Answer::Unknown)));
}

#[test]
fn an_answer_cannot_escape_inputs() {
    for (body, words) in [
        ("assume(x == 0);", "assume"),
        ("__VERIFIER_assume(0);", "assume"),
        ("exit(0);", "end the program"),
        ("if (y != (x ^ y)) abort();", "end the program"),
        ("static volatile int v = 0; y = v;", "input of its own"),
        ("static int calls; if (calls++) return 0;", "between calls"),
        ("y = forall (int v) v;", "forall"),
    ] {
        assert_refused(XOR, &format!("int bitXor(int x, int y) {{ {body} return y; }}"), words);
    }
    assert_refused(XOR, "assume(0); return 0;", "assume");
    assert_refused(XOR, "exit(0), 0", "end the program");
    assert!(!grade(XOR, "__builtin_unreachable();").correct);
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
    let options = Options { mode: Some(Mode::Sat), exclude, ..Options::default() }.config();
    let exercise = Exercise::new("int f(int x); int x; f(x) == 0", &options).unwrap();
    assert!(!exercise.grade("x == 5", Budget::new).unwrap().correct);
}

#[test]
fn mistakes_in_a_claim_are_the_authors() {
    for (claim, words) in [
        ("#pragma bitproof max_operators 3\nint f(int);", "takes one of"),
        ("#pragma bitproof operators ~&\nint f(int);", "`~&` is not an operator"),
        ("#pragma bitproof overflow wraps\nint f(int);", "wraps"),
        ("int nondet_int(void); int f(int); f(nondet_int())", "an answer could define"),
        ("void assert(int); int f(int); assert(f(1)); f(0)", "an answer could define"),
        ("int x; x == x", "declares no function"),
        ("int f(int x); int x; f(x, x)", "argument"),
        ("int f(int x); int x; f(x) == g(x)", "`g`"),
        ("int f(int x); int x; f(x) == x[1]", ""),
        ("void f(int x); int x; f(x) == x", "void"),
        ("int f(int *p); float x; f(x) == x", "cannot become"),
        ("int f(int x); int x; assume(x > 5 && x < 3); f(x) == x", "no input satisfies"),
        ("int f(int x); void test(int x) { assume(x != x); assert(f(x)); }", "no input satisfies"),
        ("void f(int a[2]); int a[2]; assume(a[0] < a[0]); f(a); a[0] == 1", "no input satisfies"),
        ("int f(int x); bool claim(int x) { return f(x) == x; }", "whether `claim` returns true"),
        ("int f(int x); int claim(int x) { return f(x) == x; }", "neither"),
        ("int f(int x); int main(void) { return f(1) != 1; }", "neither"),
        ("int f(int x); int x; x > 5 && x < 3 => f(x) == x", "any answer would pass"),
        ("int f(int x); int x; f(x) == x || 1", "any answer would pass"),
        ("int f(int x); int x; x == x", "any answer would pass"),
        ("int f(int x); int x; exit(0); assert(f(x));", "any answer would pass"),
        ("void f(int *p); int x; if (0) f(&x); x == x", "any answer would pass"),
        ("#if INT_MAX > 32767\n#pragma bitproof width 16\n#endif\nint f(int); f(1)", "changes the `#if`"),
    ] {
        let error = Exercise::new(claim, &Config::default()).err().unwrap_or_else(|| panic!("{claim}"));
        assert!(error.message.contains(words), "{claim}: {}", error.message);
    }
}

#[test]
fn a_claim_that_is_undefined_by_itself_is_refused_before_any_answer() {
    for (claim, place) in [
        ("int f(int x); int x; f(x) == x + 1", "x + 1"),
        ("int f(int x); int x; assert(f(x) == 1); assert(x != 3);", "assert(x != 3)"),
    ] {
        let error = Exercise::new(claim, &Config::default()).err().unwrap_or_else(|| panic!("{claim}"));
        assert_eq!(Source::new(claim).slice(error.span.unwrap()), place, "{claim}: {error}");
    }
    // A correct answer keeps the run from each of these faults.
    for (claim, answer) in [
        ("int f(int x); int x; f(x) || x + 1 > x", "x == INT_MAX"),
        ("int f(int x); int x; assume(f(x)); x + 1 > x", "x < INT_MAX"),
        ("void f(int *p); int x = 0; f(&x); 6 / x == 3", "*p = 2;"),
        ("void f(int *p); int g(void) { int x; f(&x); return x; } g() == 2", "*p = 2;"),
    ] {
        assert!(grade(claim, answer).correct, "{claim}");
    }
}

#[test]
fn a_fault_of_the_claim_that_an_answer_brings_out_is_no_mark() {
    for (claim, answer, place) in [
        ("int f(int x); int x; assume(f(x) > 0); f(x) == x", "0", "assume(f(x) > 0)"),
        ("int f(int x); assume(forall (int x) f(x) > x); f(1) == 2", "0", "assume(forall (int x) f(x) > x)"),
    ] {
        let exercise = Exercise::new(claim, &Config::default()).unwrap();
        let error = exercise.grade(answer, Budget::new).unwrap_err();
        assert_eq!(Source::new(claim).slice(error.span.unwrap()), place, "{claim}: {error}");
    }
    // Here it is the answer that makes the claim overflow.
    let wrong = grade("int f(int x); uint8_t x; f(x) + 1 == x + 1", "x ? x : INT_MAX");
    assert_eq!(wrong.report.answer, Some(Answer::No));
}

#[test]
fn the_claims_own_types_and_pointers_do_not_keep_an_answer_from_being_short() {
    let typed =
        "typedef uint8_t byte;\n#define WORD unsigned\nWORD low(byte b), unused;\nbyte b; low(b) == b % 16";
    assert!(grade(typed, "b & 15").correct);
    let swap = "void swap(int *a, int *b); int x, y; int a = x, b = y; swap(&a, &b); a == y && b == x";
    assert!(grade(swap, "int t = *a; *a = *b; *b = t;").correct);
    assert!(!grade(swap, "*a = *b;").correct);
    let rows = "int corner(const int m[2][3]); int m[2][3]; corner(m) == m[1][2]";
    assert!(grade(rows, "m[1][2]").correct);
}

#[test]
fn only_the_pragmas_that_a_compiler_sees_apply() {
    let with = |start: &str| grade(&format!("{start}\n{XOR}"), "x ^ y").correct;
    let pragma = "#pragma bitproof operators &";
    for unseen in [
        format!("/*\n{pragma}\n*/"),
        format!("// \\\n{pragma}"),
        format!("const char *text = \"\\\n{pragma}\";"),
        format!("#if 0\n{pragma}\n#endif"),
        format!("#pragma bitproof width 16\n#if INT_MAX > 32767\n{pragma}\n#error too wide\n#endif"),
    ] {
        assert!(with(&unseen), "{unseen}");
    }
    for seen in
        ["/* first */ # pragma bitproof /* only */ operators \\\n &", &format!("#if 1\n{pragma}\n#endif")]
    {
        assert!(!with(seen), "{seen}");
    }
}
