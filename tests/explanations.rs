//! What a report says besides its answer.

mod support;

use bitproof::{Model, Options, check, evaluate};
use serde_json::{Value, json};
use std::process::Command;

fn ask(source: &str, options: Value) -> Value {
    let options: Options = serde_json::from_value(options).unwrap();
    serde_json::to_value(check(source, &options)).unwrap()
}

fn taut(source: &str) -> Value {
    ask(source, json!({ "mode": "taut" }))
}

fn defined(source: &str) -> Value {
    ask(source, json!({ "mode": "defined" }))
}

/// One field of each element of a list that may be absent.
fn column(list: &Value, pointer: &str) -> Vec<Value> {
    let rows = list.as_array().into_iter().flatten();
    rows.map(|row| row.pointer(pointer).cloned().unwrap_or_default()).collect()
}

#[track_caller]
fn assert_says(text: &Value, wanted: &str) {
    assert!(text.to_string().contains(wanted), "`{wanted}` is not in {text}");
}

#[test]
fn the_schema_of_reports_is_pinned() {
    let scale =
        "int scale(int v) {\n  for (int i = 0; i < 2; i++) v *= 65536;\n  return v;\n}\nscale(x) >> 1";
    let mut reports = [
        ask(scale, json!({ "mode": "defined", "allFaults": true, "engine": "sat" })),
        taut("uint8_t a; (a | 1) == a"),
        ask("unsigned n; while (n) n--; 1", json!({ "mode": "taut", "engine": "sat" })),
        taut("unsigned n, i = 0; while (i < n) i++; i == n"),
        taut("x +"),
    ];
    for report in &mut reports {
        // Sizes, time and the choice of engine may change with any release.
        for pointer in ["/engine", "/stats"] {
            report.pointer_mut(pointer).into_iter().for_each(|part| *part = "...".into());
        }
    }
    insta::assert_snapshot!(serde_json::to_string_pretty(&reports).unwrap());
}

#[test]
fn a_fault_has_its_operands_result_calls_round_and_clause() {
    let source = "int twice(int v) { return v + v; }\n\
                  int grow(int v) { for (int i = 0; i < 40; i++) v = twice(v); return v; }\ngrow(1)";
    let fault = &defined(source)["fault"];
    assert_eq!(
        [&fault["kind"], &fault["text"], &fault["exact"], &fault["clause"]],
        ["signed-overflow", "v + v", "2147483648", "C17 6.5p5"]
    );
    assert_eq!(column(&fault["operands"], "/value/decimal"), ["1073741824"; 2]);
    assert_eq!(column(&fault["calls"], "/call"), ["twice(v = 1073741824)", "grow(v = 1)"]);
    assert_eq!(column(&fault["loops"], "/round"), [31]);
}

#[test]
fn a_loop_that_is_entered_by_a_jump_counts_its_rounds_from_that_jump() {
    let source = "int f(int a) { for (int i = 0; i < 3; i++) { int j = 0; goto in;\n\
                  do { a = 0; in: if (i == 2 && j == 1) a = 1 / a; } while (++j < 4); } return a; }";
    assert_eq!(column(&defined(source)["fault"]["loops"], "/round"), [2, 3]);
}

#[test]
fn each_kind_of_fault_is_named_at_its_operation() {
    for (source, kind, text) in [
        ("1 / x", "division-by-zero", "1 / x"),
        ("1u << x", "shift-count", "1u << x"),
        ("-1 << 1", "negative-shift", "-1 << 1"),
        ("INT_MIN % -1", "signed-overflow", "INT_MIN % -1"),
        ("int a[2]; a[i]", "out-of-bounds", "a[i]"),
        ("int f(void) { int r; return r; }", "uninitialised", "r"),
        ("int f(void) {} f()", "missing-return", "f()"),
        ("unsigned i; i + i++", "unsequenced", "i++"),
        ("int x; assert(x);", "assertion", "assert(x)"),
        ("__builtin_clz(x)", "builtin-domain", "__builtin_clz(x)"),
        ("__builtin_unreachable();", "unreachable", "__builtin_unreachable()"),
        ("int f(void) { int *p; { int v = 1; p = &v; } return *p; }", "dangling-pointer", "*p"),
        ("int a, b; &a < &b", "unrelated-pointers", "&a < &b"),
        ("char *s = \"ab\"; s[0] = 1;", "write-to-constant", "s[0] = 1"),
        ("#define TWICE(v) ((v) + (v))\nTWICE(x)", "signed-overflow", "TWICE(x)"),
    ] {
        let report = defined(source);
        assert_eq!([&report["fault"]["kind"], &report["fault"]["text"]], [kind, text], "{report}");
    }
}

