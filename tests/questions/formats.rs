//! Every question on every format. Each source is `a && (b || c)` in its own language.

use crate::{ask, options, support};
use bitproof::{Answer, Model, Outcome, Question, Report, check, equiv, evaluate};
use serde_json::json;

struct Sample {
    format: &'static str,
    source: &'static str,
    /// `a && b`, with the same inputs.
    other: &'static str,
    inputs: [&'static str; 3],
}

const LETTERS: [&str; 3] = ["a", "b", "c"];
const SAMPLES: [Sample; 7] = [
    Sample {
        format: "c",
        source: "_Bool a, b, c; a && (b || c)",
        other: "_Bool a, b, c; a && b",
        inputs: LETTERS,
    },
    Sample {
        format: "smtlib",
        source: "(declare-const a Bool) (declare-const b Bool) (declare-const c Bool) (assert (and a (or b c)))",
        other: "(declare-const a Bool) (declare-const b Bool) (declare-const c Bool) (assert (and a b))",
        inputs: LETTERS,
    },
    Sample {
        format: "dimacs",
        source: "p cnf 3 2\n1 0\n2 3 0\n",
        other: "p cnf 3 2\n1 0\n2 0\n",
        inputs: ["1", "2", "3"],
    },
    Sample {
        format: "aiger",
        source: "aag 5 3 0 1 2\n2\n4\n6\n10\n8 5 7\n10 2 9\ni0 a\ni1 b\ni2 c\n",
        other: "aag 4 3 0 1 1\n2\n4\n6\n8\n8 2 4\ni0 a\ni1 b\ni2 c\n",
        inputs: LETTERS,
    },
    Sample {
        format: "bench",
        source: "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\no = OR(b, c)\nz = AND(a, o)\n",
        other: "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\nz = AND(a, b)\n",
        inputs: LETTERS,
    },
    Sample {
        format: "blif",
        source: ".inputs a b c\n.outputs z\n.names a b c z\n11- 1\n1-1 1\n",
        other: ".inputs a b c\n.outputs z\n.names a b z\n11 1\n",
        inputs: LETTERS,
    },
    Sample {
        format: "open-psa",
        source: "<opsa-mef><define-gate name='z'><and><event name='a'/><or><event name='b'/><event name='c'/></or></and>\
                 </define-gate><define-basic-event name='a'/><define-basic-event name='b'/><define-basic-event name='c'/></opsa-mef>",
        other: "<opsa-mef><define-gate name='z'><and><event name='a'/><event name='b'/><or><event name='b'/><event name='c'/></or>\
                </and></define-gate><define-basic-event name='a'/><define-basic-event name='b'/><define-basic-event name='c'/></opsa-mef>",
        inputs: LETTERS,
    },
];

/// A row of the truth table has the value of `a` as its highest bit.
const TRUE_ROWS: [usize; 3] = [5, 6, 7];
/// Each mode, with the rows that are its witnesses and its answer while one is left.
const MODES: [(&str, &[usize], Answer); 4] = [
    ("sat", &TRUE_ROWS, Answer::Yes),
    ("taut", &[0, 1, 2, 3, 4], Answer::No),
    ("defined", &[], Answer::No),
    ("undefined", &[0, 1, 2, 3, 4, 5, 6, 7], Answer::No),
];

impl Sample {
    fn model(&self, row: usize) -> Model {
        self.inputs
            .iter()
            .zip([4, 2, 1])
            .map(|(&name, bit)| (name.into(), (row / bit % 2).to_string()))
            .collect()
    }

