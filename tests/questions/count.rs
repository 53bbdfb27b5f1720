use crate::formula::{Formula, inputs_of, pairs};
use crate::{ask, number, options};
use bitproof::{Engine, Options, Question};
use serde_json::{Value, json};

fn count(source: &str) -> Value {
    ask(source, &Question::Count { witnesses: 0 }, &Options::default())
}

fn counts(report: &Value) -> [&str; 4] {
    ["count", "false", "undefined", "total"]
        .map(|key| report[key].as_str().unwrap_or_else(|| panic!("{report}")))
}

#[test]
fn counts_and_first_witnesses_equal_enumeration() {
    for seed in 0..150 {
        let formula = Formula::seeded(seed);
        let mut options = formula.options();
        options.engine = [Engine::Auto, Engine::Bdd][seed as usize % 2];
        let report = ask(&formula.source(), &Question::Count { witnesses: 5 }, &options);
        let with = |outcome| {
            pairs(formula.width)
                .filter(|&inputs| formula.value(inputs).map(|value| value != 0) == outcome)
                .count()
        };
        let expected = [with(Some(true)), with(Some(false)), with(None), 1 << (2 * formula.width)];
        assert_eq!(counts(&report), expected.map(|count| count.to_string()), "{}", formula.source());
        let listed: Vec<_> = report["witnesses"].as_array().unwrap().iter().map(inputs_of).collect();
        let first: Vec<_> = pairs(formula.width).filter(|&inputs| formula.holds(inputs)).take(5).collect();
        assert_eq!(listed, first, "{}", formula.source());
    }
}

#[test]
fn sums_and_orders_are_counted_at_32_bits() {
    assert_eq!(
        counts(&count("x + y == x + y")),
        ["13835058055282163712", "0", "4611686018427387904", "18446744073709551616"]
    );
    let values = 1u128 << 32;
    assert_eq!(counts(&count("x < y && y < z"))[0], (values * (values - 1) * (values - 2) / 6).to_string());
}

#[test]
fn a_truth_variable_counts_with_its_whole_type_and_assumptions_shrink_the_total() {
    assert_eq!(counts(&count("uint8_t a, b; assume(b < 10); a && 100 / b")), ["2295", "10", "255", "2560"]);
}

#[test]
fn a_needle_is_counted_exactly_and_called_out_of_reach_of_tests() {
    let report = count("uint64_t x; (x ^ x >> 31) * 0x9e3779b97f4a7c15u == 12345");
    assert_eq!(counts(&report)[0], "1");
    assert!(report["explanation"].as_str().unwrap().contains("testing would never find"));
}

#[test]
fn quantifiers_scripts_and_clauses_are_counted() {
    assert_eq!(counts(&count("unsigned x; exists (unsigned y) y + y == x"))[0], "2147483648");
    assert_eq!(counts(&count("(declare-const x (_ BitVec 70)) (assert (bvult x (_ bv9 70)))"))[0], "9");
    assert_eq!(counts(&count("p cnf 3 1\n1 -2 0\n")), ["6", "2", "0", "8"]);
}

#[test]
fn an_estimate_is_marked_and_its_interval_holds_the_exact_count() {
    let (source, question) = ("uint8_t x, y; (x * y & 28) < 9", Question::Count { witnesses: 0 });
    let exact = number(&ask(source, &question, &options(json!({ "engine": "exhaust" })))["count"]);
    let report = ask(source, &question, &options(json!({ "engine": "simulate" })));
    let [low, high] = ["low", "high"].map(|end| number(&report["estimate"]["count"][end]));
    assert!(low <= exact && exact <= high && high - low < exact / 50, "{exact} {report}");
    assert!(report.get("count").is_none() && report["verdict"].as_str().unwrap().contains("estimate"));
}
