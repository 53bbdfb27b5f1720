//! `all`, `distinct`, and counts under assumptions.

use super::{ask, options};
use bitproof::{Answer, Options, Question, check};
use serde_json::{Value, json};

const QUEENS: &str = "int q[8];
    for (int i = 0; i < 8; i++) {
        assume(0 <= q[i] && q[i] < 8);
        for (int j = 0; j < i; j++) assume(q[i] != q[j] && abs(q[i] - q[j]) != i - j);
    }
    1";

fn all(source: &str, most: u32, settings: Value) -> Value {
    ask(source, &Question::All { most }, &options(settings))
}

#[test]
fn a_list_says_whether_it_has_them_all() {
    for (most, verdict, is_complete) in [
        (1000, "These are all 92 witnesses.", true),
        (92, "These are all 92 witnesses.", true),
        (91, "These are 91 of the witnesses, and there are more.", false),
    ] {
        let report = all(QUEENS, most, json!({}));
        assert_eq!((&report["verdict"], &report["complete"]), (&json!(verdict), &json!(is_complete)));
        let listed = std::collections::BTreeSet::from_iter(
            report["witnesses"].as_array().unwrap().iter().map(Value::to_string),
        );
        assert_eq!(listed.len(), most.min(92) as usize);
    }
    assert_eq!(all("x != x", 5, json!({}))["witnesses"], json!([]));
    let beyond = all("uint8_t n; int s = 0; for (int i = 0; i < n; i++) s++; s % 50 == 7", 9, json!({}));
    assert_eq!(
        (&beyond["complete"], &beyond["witnesses"]),
        (&json!(false), &json!([{ "n": "7" }, { "n": "57" }]))
    );
}

#[test]
fn witnesses_are_those_of_the_question_in_rising_order() {
    let report = all("int8_t x; 100 / (x * x - 4)", 9, json!({ "mode": "defined" }));
    assert_eq!(report["witnesses"], json!([{ "x": "-2" }, { "x": "2" }]));
    assert_eq!(
        all("p -> q", 9, json!({ "format": "logic", "mode": "taut" }))["witnesses"],
        json!([{ "p": "1", "q": "0" }])
    );
    // What a run does not read makes no other witness.
    assert_eq!(
        all("_Bool a; a || nondet_int() == 5", 9, json!({}))["witnesses"].as_array().unwrap().len(),
        2
    );
}

#[test]
fn distinct_compares_each_pair_once_and_gives_way_to_a_definition() {
    let taut = options(json!({ "mode": "taut" }));
    for source in [
        "distinct(a, b, c) == (a != b && a != c && b != c)",
        "int v[3]; distinct(v) == distinct(v[2], v[0], v[1])",
        "int n = 0; distinct(n++, n++) && n == 2",
        "!distinct(1, 1.0) && !distinct(-1, 4294967295u)",
        "int distinct(int a, int b) { return 7; } distinct(x, y) == 7",
    ] {
        assert_eq!(check(source, &taut).answer, Some(Answer::Yes), "{source}");
    }
    assert!(check("distinct(x)", &Options::default()).error.unwrap().message.contains("two or more"));
}

#[test]
fn assumptions_keep_a_count_exact() {
    let money = "int s, e, n, d, m, o, r, y;
        assume(1 <= s && s <= 9 && 0 <= e && e <= 9 && 0 <= n && n <= 9 && 0 <= d && d <= 9);
        assume(1 <= m && m <= 9 && 0 <= o && o <= 9 && 0 <= r && r <= 9 && 0 <= y && y <= 9);
        assume(distinct(s, e, n, d, m, o, r, y));
        1000*s + 100*e + 10*n + d + 1000*m + 100*o + 10*r + e == 10000*m + 1000*o + 100*n + 10*e + y";
    let signed =
        "int a, b, c; assume(-5 <= a && a <= 5 && -5 <= b && b <= 5 && -5 <= c && c <= 5); a * b == c * c";
    let products =
        (-5..=5).flat_map(|a| (-5..=5).flat_map(move |b| (-5..=5).filter(move |c| a * b == c * c))).count();
    for (source, count, total) in
        [(money, 1, 9 * 8 * 8 * 7 * 6 * 5 * 4 * 3), (signed, products, 11 * 11 * 11)]
    {
        let report = ask(source, &Question::Count { witnesses: 0 }, &Options::default());
        assert_eq!(
            (&report["count"], &report["total"]),
            (&json!(count.to_string()), &json!(total.to_string()))
        );
    }
}
