use crate::formula::{Formula, values};
use crate::{as_json, ask, number, options};
use bitproof::{Options, Question, check};
use serde_json::{Value, json};

fn synth(source: &str, holes: &[&str], options: &Options) -> Value {
    ask(source, &Question::Synth { holes: holes.iter().map(|&hole| hole.into()).collect() }, options)
}

#[test]
fn synthesis_and_quantifiers_equal_enumeration() {
    let mut found = 0;
    for seed in 0..120 {
        let formula = Formula::seeded(seed);
        let works = |x: i64| values(formula.width).all(|y| formula.holds([x, y]));
        let expected = if values(formula.width).any(works) { "yes" } else { "no" };
        let quantified = check(&format!("int x; forall (int y) {}", formula.expr), &formula.options());
        for report in [synth(&formula.source(), &["x"], &formula.options()), as_json(&quantified)] {
            assert_eq!(report["answer"], expected, "{}", formula.source());
            if let Some(model) = report["model"].as_object() {
                assert!(model.len() == 1 && works(number(&model["x"])), "{}", formula.source());
                found += 1;
            }
        }
        let nested = check(&format!("forall (int x) exists (int y) {}", formula.expr), &formula.options());
        let holds = values(formula.width).all(|x| values(formula.width).any(|y| formula.holds([x, y])));
        assert_eq!(as_json(&nested)["answer"], if holds { "yes" } else { "no" }, "{}", formula.source());
    }
    assert!(found > 20, "{found}");
}

#[test]
fn it_finds_the_multiplier_and_shift_that_divide_by_ten() {
    let report = synth("uint16_t x; uint32_t m, s; (x * m) >> s == x / 10", &["m", "s"], &Options::default());
    let [m, s] = ["m", "s"].map(|hole| number(&report["model"][hole]) as u32);
    assert!((0..=0xffff_u32).all(|x| x.wrapping_mul(m) >> s == x / 10), "{report}");
}

#[test]
fn it_finds_the_mask_that_completes_a_parallel_popcount() {
    let source = "uint32_t x, m;
        uint32_t a = x - (x >> 1 & 0x55555555);
        uint32_t b = (a & m) + (a >> 2 & m);
        ((b + (b >> 4) & 0x0f0f0f0f) * 0x01010101 >> 24) == __builtin_popcount(x)";
    assert_eq!(number(&synth(source, &["m"], &Options::default())["model"]["m"]), 0x3333_3333);
}

#[test]
fn a_hole_cannot_win_by_making_an_assumption_false() {
    assert_eq!(synth("int x, k; assume(k > 5); x != k", &["k"], &Options::default())["answer"], "no");
    assert_eq!(
        synth("int x, k; assume(x > k); x == 2147483647", &["k"], &Options::default())["model"]["k"],
        "2147483646"
    );
}

#[test]
fn an_array_is_a_hole_and_assertions_are_a_claim() {
    let report = synth("uint8_t t[3], i; assume(i < 3); assert(t[i] == i * i);", &["t"], &Options::default());
    assert_eq!(report["model"], json!({ "t[0]": "0", "t[1]": "1", "t[2]": "4" }));
}

#[test]
fn wide_quantifiers_are_decided() {
    for (source, answer) in [
        ("forall (uint64_t x) exists (uint64_t y) x + y == 0", "yes"),
        ("forall (unsigned x) exists (unsigned y) y * 2654435761u == x", "yes"),
        ("forall (unsigned x) exists (unsigned y) y + y == x", "no"),
        ("forall (int x) exists (int y) y > x", "no"),
        ("forall (unsigned a, b) exists (unsigned c) forall (unsigned d) (d & c) == (d & a & b)", "yes"),
    ] {
        assert_eq!(
            as_json(&check(source, &options(json!({ "mode": "taut" }))))["answer"],
            answer,
            "{source}"
        );
    }
}