#[test]
fn a_promotion_is_named_only_where_it_is_the_cause() {
    assert_says(
        &defined("uint16_t a, b; a * b")["fault"]["help"],
        "`a` has the type uint16_t, but is promoted",
    );
    assert_says(&defined("uint8_t b; b << 24")["fault"]["help"], "promoted");
    for source in ["a * b", "uint8_t n; int x; x > 0 && n < 9 && x << n", "uint8_t b; int x; x + b"] {
        assert!(defined(source)["fault"].get("help").is_none(), "{source}");
    }
}

#[test]
fn witnesses_are_easy_to_read() {
    for (source, mode, model) in [
        ("(y != 0) ? (x / y) : x", "defined", json!({ "x": "-2147483648", "y": "-1" })),
        ("x > 5 && y != 0", "sat", json!({ "x": "6", "y": "1" })),
        ("x > 100000", "sat", json!({ "x": "2147483647" })),
        ("x > 100000 && x < 900000", "sat", json!({ "x": "100001" })),
        ("x == y && x < 0", "sat", json!({ "x": "-1", "y": "-1" })),
        ("x * 0 + y", "sat", json!({ "x": "0", "y": "1" })),
    ] {
        assert_eq!(ask(source, json!({ "mode": mode }))["model"], model, "{source}");
    }
    let model = &ask("x + y == 62 && x != 62 && y != 62", json!({}))["model"];
    assert!(
        ["x", "y"].iter().all(|name| model[name].as_str().unwrap().parse::<i32>().unwrap().abs() < 256),
        "{model}"
    );
}

#[test]
fn a_false_equation_shows_both_sides_and_the_bits() {
    let difference = &taut("unsigned x; x == 4 => x > 0 && (x | 3) == x")["difference"];
    assert_eq!(
        [&difference["left"]["value"]["decimal"], &difference["right"]["value"]["decimal"]],
        ["7", "4"]
    );
    assert_eq!(difference["bits"], json!([0, 1]));
    assert_eq!(defined("int x; assume(x == 2); assert(x == 3);")["difference"]["bits"], json!([0]));
}

#[test]
fn an_edited_model_gives_values_and_assignments() {
    let run = |source: &str, x: &str| {
        serde_json::to_value(evaluate(source, &Options::default(), &Model::from([("x".into(), x.into())])))
            .unwrap()
    };
    let report = run("/* 😀 */ uint8_t x; int y = x; y += 2; y > 9 || x + 1", "9");
    assert_eq!(column(&report["trace"], "/value/decimal"), ["9", "11"]);
    assert_eq!(column(&report["subexpressions"], "/text")[..4], ["y > 9 || x + 1", "y > 9", "y", "9"]);
    assert_eq!(
        column(&report["subexpressions"], "/parent")[..4],
        [json!(null), json!(0), json!(1), json!(1)]
    );
    assert_eq!([&report["subexpressions"][0]["start"], &report["subexpressions"][0]["column"]], [39, 39]);
    assert!(!column(&report["subexpressions"], "/text").contains(&json!("x + 1")));

    let recursive = run("int f(int n) { return n ? n * f(n - 1) : 1; } f(x)", "4");
    let product =
        column(&recursive["subexpressions"], "/text").iter().position(|text| text == "n * f(n - 1)").unwrap();
    assert_eq!(
        column(&recursive["subexpressions"], "/value/decimal")[product..product + 3],
        ["24", "4", "6"]
    );

    assert_eq!(run("int x; assume(x > 0); x", "0")["outcome"], "dropped");
    assert_says(&run("uint8_t x; x", "256")["error"], "`256` is no value of `x`");
    assert_says(&run("y", "1")["error"], "`x`, which is no input");
}

