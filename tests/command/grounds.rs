//! The report says what an answer rests on.

use crate::support::bitproof;

#[test]
fn with_certify_nothing_unchecked_is_an_ordinary_answer() {
    let claim = "unsigned x; forall (unsigned y) (x & y) <= x";
    let folder = tempfile::tempdir().unwrap();
    let proof = format!("--proof={}", folder.path().join("proof").display());
    for arguments in [
        &["-t", "-e", claim][..],
        &["-s", "-e", claim],
        &["-s", "-e", "unsigned x; forall (unsigned y) y < x"],
        &[
            "-e",
            "int f(int x) { return x; } void g(unsigned x) { assert(forall (unsigned y) (x & y) <= x); }",
        ],
        &["--every-width", "-e", "(x & y) == (y & x)"],
        &["synth", "--holes=m", "-e", "uint8_t x, m; (x & m) == x % 8"],
    ] {
        assert!(bitproof(arguments, "").code < 2, "{arguments:?}");
        for flag in ["--certify", &proof] {
            let run = bitproof(&[arguments, &[flag]].concat(), "");
            assert!(run.code == 3 && run.stdout.starts_with("Unknown: no proof can be checked"), "{run:?}");
        }
        assert_eq!(bitproof(&[arguments, &["--certify", "--json"]].concat(), "").json()["certified"], false);
    }
}

#[test]
fn the_proof_of_one_width_is_not_written_for_every_width() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let run = bitproof(&["--every-width", "--proof", proof.to_str().unwrap()], "(x & y) == (y & x)");
    assert_eq!((run.code, proof.exists()), (3, false));
}

#[test]
fn no_proof_is_written_for_a_comparison_that_is_left_open() {
    let folder = tempfile::tempdir().unwrap();
    let [side, proof] = ["side.c", "proof"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&side, "int f(unsigned n) { while (n) n--; return 0; }").unwrap();
    let run = bitproof(&["equiv", "--unroll=2", "--proof", &proof, &side, &side], "");
    assert_eq!((run.code, std::fs::exists(proof).unwrap()), (3, false), "{run:?}");
}

#[test]
fn with_certify_a_counterexample_or_a_count_stands_with_a_warning() {
    for (arguments, code) in
        [(["-t", "-e", "unsigned x; forall (unsigned y) y <= x"], 1), (["count", "-e", "x < 5"], 0)]
    {
        let run = bitproof(&[&arguments[..], &["--certify"]].concat(), "");
        assert!(run.code == code && run.stderr.contains("not certified"), "{run:?}");
    }
}

#[test]
fn the_methods_that_closed_a_loop_are_named() {
    let source = "int count(uint8_t x) { int n = 0; while (x) { x &= x - 1; n++; } return n; }";
    let report = bitproof(&["--json", "-e", source], "").json();
    let engines: Vec<&str> =
        report["engines"].as_array().unwrap().iter().filter_map(|name| name.as_str()).collect();
    assert!(engines.len() > 1 && report["engine"] == engines[0], "{report}");
    assert!(bitproof(&["--stats", "-e", source], "").stdout.contains(&engines.join(", ")));
    assert!(bitproof(&["--json", "-e", "x != x"], "").json().get("engines").is_none());
}
