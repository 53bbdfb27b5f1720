//! `bitproof grade`.

mod support;

use std::process::Command;

use support::{Run, bitproof, run};

const EXERCISE: &str = "docs/examples/xor/exercise.c";
const CORRECT: &str = "docs/examples/xor/a.c";
const WRONG: &str = "docs/examples/xor/b.c";

fn results(run: &Run) -> Vec<&str> {
    run.stdout.lines().skip(1).map(|line| line.split(',').nth(1).unwrap()).collect()
}

#[test]
fn every_answer_gets_a_line_even_after_a_missing_file() {
    let run = bitproof(&["grade", EXERCISE, "missing.c", WRONG, CORRECT], "");
    assert_eq!((run.code, results(&run)), (1, vec!["refused", "wrong", "correct"]));
    assert!(run.stdout.contains("but should be 0.\",\"x = "), "{run:?}");
    assert_eq!(bitproof(&["grade", EXERCISE, CORRECT], "").code, 0);
}

#[test]
fn json_has_the_result_and_the_report() {
    let json = bitproof(&["grade", "--json", EXERCISE, WRONG], "").json();
    assert_eq!((&json["file"], &json["result"]), (&WRONG.into(), &"wrong".into()));
    assert_eq!((&json["correct"], &json["operators"]), (&false.into(), &4.into()));
    assert!(json["model"]["y"].is_string());
}

#[test]
fn an_answer_that_runs_out_of_time_is_not_correct() {
    let run = bitproof(&["grade", "--timeout", "0", EXERCISE, CORRECT], "");
    assert_eq!((run.code, results(&run)), (1, vec!["unknown"]));
}

#[test]
fn a_faulty_exercise_is_an_error_and_gives_no_marks() {
    for claim in [
        "#pragma bitproof width many\nint f(int);",
        "int bit_xor(int, int); int x = ;",
        "1",
        "int bit_xor(int, int); int x; bit_xor(x) == x",
        "int bit_xor(int, int); int x; assume(0); bit_xor(x, x) == 1",
        "int bit_xor(int, int); bool claim(int x) { return bit_xor(x, x) == 1; }",
        "int bit_xor(int, int); int x; assume(bit_xor(x, x)); bit_xor(x, x) == 1",
    ] {
        let run = bitproof(&["grade", "-", "missing.c", CORRECT], claim);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{claim}");
    }
}

#[test]
fn an_exercise_keeps_its_options_as_a_link() {
    let claim = "int f(int x); int x; f(x) == -x";
    let arguments = ["grade", "--link=https://example.org/bp", "--overflow=wrap", "-"];
    let link = bitproof(&arguments, claim).stdout;
    assert!(link.starts_with("https://example.org/bp/embed.html#v1."), "{link}");
    assert_eq!(results(&bitproof(&["grade", link.trim(), "-e", "~x + 1"], "")), ["correct"]);
    // Without that option, `-x` can overflow.
    assert_eq!(bitproof(&["grade", "-", "-e", "~x + 1"], claim).code, 2);
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(CORRECT, folder.path().join("=1+1,\"a\".c")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitproof"));
    command.current_dir(&folder).arg("grade").arg(std::path::absolute(EXERCISE).unwrap()).arg("=1+1,\"a\".c");
    assert!(run(&mut command, "").stdout.contains("\n\"'=1+1,\"\"a\"\".c\",correct,"));
}

const HOMEWORK: &str = "docs/examples/bits/homework.c";
const ALL_RIGHT: &str = "docs/examples/bits/a.c";
const PARTLY_RIGHT: &str = "docs/examples/bits/b.c";

#[test]
fn a_homework_gives_points_and_each_tasks_result() {
    let json = bitproof(&["grade", "--json", HOMEWORK, PARTLY_RIGHT], "").json();
    assert_eq!(
        (&json["points"], &json["max_points"], &json["result"]),
        (&2.into(), &3.into(), &"wrong".into())
    );
    let told =
        |at: usize| ["name", "result", "points"].map(|field| json["tasks"][at][field].to_string()).join(" ");
    assert_eq!([told(0), told(1)], [r#""bit_or" "refused" 0"#, r#""negate" "correct" 2"#]);
    assert_eq!(bitproof(&["grade", HOMEWORK, ALL_RIGHT], "").code, 0);
}

#[test]
fn a_class_is_marked_in_the_order_of_its_files() {
    let files = [ALL_RIGHT, PARTLY_RIGHT, "missing.c"].repeat(20);
    let run = bitproof(&[&["grade", HOMEWORK][..], &files].concat(), "");
    let rows = run.stdout.lines().map(|line| Vec::from_iter(line.split(',').take(5).skip(1)).join(" "));
    let expected = ["correct 3 1 2", "wrong 2 0 2", "refused 0 0 0"].repeat(20);
    assert_eq!(Vec::from_iter(rows), [&["result points bit_or negate"][..], &expected].concat());
    assert_eq!((run.code, run.stderr.as_str()), (1, ""));
}

#[test]
fn gradescope_gets_a_test_for_each_task() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results.json");
    let results = |files: &[&str]| {
        bitproof(&[&["grade", "--gradescope", path.to_str().unwrap()], files].concat(), "");
        std::fs::read_to_string(&path).unwrap().parse::<serde_json::Value>().unwrap()
    };
    let json = results(&[HOMEWORK, PARTLY_RIGHT]);
    let failed = serde_json::json!({
        "name": "bit_or", "score": 0, "max_score": 1, "status": "failed", "output_format": "text",
        "output": "line 1: this exercise does not allow `|` (it allows only `~ &`)",
    });
    assert_eq!(
        (&json["score"], &json["tests"][0], &json["tests"][1]["score"]),
        (&2.into(), &failed, &2.into())
    );
    assert_eq!(results(&[HOMEWORK, "missing.c"])["score"], 0);
    assert_eq!(results(&[EXERCISE, CORRECT])["tests"][0]["score"], 1);
    assert_eq!(
        bitproof(&["grade", "--gradescope", path.to_str().unwrap(), HOMEWORK, CORRECT, WRONG], "").code,
        2
    );
}

#[test]
fn a_limit_that_replaces_another_is_warned_of() {
    let claim =
        "#pragma bitproof max-operators 0\n#pragma bitproof max-operators 1\nint f(int x); int x; f(x) == ~x";
    let run = bitproof(&["grade", "-", "-e", "~x"], claim);
    assert!(run.code == 0 && run.stderr.contains("this replaces `max-operators 0`"), "{run:?}");
}

#[test]
fn an_exercise_in_logic_is_told_by_its_extension_and_stays_one_as_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("claim.logic").display().to_string();
    std::fs::write(&path, "#pragma bitproof form dnf\np -> q").unwrap();
    let link = bitproof(&["grade", "--link", &path], "").stdout;
    for exercise in [&path, link.trim()] {
        assert_eq!(results(&bitproof(&["grade", exercise, "-e", "not p or q"], "")), ["correct"]);
    }
}
