//! The reasons for a proof.

use crate::{options, support};
use bitproof::{Answer, Question, Why};
use serde_json::{Value, json};

fn why(source: &str, settings: Value) -> Why {
    let report = bitproof::ask(source, &Question::Why, &options(settings));
    report.question.why.clone().unwrap_or_else(|| panic!("{source}: {report:?}"))
}

fn needed(why: &Why) -> Vec<(&str, Answer)> {
    why.premises.iter().map(|premise| (premise.place.text.as_str(), premise.needed)).collect()
}

#[test]
fn a_witness_needs_no_reason() {
    let report = bitproof::ask("x + 1 > x", &Question::Why, &options(json!({ "mode": "taut" })));
    assert!(report.model.is_some() && report.question.why.is_none());
}

#[test]
fn a_proof_by_rewriting_has_its_steps_and_laws() {
    let source = "unsigned x, y; (x ^ y) + 2 * (x & y) == x + y";
    let rewriting = why(source, json!({ "mode": "taut" })).rewriting.unwrap();
    assert_eq!((&*rewriting.goal, &*rewriting.result), ("(x ^ y) + (x & y) * 2 != x + y", "0"));
    assert_eq!(rewriting.steps[0].law, "Multiplied out, both are `x + y`, modulo 2^32.");
}

/// The notation is C, so the checker can confirm what is printed.
#[test]
fn each_printed_step_is_an_identity() {
    let (declarations, mut checked) = ("unsigned x, y; int s, t; ", 0);
    for claim in [
        "(x | y) - (x & y) == (x ^ y)",
        "(x + y) * (x + y) == x * x + 2 * x * y + y * y",
        "~x + 1 == -x",
        "x / 8 == x >> 3",
        "x % 16 == (x & 15)",
        "(x << 3) << 2 == x * 32",
        "(x & (x | y)) == x",
        "s - (t - s) == 2 * s - t",
        "(s < t ? s : t) == (!(s < t) ? t : s)",
        "(uint8_t)(x * y) == (uint8_t)((uint8_t)x * (uint8_t)y)",
        "((unsigned)s >> 4 & 0xf0000000) == 0",
    ] {
        let settings = json!({ "mode": "taut", "overflow": "wrap" });
        let steps = why(&format!("{declarations}{claim}"), settings.clone()).rewriting.map(|own| own.steps);
        for step in steps.into_iter().flatten() {
            let identity = format!("{declarations}({}) == ({})", step.before, step.after);
            assert_eq!(
                bitproof::check(&identity, &options(settings.clone())).answer,
                Some(Answer::Yes),
                "{identity}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 10, "{checked}");
}

#[test]
fn another_proof_says_what_was_done() {
    let claim = "uint8_t x; x * x % 4 != 2";
    for (engine, words) in [("sat", "empty clause"), ("bdd", "decision diagram"), ("exhaust", "Every value")]
    {
        let why = why(claim, json!({ "mode": "taut", "engine": engine }));
        assert!(why.method.contains(words) && why.rewriting.is_none(), "{why:?}");
    }
}

#[test]
fn only_the_premises_that_a_proof_needs_are_called_needed() {
    let (yes, no) = (Answer::Yes, Answer::No);
    let assumed =
        why("int x, y; assume(x > 0); assume(y > 0 && x < 9); x + 1 > 1", json!({ "mode": "taut" }));
    assert_eq!(needed(&assumed), [("x > 0", yes), ("y > 0", no), ("x < 9", yes)]);
    let twice = why("x > 3 && x > 5 => x > 1", json!({ "mode": "taut" }));
    assert_eq!(needed(&twice), [("x > 3", no), ("x > 5", yes)]);
    let bound = "unsigned n, i = 0; assume(n < 4); while (i < n) i++; i < 5";
    assert_ne!(why(bound, json!({ "mode": "taut" })).premises[0].needed, no);
    let argument = why("(p -> q) & r & p -> q", json!({ "mode": "taut", "format": "logic" }));
    assert_eq!(needed(&argument), [("p -> q", yes), ("r", no), ("p", yes)]);
}

#[test]
fn the_command_prints_the_reason() {
    let said = support::bitproof(&["why", "-t"], "unsigned x, y; x + y - y == x").stdout;
    assert!(said.contains("x + y - y  →  x\n"), "{said}");
}
