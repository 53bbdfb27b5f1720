use crate::formula::{Expr, inputs_of, pairs};
use crate::{as_json, options};
use fastrand::Rng;
use serde_json::{Value, json};

const ENUMERATED_WIDTH: u32 = 6;

fn decide(source: &str, overflow: &str) -> Value {
    as_json(&bitproof::check(
        source,
        &options(json!({ "mode": "taut", "everyWidth": true, "overflow": overflow })),
    ))
}

#[test]
fn the_least_failing_width_equals_enumeration() {
    let mut by_width = [0; ENUMERATED_WIDTH as usize + 2];
    for seed in 0..500 {
        let (mut random, wraps) = (Rng::with_seed(seed), seed % 3 > 0);
        let operators = ["+", "-", "&", "|", "^", "<", "==", "||", "&&", "<<k", "*k"];
        let operators = &operators[..operators.len() - usize::from(!wraps)];
        let mut side = || Expr::random(&mut random, operators, 2, 40);
        let atom = |operator, sides: [Expr; 2]| Expr::Binary(operator, sides.into());
        let claim = atom("||", [atom("!=", [side(), side()]), atom("<=", [side(), side()])]);
        let report = decide(&format!("int x, y; {claim}"), if wraps { "wrap" } else { "undefined" });
        assert!(report["answer"] == "yes" || report["answer"] == "no", "{claim}: {report}");
        let fails = |inputs, width| claim.value(inputs, width, wraps).is_none_or(|value| value == 0);
        let first = report["widths"]["first"].as_u64().unwrap() as u32;
        let least = (first..=ENUMERATED_WIDTH).find(|&width| pairs(width).any(|inputs| fails(inputs, width)));
        let found = report["width"].as_u64().map(|width| width as u32);
        assert_eq!(found.filter(|&width| width <= ENUMERATED_WIDTH), least, "{claim}");
        assert!(found.is_none_or(|width| fails(inputs_of(&report["model"]), width)), "{claim}");
        by_width[found.map_or(0, |width| width.min(ENUMERATED_WIDTH + 1)) as usize] += 1;
    }
    assert!(by_width[0] > 20 && by_width[4..].iter().sum::<u32>() > 10, "{by_width:?}");
}

#[test]
fn identities_are_proved() {
    for claim in [
        "(x ^ y) + 2 * (x & y) == x + y",
        "(x & -x) == (x & ~(x - 1))",
        "(x + y) * (x - y) == x * x - y * y",
        "x * (y + z) * ~z == (0 - z - 1) * (y * x + z * x)",
        "(x * y & z) <= (y * x & z)",
        "(x << 40) + (x << 40) == x << 41",
        "x * 12345 != 1 || (x & 1)",
        "int twice(int a) { return a + a; } twice(twice(x) + y) == 4 * x + twice(y)",
        "x <= INT_MAX && x >= INT_MIN && INT_MAX + 1 == INT_MIN",
        "unsigned x, y; (x + y < x) == (x > UINT_MAX - y)",
        "unsigned x, y; assume(x < y); unsigned d = y - x; d <= y",
        "(x < y ? x : y) == (y ^ ((x ^ y) & -(x < y)))",
        "_Bool p; int x; (p ? -x : x) == (x ^ -p) + p",
    ] {
        let report = decide(claim, "wrap");
        assert_eq!(report["answer"], "yes", "{claim}: {report}");
    }
    assert_eq!(decide("x < y => x + 1 <= y", "undefined")["answer"], "yes");
    assert_eq!(decide("int one(int a) { return 1; } one(x + 1)", "undefined")["answer"], "no");
}

#[test]
fn statements_and_calls_are_inside_the_fragment() {
    for claim in [
        "int x, y; int least = x; if (y < x) least = y; least <= x && least <= y",
        "unsigned x, y; x ^= y; y ^= x; x ^= y; unsigned old = x++; x - old == 1",
        "int sign(int a) { if (a < 0) return -1; else if (a > 0) return 1; return 0; } (sign(x) < 0) == (x < 0)",
        "int next(int a) { int b; if (a == INT_MAX) b = a; else b = a + 1; return b; } next(x) >= x",
        "int next(int a) { if (a == INT_MAX) goto end; a++; end: return a; } next(x) - next(x) == 0",
        "unsigned calls = 0; int f(void) { calls++; return 1; } int x; int y = x && f(); calls == (x != 0)",
        "unsigned count(void) { static unsigned n; return ++n; } count(); count() == 2u",
        "void order(int a, int b) { assume(a < b); } int x, y; order(x, y); x + 1 <= y",
        "unsigned x; ({ unsigned twice = x; twice += x; twice; }) == x << 1",
        "unsigned x; x = (x++, x - 1); x == x",
        "int nondet_int(void); int main(void) { int a = nondet_int(); if (a > 0) assert(-a < 0); return 0; }",
        "unsigned x, y, z; !z || (x < y ? x : y) * z == z * (x < y ? x : y)",
    ] {
        let report = decide(claim, "undefined");
        assert_eq!(report["answer"], "yes", "{claim}: {report}");
    }
}

