//! Scripts from three solvers' regression tests.

use crate::support;

/// A file that takes Bitwuzla less than this is quick, and gets the longer timeout.
const QUICK_SECONDS: f64 = 0.1;

#[test]
fn no_script_is_refused_or_wrongly_answered_and_the_quick_ones_are_solved() {
    let folder = support::corpus("smtlib");
    let mut wrong = Vec::new();
    for row in support::expected(&folder) {
        let is_quick = row["bitwuzla_seconds"].parse().is_ok_and(|seconds: f64| seconds < QUICK_SECONDS);
        let path = folder.join(&row["file"]);
        let run =
            support::bitproof(&["--timeout", if is_quick { "60" } else { "1" }, path.to_str().unwrap()], "");
        let expected = if row["answer"] == "yes" { "sat" } else { "unsat" };
        let first = run.stdout.lines().find(|&line| line != "unsupported" && line != "success");
        if first != Some(expected) && (is_quick || first != Some("unknown")) {
            wrong.push(format!("{}: {first:?}, not {expected}", row["file"]));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