#[test]
fn reads_of_nondet_are_numbered_as_the_run_makes_them() {
    let source = "int main(void) { int a = 0; if (nondet_int() == 5) a = nondet_int(); assert(a || nondet_int() != 7); }";
    let report = ask(source, json!({}));
    assert_eq!(report["model"], json!({ "nondet_int()": "0", "nondet_int()#2": "7" }));
    let again =
        evaluate(source, &Options::default(), &serde_json::from_value(report["model"].clone()).unwrap());
    assert_eq!(again.fault.unwrap().place.text, report["fault"]["text"]);
}

#[test]
fn another_witness_differs_until_there_is_none() {
    let mut seen = Vec::new();
    while let Some(model) = ask("x", json!({ "width": 2, "exclude": seen })).get("model") {
        assert!(!seen.contains(model));
        seen.push(model.clone());
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn all_faults_lists_each_operation_with_its_own_witness() {
    let source = "int f(int a, int b) { return (a & 7) + 1 + a / b; }\nint g(int c) { return -c; }";
    let operations = &ask(source, json!({ "allFaults": true }))["operations"];
    let rows = operations
        .as_array()
        .unwrap()
        .iter()
        .map(|row| format!("{} {} {}", row["text"], row["kind"], row["safe"]).replace('"', ""));
    let expected = [
        "(a & 7) + 1 signed-overflow yes",
        "(a & 7) + 1 + a / b signed-overflow no",
        "a / b signed-overflow no",
        "a / b division-by-zero no",
        "-c signed-overflow no",
    ];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
    assert_eq!([&operations[4]["function"], &operations[4]["model"]["c"]], ["g", "-2147483648"]);
    let unbounded =
        ask("int f(unsigned n) { int s = 0; while (n--) s += 1; return s; }", json!({ "allFaults": true }));
    assert_eq!(column(&unbounded["operations"], "/safe"), ["unknown"]);
}

#[test]
fn a_claim_that_only_a_fault_spoils_is_true_wherever_defined() {
    let commutes = taut("x + y == y + x");
    assert_eq!(commutes["true_where_defined"], true);
    assert_says(&commutes["explanation"], "true wherever it is defined");
    assert_says(&taut("x / 0")["explanation"], "never defined");
    assert_eq!(taut("100 / x != 4")["true_where_defined"], false);
}

#[test]
fn an_empty_proof_gets_a_warning() {
    assert_says(
        &taut("int x; assume(x > 5); assume(x < 3); x == 9")["warnings"],
        "no input satisfies the assumptions",
    );
    assert_eq!(column(&taut("x > 5 && x < 3 => y")["warnings"], "/place/text"), ["x > 5 && x < 3"]);
    assert!(taut("int x; assume(x > 5); x == 77777 => x > 6").get("warnings").is_none());
}

#[test]
fn notes_say_where_the_rules_matter() {
    assert_says(&taut("(x / 0) || 1")["notes"], "(`--rules c32sat`) the answer is yes");
    assert_says(
        &ask("(x / 0) || 1", json!({ "mode": "taut", "rules": "c32sat" }))["notes"],
        "(`--rules c`) the answer is no",
    );
    assert_says(&taut("int x; (x >> 31) <= 0")["notes"], "implementation-defined");
    assert_says(&ask("int x; x >> 1 == -2", json!({}))["notes"], "implementation-defined");
    for source in ["x / y", "x >= 0 => x >> 31 == 0", "uint8_t b; b >> 8 == 0"] {
        assert!(taut(source).get("notes").is_none(), "{source}");
    }
}

#[test]
fn unknown_names_the_input_and_what_cut_its_run() {
    let outrun = ask("uint8_t n; while (n) n--; 1", json!({ "mode": "taut", "unroll": 9, "engine": "sat" }));
    assert_says(&outrun["reason"], "with n = 10, the loop `while (n)` on line 1 runs more than 9 rounds");
    assert_says(&outrun["reason"], "--unroll");
    assert!(outrun.get("model").is_none());
    for source in [
        "for (uint8_t i = 0; i < 256; i++);",
        "uint8_t a[256]; int sum(void) { int s = 0; for (uint8_t i = 0; i < 256; i++) s += a[i]; return s; }",
    ] {
        assert_says(&defined(source)["reason"], "never ends");
    }
    assert_says(
        &taut("unsigned x; while (x) x &= x; 1")["reason"],
        "with x = 1, the loop `while (x)` on line 1 never ends",
    );
    let nested = ask(
        "int c = 0, n; for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) c ^= 1;",
        json!({ "mode": "defined", "engine": "sat" }),
    );
    assert_says(&nested["reason"], "with n = 67, the loop");
    let order = defined("int n = 0; int f(void) { return n = 1; } int g(void) { return n; } f() + g()");
    assert_says(&order["reason"], "the order of `f()` on line 1 and `g()` on line 1");
    assert_eq!(ask("x", json!({ "timeout": 0.0 }))["reason"], "timeout");
}

#[test]
fn a_proof_warns_of_a_run_that_never_ends() {
    for source in ["unsigned x; while (x) x &= x;", "int x = 0; for (;;) x ^= 1;"] {
        let report = defined(source);
        assert_eq!(report["answer"], "yes", "{source}");
        assert_says(&report["warnings"], "never ends");
    }
}

#[test]
fn with_no_final_expression_the_verdict_says_what_was_checked() {
    let report =
        ask("unsigned f(unsigned a) { return a; } int t[2]; int g(void) { return t[1]; }", json!({}));
    assert_eq!(
        report["verdict"],
        "Yes, `f` and `g` are always defined: `f` for all values of `a`; `g` for all values of `t`."
    );
}

#[test]
fn a_quantifier_that_was_not_replayed_is_noted() {
    assert_says(
        &ask("unsigned m; forall (unsigned v) (v & m) == v", json!({}))["notes"],
        "rests on the solver",
    );
    assert!(ask("uint8_t m; forall (uint8_t v) (v & m) == v", json!({})).get("notes").is_none());
}

/// The output of the dumped program, and its errors.
fn replay_with(compiler: &str, flags: &[&str], source: &str) -> String {
    let dumped = support::bitproof(&[flags, &["--dump-c"]].concat(), source);
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("replay");
    let built = support::run(
        Command::new(compiler).args(["-fsanitize=undefined", "-xc", "-", "-o"]).arg(&program),
        &dumped.stdout,
    );
    assert_eq!(built.code, 0, "{}{}{}", dumped.stdout, dumped.stderr, built.stderr);
    let output = Command::new(program).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn the_dumped_program_replays_the_witness() {
    let everything = "#define N 3\nenum { K = 2 }; static const uint8_t m[2][N] = {{1, 2}, {[2] = 9}};\n\
        int sum(const char *p) { int s = 0; do s += *p; while (*p++); return s; }\n\
        long pick(int v) { static int calls; calls++; switch (v) { case 1: default: v <<= 1; case 2 ... 4: break; } return v + calls; }\n\
        int i; uint8_t a[2]; assume(i == K); long r; __builtin_mul_overflow(a[0], -3, &r);\n\
        (a[0] == 5 <=> 1) * (m[1][i] + sum(\"ab\") + pick(7) + r + __builtin_clz(a[0]) + __builtin_bswap16(1) + __builtin_rotateright8(1, 1))";
    for (compiler, flags, source, shown) in [
        ("gcc", &["-s"][..], everything, "value = 617"),
        ("gcc", &["-ad"], "uint16_t a, b; a * b", "signed integer overflow"),
        (
            "gcc",
            &[],
            "uint32_t rotl(uint32_t x, unsigned n) { return x << n % 32 | x >> (32 - n % 32); }",
            "shift exponent 32",
        ),
        ("gcc", &["-ad"], "int m[2][2]; unsigned j; j < 3 && m[0][j]", "index out of bounds"),
        (
            "gcc",
            &[],
            "int main(void) { assert(nondet_int() <= nondet_int() || nondet_uint() != 9); }",
            "assertion failed",
        ),
        ("gcc", &["-ad"], "x - y != 0", "signed integer overflow"),
        ("gcc", &["-ad"], "uint16_t a[2], *p = a; *p++ *= a[1]; 1", "signed integer overflow"),
        ("clang", &["-s", "--width", "16"], "unsigned x; x + 1 == 0 && x + 2", "value = 1"),
    ] {
        let output = replay_with(compiler, flags, source);
        assert!(output.contains(shown), "{source}\n{output}");
    }
}

fn witness(source: &str) -> Vec<Value> {
    column(&ask(source, json!({}))["witness"], "/text")
}

#[test]
fn a_witness_reads_as_c() {
    for (source, text) in [
        ("char s[6]; s[0] == 'a' && s[1] == '\"' && s[2] == 1 && s[3] == '7'", r#"s = "a\"\0017""#),
        ("char s[2]; s[0] == 'o' && s[1] == 'k'", "s = { 'o', 'k' }"),
        ("uint8_t b[3]; b[1] == 97", "b = { 0, 97, 0 }"),
        ("struct { int x, y, z; } p; p.x == 0 && p.z == 2", "p = { .x = 0, .z = 2 }"),
        ("struct { int n; char tag[3]; } p; p.n == 1 && p.tag[0] == 'x'", r#"p = { .n = 1, .tag = "x" }"#),
        ("int g[2][2]; g[0][1] == 10 && g[1][0] == 3", "g = {\n  {  0, 10 },\n  {  3,  0 },\n}"),
        ("int a[500]; a[7] == 0 && a[400] == 2", "a = { [7] = 0, [400] = 2 }"),
        ("int a[500]; a[400] == 2", "a[400] = 2"),
        ("int unused[4], x; x == 3", "x = 3"),
        ("void get(char *); char b[9]; get(b); b[0] == 'y' && !b[1]", r#"`get(b)` writes "y""#),
    ] {
        assert_eq!(witness(source), [text], "{source}");
    }
    assert_eq!(witness("int a[99], i; i == 50 && a[i] == 0"), ["a[50] = 0", "i = 50"]);
}

#[test]
fn plain_integers_need_no_witness_beside_the_model() {
    let report = ask("x == 1 && y == 2", json!({}));
    assert_eq!((&report["model"]["y"], report.get("witness")), (&json!("2"), None));
}

#[test]
fn a_float_has_its_fields() {
    let report = ask("float x; x == -1.5f", json!({}));
    assert_eq!(report["witness"][0]["encoding"], "1 01111111 10000000000000000000000");
    let said = |flags: &[&str]| support::bitproof(flags, "float x; x == -1.5f").stdout;
    assert!(said(&[]).contains("  x = -1.5 (sign 1, exponent 127, fraction 0x400000)\n"));
    assert!(said(&["--base", "hex"]).contains("  x = 0xbfc00000\n"));

    let nan = taut("double x; x == x");
    assert_says(&nan["explanation"], "`x` is a NaN, which equals nothing");
    assert_eq!(nan.get("difference"), None);
}

#[test]
fn only_the_allocation_that_fails_is_named() {
    let source = "#include <stdlib.h>\n\
                  int main(void) { for (int i = 0; ; i++) { int *p = malloc(4); if (i == 2) return *p = 0; if (!p) return 0; } }";
    let report = defined(source);
    assert_eq!(column(&report["witness"], "/text"), ["the 3rd call of `malloc(4)` returns null"]);
    assert_says(&report["explanation"], "With the 3rd call of `malloc(4)` returning null, `*p = 0`");
    assert_eq!(report["model"].as_object().unwrap().len(), 3);
    assert_eq!(report["fault"]["operands"][1]["value"]["pointer"], "NULL");
}

#[test]
fn an_address_is_named_only_where_it_matters() {
    let idle = defined("int f(int n) { int a; uintptr_t at = (uintptr_t)&a; return 1 / n + (at & 1); }");
    assert_eq!(column(&idle["witness"], "/text"), ["n = 0"]);
    assert!(idle["model"].get("&a").is_some());
    let deciding = defined("int f(void) { int a; return 1 / (int)((uintptr_t)&a & 8); }");
    assert_says(&deciding["explanation"], "With &a = ");
}

#[test]
fn a_fault_in_memory_has_its_object() {
    let source = "#include <stdlib.h>\nstruct node { int key, value; struct node *next; };\n\
                  int main(void) {\n  struct node *p = malloc(2 * sizeof *p);\n\
                  p->next = p + 1; p->next->key = 7; p[1].value = 8;\n  free(p);\n  return p->value;\n}";
    let report = ask(source, json!({ "malloc": "succeeds" }));
    let object = &report["fault"]["object"];
    assert_eq!(object["name"], "the block from `malloc(2 * sizeof *p)`");
    assert_eq!([&object["made"]["line"], &object["freed"]["line"]], [4, 6]);
    assert_eq!([&object["offset"], &object["size"]], ["4", "32"]);
    assert_eq!(column(&report["trace"], "/name"), ["p", "p->next", "p->next->key", "p[1].value"]);
    assert_eq!(report["trace"][1]["value"]["pointer"], "16 bytes into the block from malloc(2 * sizeof *p)");

    let said = support::bitproof(&["--malloc", "succeeds"], source).stdout;
    for part in ["Assumptions:\n  no allocation fails", "made here", "freed here", "at offset 4 of the block"]
    {
        assert!(said.contains(part), "`{part}` is not in {said}");
    }
}

#[test]
fn a_pointer_is_shown_by_what_it_points_at() {
    let report = defined("int f(void) { char buf[4] = {0}, *p = buf + 3; return p[-5]; }");
    assert_eq!(column(&report["fault"]["operands"], "/value/pointer"), [Value::Null, "&buf[3]".into()]);
    assert_eq!(report["fault"]["object"]["offset"], "-2");
    let sum = report["subexpressions"].as_array().unwrap().iter().find(|part| part["text"] == "buf + 3");
    assert_eq!(sum.unwrap()["value"]["pointer"], "&buf[3]");

    let twice = defined("#include <stdlib.h>\nint main(void) { char *p = malloc(3); free(p); free(p); }");
    assert_eq!(column(&twice["fault"]["operands"], "/text"), ["p"]);
    assert_eq!(twice["fault"]["object"]["freed"]["column"], 39);
}

#[test]
fn the_objects_of_a_function_with_no_caller_go_by_their_pointers() {
    let list = "struct n { int v; struct n *next; };\n\
                int f(struct n *p) { return p && p->next && !p->next->next ? 1 / (p->next->v - 3) : 0; }";
    assert_eq!(witness(list), ["p->next->next = NULL", "p->next->v = 3"]);
    let string = "int f(const char *s) { return s[0] == 'o' && s[1] == 'k' && strlen(s) == 2 ? 1 / 0 : 0; }";
    assert_eq!(witness(string), [r#"s = "ok""#]);
    let far = defined("int f(const int *a, int n) { return n == 2000000000 ? 1 / a[n / 2] : 0; }");
    assert_eq!(column(&far["witness"], "/text"), ["n = 2000000000", "a[1000000000] = 0"]);
    assert_eq!(far["model"]["a[1000000000]"], "0");
}

#[test]
fn a_leak_is_told_by_its_block() {
    let report = ask("int main(void) { char *p = malloc(3); p = 0; }", json!({ "leaks": true }));
    assert!(report["explanation"].as_str().unwrap().starts_with("The block from `malloc(3)`"));
    assert_eq!(report["fault"]["object"]["made"]["text"], "malloc(3)");
}

#[test]
fn the_list_of_operations_has_a_fault_beyond_the_bound_and_says_that_others_may_lie_there() {
    let mut options = bitproof::Options::default();
    options.all_faults = true;
    let late =
        "int f(unsigned n) { for (unsigned i = 0; i < n; i++) if (i == 100) return 1 / (n - n); return 0; }";
    let report = bitproof::check(late, &options);
    let operations = report.operations.unwrap();
    assert_eq!((&*operations[0].place.text, operations[0].safe), ("1 / (n - n)", bitproof::Answer::No));
    assert_eq!(report.question.complete, Some(false));
    assert_eq!(bitproof::check("int f(int n) { return -n; }", &options).question.complete, Some(true));
}
