//! The questions beyond yes and no: seeded formulas against enumeration, and well-known examples.

#[path = "../support/mod.rs"]
mod support;

mod count;
mod cuts;
mod every_width;
mod formats;
mod formula;
mod frames;
mod hierarchy;
mod logic;
mod mending;
mod pictures;
mod puzzles;
mod range;
mod solve;
mod synth;
mod theories;
mod why;

use bitproof::{Options, Question, Report};
use serde_json::{Value, json};

fn options(settings: Value) -> Options {
    serde_json::from_value(settings).unwrap()
}

fn ask(source: &str, question: &Question, options: &Options) -> Value {
    as_json(&bitproof::ask(source, question, options))
}

fn as_json(report: &Report) -> Value {
    json!(report)
}

fn number(value: &Value) -> i64 {
    value.as_str().unwrap_or_else(|| panic!("{value} is no decimal string")).parse().unwrap()
}

#[test]
fn every_question_says_unknown_when_the_time_is_up() {
    let questions = [
        Question::Count { witnesses: 1 },
        Question::Picture,
        Question::All { most: 1 },
        Question::When,
        Question::Fix,
        Question::Cuts { order: 2, most: 1 },
        Question::Range,
        Question::Solve,
        Question::Synth { holes: vec!["x".into()] },
        Question::Diagram { order: Vec::new() },
    ];
    for question in questions {
        let report = ask("x * y == 12345", &question, &options(json!({ "timeout": 1e-9 })));
        assert_eq!(
            (&report["answer"], &report["reason"]),
            (&json!("unknown"), &json!("timeout")),
            "{question:?}"
        );
    }
}

#[test]
fn a_run_that_outlasts_the_bound_keeps_a_question_open() {
    let source = "unsigned x; unsigned n = 0; while (x--) n++; n";
    for question in [Question::Count { witnesses: 0 }, Question::Range, Question::Solve] {
        let report = ask(source, &question, &options(json!({ "unroll": 3 })));
        assert_eq!(report["answer"], "unknown");
        assert!(report["reason"].as_str().unwrap().contains("unroll"), "{report}");
    }
}

#[test]
fn the_command_gives_the_exit_codes_of_the_other_questions() {
    let code = |arguments: &[&str], source: &str| support::bitproof(arguments, source).code;
    assert_eq!(code(&["count"], "x > 0"), 0);
    assert_eq!(code(&["range"], "x / 0"), 1);
    assert_eq!(code(&["solve"], "(x & 1) == 2"), 1);
    assert_eq!(code(&["synth", "--holes", "k"], "(x & k) == x"), 0);
    assert_eq!(code(&["synth", "--holes", "q"], "(x & k) == x"), 2);
    assert_eq!(code(&["-t", "--every-width"], "x / 1 == x"), 3);
}
