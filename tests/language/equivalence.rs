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
    compare("void f(void) { fputs(\"a\", stderr); }", "void f(void) {}", Answer::Unknown, "to a file");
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

#[test]
fn calls_of_functions_with_no_body_are_compared_in_order() {
    let with = |body: &str| format!("void f(), g(), h(); int get(int); void p(int a, int b) {{ {body} }}");
    let original = with("if (!a && !b) h(); else if (!a) g(); else f();");
    compare(&original, &with("if (a) f(); else if (b) g(); else h();"), Answer::Yes, "make the same calls");
    compare(
        &original,
        &with("if (b) g(); else if (a) f(); else h();"),
        Answer::No,
        "the first calls `f()` but the second calls `g()`",
    );
    compare(&with("f(); g();"), &with("g(); f();"), Answer::No, "calls `g()`");
    compare(
        &with("f(); if (a == 3) f();"),
        &with("f();"),
        Answer::No,
        "after 1 like call, the first calls `f()` but the second calls nothing",
    );
    compare(&with("get(a | b);"), &with("get(a ^ b);"), Answer::No, "calls `get(");
    compare(&with("if (get(a)) f(); else g();"), &with("if (!get(a)) g(); else f();"), Answer::Yes, "");
    compare(&with("a = get(1) & get(2);"), &with("a = get(2) & get(1);"), Answer::Unknown, "order");
    let sends = |text: &str| {
        format!("void send(const char *); void p(void) {{ char b[2] = {{ '{text}' }}; send(b); }}")
    };
    compare(&sends("a"), &sends("b"), Answer::Unknown, "point at is not compared");
}

#[test]
fn a_mathematical_function_is_the_same_on_both_sides() {
    let with = |value: &str| {
        format!("__attribute__((const)) unsigned f(int); unsigned p(int a, int b) {{ return {value}; }}")
    };
    compare(&with("f(a) + f(b)"), &with("f(b) + f(a)"), Answer::Yes, "");
    compare(&with("f(a)"), &with("f(b)"), Answer::No, "");
}

#[test]
fn what_pointers_lead_to_is_compared() {
    let swap = "void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }";
    compare(swap, "void swap(int *x, int *y) { *x ^= *y; *y ^= *x; *x ^= *y; }", Answer::Yes, "in memory");
    compare(swap, "void swap(int *x, int *y) { *x = *y; *y = *x; }", Answer::No, "in `b[0]`");
    compare("void f(int *a) { a[0] = 1; }", "void f(int *a) { a[0] = a[1] = 1; }", Answer::No, "in `a[1]`");
    let load =
        "uint32_t f(const uint8_t *p) { return p[0] | p[1] << 8 | p[2] << 16 | (uint32_t)p[3] << 24; }";
    compare(
        load,
        "uint32_t f(const uint8_t *p) { uint32_t w; memcpy(&w, p, 4); return w; }",
        Answer::Yes,
        "",
    );
    compare("int *f(int *a) { return a + 1; }", "int *f(int *b) { return &b[1]; }", Answer::Yes, "");
    compare("int *f(int *a) { return a + 1; }", "int *f(int *b) { return b; }", Answer::No, "the result");
    compare("void f(int *a) { free(a); }", "void f(int *a) {}", Answer::No, "freed");
    let pair = |second: &str| {
        format!("struct p {{ char a; int b; }} f(int x) {{ return (struct p){{ 1, {second} }}; }}")
    };
    compare(&pair("x & 1"), &pair("x % 2 != 0"), Answer::Yes, "");
    compare(&pair("x & 1"), &pair("x % 2"), Answer::No, "the result.b");
}

#[test]
fn arrays_of_any_length_are_compared_up_to_a_size() {
    let up = "void clear(int *a, size_t n) { for (size_t i = 0; i < n; i++) a[i] = 0; }";
    let down = "void clear(int *v, size_t count) { while (count) v[--count] = 0; }";
    assert!(compare(up, down, Answer::Unknown, "No difference with up to").checked_up_to >= Some(3));
    compare(up, &down.replace("while (count)", "while (count > 1)"), Answer::No, "`a[0]`");
}

#[test]
fn a_refinement_may_do_anything_where_the_first_is_undefined() {
    let mut options = bitproof::Options::default();
    options.refine = true;
    let (first, second) = ("int f(int x) { return x + 1 > x; }", "int f(int x) { return 1; }");
    compare(first, second, Answer::No, "the first is undefined");
    assert_eq!(equiv(first, second, &options).answer, Some(Answer::Yes));
    assert_eq!(equiv(second, first, &options).answer, Some(Answer::No));
}

#[test]
fn one_nan_is_like_another_but_the_zeros_differ() {
    compare("float f(float x) { return x * 2; }", "float f(float x) { return x + x; }", Answer::Yes, "");
    compare("float f(float x) { return x; }", "float f(float x) { return x * 1; }", Answer::Yes, "");
    compare("float f(float x) { return x; }", "float f(float x) { return x + 0; }", Answer::No, "-0");
}

#[test]
fn what_is_printed_is_compared() {
    let with = |body: &str| format!("void f(unsigned x) {{ {body} }}");
    let show = |value: &str| with(&format!(r#"printf("%u %s\n", {value}, "left");"#));
    compare(&show("x * 2"), &show("x << 1"), Answer::Yes, "print the same");
    compare(&show("x * 2"), &show("x << 2"), Answer::No, "the first prints");
    compare(&with(r#"puts("a");"#), &with(r#"puts("b");"#), Answer::No, "the second prints");
    compare(&with(r#"puts("a");"#), &with(r#"printf("a\n");"#), Answer::Unknown, "in different ways");
}