#[test]
fn a_fault_counts_only_on_a_run_that_comes_to_it() {
    let functions = "int small(int a) { assume(a < INT_MAX); return 0; } int x;";
    for (claim, answer) in [
        ("small(x); x + 1 > x", "yes"),
        ("small(x) || x + 1 > x", "yes"),
        ("x + 1; small(x) == 0", "no"),
        ("small(x) + (x + 1) > x", "no"),
        ("if (x < 0) small(x); x + 1 > x", "no"),
        ("if (x < 0) x + 1; 1", "yes"),
        ("if (x < x) __builtin_unreachable(); 1", "yes"),
        ("if (x < 0) __builtin_unreachable(); 1", "no"),
    ] {
        let report = decide(&format!("{functions} {claim}"), "undefined");
        assert!(report["answer"] == answer && report["widths"]["outside"].is_null(), "{claim}: {report}");
    }
}

#[test]
fn undefined_orders_and_missing_values_are_never_proved() {
    for claim in [
        "unsigned x; x++ + x++; 1",
        "unsigned x; x + (x, x = 1); 1",
        "unsigned x; x = x++; 1",
        "unsigned x, y; x = y ? x++ : (y++, 0); 1",
        "unsigned x, y; x = x++ + (y++, 0); 1",
        "unsigned x; unsigned f(void) { return x = 1; } x + f() == 2u || 1",
        "int f(int a) { int b; if (a) b = 1; return b; } f(x) == 1",
        "int f(int a) { if (a) goto end; int b = 1; end: return b; } f(x) == 1",
        "int f(int a) { if (a) return 1; } f(x) == 1",
    ] {
        let report = decide(claim, "wrap");
        assert!(report["answer"] == "no" || report["answer"] == "unknown", "{claim}: {report}");
        assert!(report["widths"]["outside"].is_string(), "{claim}: {report}");
    }
}

#[test]
fn the_lenient_operators_are_inside_the_fragment_where_nothing_can_fault() {
    let decide = |claim, overflow| {
        let asked = json!({ "mode": "taut", "everyWidth": true, "rules": "c32sat", "overflow": overflow });
        as_json(&bitproof::check(claim, &options(asked)))
    };
    assert_eq!(decide("(x && y => (x || z)) <=> (x < y ? x : y) <= x + 0", "wrap")["answer"], "yes");
    assert_eq!(decide("x ? y : x || y", "undefined")["answer"], "no");
    let hidden = decide("x + 1 > x || 1", "undefined");
    assert_eq!((&hidden["answer"], &hidden["widths"]["outside"]), (&json!("unknown"), &json!("+")));
}

#[test]
fn a_refutation_has_the_least_width() {
    for (claim, width) in [
        ("x + x + x + x + x + x + x + x == 0", 4),
        ("x * 4294967296 == 0", 33),
        ("x * 4611686018427387904 * 4611686018427387904 == 0", 125),
        ("x << 5 == 0", 6),
        ("(x * 367 | y) == (x * 111 | y)", 9),
        ("#define K 1024\nK == 0", 11),
        ("3 > 0", 2),
        ("4 * x * (x + 1) == 0", 4),
        ("64 == 0 || x / 64 == 0", 7),
    ] {
        let report = decide(claim, "wrap");
        assert_eq!((&report["answer"], &report["width"]), (&json!("no"), &json!(width)), "{claim}: {report}");
    }
}

#[test]
fn what_is_outside_the_fragment_is_named_with_the_widths_that_were_checked() {
    for (claim, cause, first_checked) in [
        ("unsigned x; x >> 3 <= x", ">>", 4),
        ("x / 1 == x", "/", 2),
        ("int f(int a) { return a ? f(0) : 0; } f(x) == 0", "f()", 2),
        ("(x * (x + 1) & 1) == 0", "*", 2),
        ("uint8_t x; x >= 0", "uint8_t", 8),
        ("int x; while (x) x = 0; !x", "while", 2),
        ("int f(int a) { again: if (a) { a = 0; goto again; } return a; } !f(x)", "goto", 2),
        ("int f(int a) { if (a) return 1; if (!a) return 1; } f(x)", "f()", 2),
        ("int f(int a) { int b; if (a) b = 1; if (!a) b = 1; return b; } f(x)", "b", 2),
        ("unsigned x, c; (c ? x++ : 0) + (c ? 0 : x++); 1", "x", 2),
        ("volatile int x; x | 1", "volatile", 2),
        ("int x; if (x > INT_MAX - 1 && !x) exit(0); 1", "exit()", 2),
    ] {
        let report = decide(claim, "wrap");
        assert_eq!(
            (&report["answer"], &report["widths"]["outside"]),
            (&json!("unknown"), &json!(cause)),
            "{report}"
        );
        assert!(report["reason"].as_str().unwrap().contains("outside the fragment"));
        assert_eq!(report["widths"]["checked"][0], first_checked, "{claim}");
    }
}

#[test]
fn a_constant_that_depends_on_the_width_is_not_taken_for_a_number() {
    assert_ne!(decide("(int)sizeof(int) == 8", "wrap")["answer"], "yes");
    assert_eq!(decide("INT_MAX == -1", "wrap")["answer"], "no");
}

#[test]
fn once_the_witnesses_of_a_width_are_excluded_the_next_width_is_searched() {
    let asked = json!({ "mode": "taut", "everyWidth": true, "exclude": [{ "x": "1" }] });
    let report = as_json(&bitproof::check("x + 1 > x", &options(asked)));
    assert_eq!((&report["width"], &report["model"]["x"]), (&json!(3), &json!("3")), "{report}");
}
