//! C32SAT's own test files: their answers, and the size of their graphs.

use std::collections::HashMap;

use crate::support::{Run, bitproof, corpus, expected};

type Row = HashMap<String, String>;

/// Runs each file that `wanted` picks, with its row's mode, width and overflow.
fn run_each(flags: &[&str], wanted: fn(&Row) -> bool) -> Vec<(Row, Run)> {
    let folder = corpus("c32sat");
    let run = |row: Row| {
        let own = ["mode", "width", "overflow"].map(|key| format!("--{key}={}", row[key]));
        let rest = ["--timeout=120".into(), folder.join(&row["file"]).display().to_string()];
        let arguments: Vec<String> =
            flags.iter().map(|flag| flag.to_string()).chain(own).chain(rest).collect();
        let run = bitproof(&arguments, "");
        (row, run)
    };
    expected(&folder).into_iter().filter(wanted).map(run).collect()
}

#[test]
fn the_stand_in_gives_every_file_its_exit_code() {
    for (row, run) in run_each(&["--c32sat"], |_| true) {
        let yes = 2 + 2 * ["sat", "taut", "defined", "undefined"]
            .iter()
            .position(|mode| *mode == row["mode"])
            .unwrap() as i32;
        let code = match &row["answer"][..] {
            "yes" => yes,
            "no" => yes + 1,
            _ => 12,
        };
        assert_eq!(run.code, code, "{}: {run:?}", row["file"]);
    }
}

#[test]
fn the_thesis_rules_give_every_valid_file_its_answer() {
    for (row, run) in run_each(&["--rules=c32sat", "--json"], |row| row["answer"] != "error") {
        assert_eq!(run.json()["answer"], *row["answer"], "{}: {run:?}", row["file"]);
    }
}

#[test]
fn the_graphs_are_in_total_at_most_two_thirds_of_c32sats() {
    let (mut ours, mut theirs) = (0, 0);
    for (row, run) in run_each(&["--c32sat", "-dump-aig"], |row| row["ands_optimised"] != "-") {
        let header = run.stdout.lines().next().unwrap_or_else(|| panic!("{}: {run:?}", row["file"]));
        ours += header.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
        theirs += row["ands_optimised"].parse::<usize>().unwrap();
    }
    println!("{ours} gates against C32SAT's {theirs}");
    assert!(3 * ours <= 2 * theirs, "{ours} gates against C32SAT's {theirs}");
}
