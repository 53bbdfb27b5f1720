//! `--sarif`, as a code host reads it.

use crate::support::{bitproof, run};
use serde_json::{Value, json};
use std::process::Command;

/// The exit code and the log's one run, for files in a folder of their own.
fn log(flags: &[&str], files: &[(&str, &str)]) -> (i32, Value) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitproof"));
    command.current_dir(&folder).arg("--sarif").args(flags);
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
        command.arg(name);
    }
    let run = run(&mut command, "");
    assert_eq!(run.json()["version"], "2.1.0");
    (run.code, run.json()["runs"][0].take())
}

fn rules(run: &Value) -> Vec<&str> {
    run["results"].as_array().unwrap().iter().map(|result| result["ruleId"].as_str().unwrap()).collect()
}

#[test]
fn a_fault_has_its_place_its_input_and_its_calls() {
    let source = "int g(int n) { /* é */ return 1 /\n n; }\nint f(int x) { return g(x); }";
    let (code, run) = log(&[], &[("./a b#.c", source)]);
    let result = &run["results"][0];
    assert_eq!((code, rules(&run)), (1, vec!["division-by-zero"]));
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": { "uri": "a%20b%23.c" },
            "region": { "startLine": 1, "startColumn": 31, "endLine": 2, "endColumn": 3 },
        })
    );
    assert_eq!(result["message"]["text"], "1 / 0 divides by zero (C17 6.5.5p5). Input: x = 0");
    assert_eq!(result["relatedLocations"][0]["message"]["text"], "in g(n = 0)");
    assert_eq!(result["properties"]["model"], json!({ "x": "0" }));
}

#[test]
fn only_a_proof_leaves_the_log_empty() {
    let safe = ("safe.c", "int f(int x) { return x / 2; }");
    let (code, run) = log(&[], &[safe]);
    assert_eq!((code, rules(&run), &run["invocations"][0]["executionSuccessful"]), (0, vec![], &json!(true)));

    let open = ("open.c", "void f(unsigned n) {\n while (n) n = n * n + 3; }");
    let (code, run) = log(
        &["--unroll=2", "--engine=sat"],
        &[safe, open, ("never.c", "x & 1 == 2"), ("bad.c", "int f(\n@")],
    );
    assert_eq!((code, rules(&run)), (2, vec!["unknown", "claim", "warning"]));
    assert_eq!(run["results"][0]["locations"][0]["physicalLocation"]["region"]["startLine"], 2);
    let invocation = &run["invocations"][0];
    let place = &invocation["toolExecutionNotifications"][0]["locations"][0]["physicalLocation"];
    assert_eq!(invocation["executionSuccessful"], false);
    assert_eq!(
        (&place["artifactLocation"]["uri"], &place["region"]["startLine"]),
        (&json!("bad.c"), &json!(2))
    );
}

#[test]
fn all_faults_are_listed_once_each() {
    let (_, run) =
        log(&["--all-faults"], &[("a.c", "unsigned f(unsigned x, unsigned y) { return x / y << x; }")]);
    let mut found = rules(&run);
    found.sort();
    assert_eq!(found, ["division-by-zero", "shift-count"]);
}

#[test]
fn text_of_the_source_is_no_link_and_no_placeholder() {
    let run = bitproof(&["--sarif"], "#warning [a](b) {0}\n1");
    assert_eq!(run.json()["runs"][0]["results"][0]["message"]["text"], "#warning [a] (b) {{0}}");
}

#[test]
fn it_is_refused_beside_another_kind_of_output() {
    for arguments in [&["--sarif", "--json"][..], &["--sarif", "--dump-cnf"], &["--sarif", "count"]] {
        let run = bitproof(arguments, "x");
        assert!(run.code == 2 && (run.stdout.clone() + &run.stderr).contains("--sarif"), "{run:?}");
    }
}
