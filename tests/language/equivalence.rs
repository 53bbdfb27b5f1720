//! What makes two C functions the same.

use bitproof::{Answer, Report, equiv};

fn compare(first: &str, second: &str, answer: Answer, words: &str) -> Report {
    let report = equiv(first, second, &Default::default());
    let said = format!("{:?} {:?} {:?}", report.verdict, report.explanation, report.warnings);
    assert!(
        report.answer == Some(answer) && said.contains(words),
        "{first}\n{second}\n{said} {:?}",
        report.error
    );
    report
}

#[test]
fn what_is_written_through_a_parameter_is_compared() {
    let little = "int put(uint8_t out[2], uint16_t v) { out[0] = v; out[1] = v >> 8; return 2; }";
    let big = "int put(uint8_t out[2], uint16_t v) { out[0] = v >> 8; out[1] = v; return 2; }";
    let report = compare(little, big, Answer::No, "the first leaves 1 in `out[0]` but the second leaves 0");
    let differing =
        report.circuit.differing.iter().map(|cell| format!("{} {} {}", cell.name, cell.first, cell.second));
    assert_eq!(differing.collect::<Vec<_>>(), ["out[0] 1 0", "out[1] 0 1"]);
    let looped =
        "int put(uint8_t to[2], uint16_t w) { for (int i = 0; i < 2; i++, w /= 256) to[i] = w; return 2; }";
    compare(little, looped, Answer::Yes, "leave the same values in memory");
}

#[test]
fn void_functions_are_compared_by_what_they_write() {
    let swap = "void swap(unsigned a[2]) { unsigned t = a[0]; a[0] = a[1]; a[1] = t; }";
    compare(swap, "void swap(unsigned a[2]) { a[0] ^= a[1]; a[1] ^= a[0]; a[0] ^= a[1]; }", Answer::Yes, "");
    compare(swap, "void swap(unsigned a[2]) { a[0] = a[1]; a[1] = a[0]; }", Answer::No, "`a[1]`");
    compare(
        "void f(int x) { x = 1; }",
        "void f(int x) { 1 / x; }",
        Answer::No,
        "the first returns but the second is undefined",
    );
    assert!(equiv("void f(void) {}", "int f(void) { return 1; }", &Default::default()).error.is_some());
}

#[test]
fn parameters_pair_by_position() {
    let less = "int lt(int a, int b) { return a < b; }";
    compare(less, "int gt(int b, int a) { return a < b; }", Answer::No, "paired by position");
    compare(less, "int lt(int b, int a) { return b < a; }", Answer::Yes, "");
    compare(
        "int f(int a, int b) { return b; }",
        "int f(int c) { return c; }",
        Answer::No,
        "only one side has",
    );
    let report = compare("int f(int b) { return b; }", "int f(int a, int b) { return b; }", Answer::No, "");
    assert_eq!(report.model.unwrap().len(), 2);
    assert!(equiv("void f(int a[2]) {}", "void f(int a[3]) {}", &Default::default()).error.is_some());
}

#[test]
fn globals_pair_by_name_and_their_last_values_count() {
    compare("int g; int f(void) { return g; }", "int h; int f(void) { return h; }", Answer::No, "");
    compare("int g; int f(int x) { g = x; return 0; }", "int f(int x) { return 0; }", Answer::No, "`g`");
    compare("int f(int x) { return 0; }", "int g; int f(int x) { g = x; return 0; }", Answer::No, "`g`");
    compare(
        "int g, h; void f(void) { g = 1; h = 2; }",
        "int h, g; void f(void) { h = 2; g = 1; }",
        Answer::Yes,
        "",
    );
}

#[test]
fn state_that_outlasts_a_call_is_never_taken_for_equal() {
    let counter = |name: &str, start: u32, step: &str| {
        format!("unsigned f(void) {{ static unsigned {name} = {start}; return {name}{step}; }}")
    };
    compare(&counter("n", 1, "++"), &counter("count", 1, "++"), Answer::Yes, "");
    compare(&counter("n", 1, "++"), &counter("n", 1, "--"), Answer::Unknown, "`static` local");
    compare(&counter("n", 1, "++"), &counter("n", 2, "++"), Answer::Unknown, "starts with different values");
}

#[test]
fn what_is_not_compared_keeps_the_answer_from_being_a_proof() {
    compare("void f(void) { puts(\"a\"); }", "void f(void) { puts(\"b\"); }", Answer::Unknown, "print");
    compare(
        "volatile int p; void f(void) { p = 1; }",
        "volatile int p; void f(void) { p = 2; }",
        Answer::Unknown,
        "volatile",
    );
    compare("void f(void) { exit(0); }", "void f(void) { exit(1); }", Answer::Unknown, "both exit");
    compare(
        "void f(int x) { if (x == 7) exit(0); }",
        "void f(int x) {}",
        Answer::No,
        "the first exits but the second returns",
    );
    compare("int f(int x) { return x => 0; }", "int f(int x) { return !x; }", Answer::Yes, "write `>=`");
}