    fn row(&self, model: &Model) -> usize {
        (0..8).find(|&row| self.model(row) == *model).unwrap_or_else(|| panic!("{}: {model:?}", self.format))
    }
}

fn count(source: &str) -> String {
    let report = ask(source, &Question::Count { witnesses: 0 }, &options(json!({})));
    report["count"].as_str().unwrap_or_else(|| panic!("{source}: {report}")).into()
}

fn each_mode_lists_its_witnesses_by_exclusion(sample: &Sample) {
    for (mode, rows, while_witnessed) in MODES {
        let mut seen: Vec<Model> = Vec::new();
        let last: Report = loop {
            let report =
                check(sample.source, &options(json!({ "mode": mode, "exclude": seen, "certify": true })));
            let Some(model) = report.model.clone() else { break report };
            assert!(report.answer == Some(while_witnessed) && !seen.contains(&model), "{report:?}");
            seen.push(model);
        };
        let opposite = if mode == "sat" { Answer::No } else { Answer::Yes };
        assert_eq!((last.answer, last.circuit.certified), (Some(opposite), Some(true)), "{last:?}");
        assert_eq!((json!(last.format), json!(last.mode)), (json!(sample.format), json!(mode)));
        if mode == "taut" {
            assert_eq!(last.verdict.as_deref(), Some("There is no other witness."), "{}", sample.format);
        }
        let mut found: Vec<usize> = seen.iter().map(|model| sample.row(model)).collect();
        found.sort_unstable();
        assert_eq!(found, rows, "{} {mode}", sample.format);
    }
}

fn each_row_is_evaluated(sample: &Sample) {
    let run = |model: &Model| evaluate(sample.source, &options(json!({})), model);
    for row in 0..8 {
        let outcome = if TRUE_ROWS.contains(&row) { Outcome::True } else { Outcome::False };
        assert_eq!(run(&sample.model(row)).outcome, Some(outcome), "{} {row}", sample.format);
    }
    for (name, value, complaint) in [("q", "1", "no input"), (sample.inputs[0], "2", "no value")] {
        let error = run(&[(name.into(), value.into())].into()).error;
        assert!(error.is_some_and(|error| error.message.contains(complaint)), "{}", sample.format);
    }
}

fn the_further_questions_are_answered(sample: &Sample) {
    let [a, b, _] = sample.inputs;
    let holes = vec![a.into(), b.into()];
    // What is excluded is no witness, but it is still true.
    let settings = options(json!({ "exclude": [sample.model(7)] }));
    for (question, field, expected) in [
        (Question::Count { witnesses: 0 }, "/count", json!("3")),
        (Question::Count { witnesses: 1 }, "/witnesses", json!([sample.model(5)])),
        (Question::Picture, "/table/cells", json!("fffffttt")),
        (Question::Solve, "/answer", json!("yes")),
        (Question::Synth { holes }, "/model", json!({ a: "1", b: "1" })),
        (Question::Diagram { order: sample.inputs.map(String::from).into() }, "/diagram/size", json!(3)),
    ] {
        let report = ask(sample.source, &question, &settings);
        assert_eq!(report.pointer(field), Some(&expected), "{} {question:?}: {report}", sample.format);
    }
}

fn only_c_has_a_value_and_other_widths(sample: &Sample) {
    let range = ask(sample.source, &Question::Range, &options(json!({})));
    let widths = check(sample.source, &options(json!({ "mode": "taut", "everyWidth": true })));
    let is_c = sample.format == "c";
    assert_eq!((range["max"] == "1", range["error"].is_object()), (is_c, !is_c), "{range}");
    assert_eq!((widths.answer == Some(Answer::No), widths.error.is_some()), (is_c, !is_c), "{widths:?}");
}

fn it_is_compared_with_each_format_of_its_kind(sample: &Sample) {
    for second in SAMPLES.iter().filter(|second| (second.format == "c") == (sample.format == "c")) {
        // The sides differ, and are compared, whatever the mode.
        let compare = |other| equiv(sample.source, other, &options(json!({ "mode": "taut" })));
        let (same, different) = (compare(second.source), compare(second.other));
        assert_eq!(same.answer, Some(Answer::Yes), "{} {}: {same:?}", sample.format, second.format);
        assert_eq!((different.answer, different.model), (Some(Answer::No), Some(sample.model(5))));
    }
}

fn the_command_answers_and_exports_each_mode(sample: &Sample) {
    assert!(support::bitproof(&["-t"], sample.source).stdout.starts_with("No, it is not always true."));
    for (flag, witnesses) in [("-s", "3"), ("-t", "5")] {
        for form in ["--dump-aiger", "--dump-smt2", "-dump-cnf"] {
            let export = support::bitproof(&[flag, form], sample.source);
            assert_eq!(count(&export.stdout), witnesses, "{} {flag} {form}", sample.format);
        }
    }
}

#[test]
fn every_question_works_on_every_format() {
    for sample in &SAMPLES {
        each_mode_lists_its_witnesses_by_exclusion(sample);
        each_row_is_evaluated(sample);
        the_further_questions_are_answered(sample);
        only_c_has_a_value_and_other_widths(sample);
        it_is_compared_with_each_format_of_its_kind(sample);
        the_command_answers_and_exports_each_mode(sample);
    }
}

#[test]
fn a_tautology_of_any_format_is_proved() {
    for source in [
        "(declare-const x (_ BitVec 8)) (assert (bvule (bvand x #x0f) x))",
        "(declare-const x (_ BitVec 4)) (assert (exists ((y (_ BitVec 4))) (= (bvadd y #x1) x)))",
        "p cnf 2 1\n1 -1 2 0\n",
        "INPUT(a)\nOUTPUT(a)\nOUTPUT(n)\nn = NOT(a)\n",
    ] {
        assert_eq!(check(source, &options(json!({ "mode": "taut" }))).answer, Some(Answer::Yes), "{source}");
    }
}

#[test]
fn the_miter_is_exported_as_a_script() {
    for sample in &SAMPLES {
        let paths = ["first", "second"]
            .map(|side| format!("{}/miter-{}-{side}", env!("CARGO_TARGET_TMPDIR"), sample.format));
        std::fs::write(&paths[0], sample.source).unwrap();
        std::fs::write(&paths[1], sample.other).unwrap();
        let export = support::bitproof(&["equiv", "--dump-smt2", &paths[0], &paths[1]], "");
        assert_eq!(count(&export.stdout), "1", "{}", sample.format);
    }
}
