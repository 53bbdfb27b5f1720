//! What an export says of itself: a warning where it is no proof, and names that other tools accept.

mod support;

use std::process::Command;
use support::{bitproof, run};
use tempfile::TempDir;

const WARNING: &str = "warning: runs that pass the bound of `--unroll`";
const GRAPH_FLAGS: [&str; 4] = ["--dump-cnf", "--dump-aiger", "--dump-aiger=binary", "--dump-dot"];

/// It divides by zero only after 100 rounds.
fn late_fault(limit: &str) -> String {
    format!("int f(uint8_t n) {{ int i = 0; while (i < n{limit}) i++; return 1 / (i - 100); }}")
}

fn write(folder: &TempDir, name: &str, content: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().into()
}

/// Whether standard error and the file have the warning.
fn warns(arguments: &[&str]) -> [bool; 2] {
    let export = bitproof(arguments, "");
    assert_eq!(export.code, 0, "{export:?}");
    [export.stderr, export.stdout].map(|text| text.contains(WARNING))
}

#[test]
fn an_export_warns_exactly_when_it_leaves_runs_out() {
    let recursion = "int f(uint8_t n) { return n ? f(n - 1) : 0; }";
    let cases = [
        (late_fault(""), "--unroll=8", true),
        (recursion.into(), "--unroll=8", true),
        (late_fault(" % 8"), "--unroll=8", false),
        (late_fault(" % 8"), "--unroll=6", true),
    ];
    for (source, bound, is_cut) in cases {
        for flag in GRAPH_FLAGS.into_iter().chain(["--dump-smt2"]) {
            assert_eq!(warns(&[flag, bound, "-e", &source]), [is_cut; 2], "{flag} {bound} {source}");
        }
    }
}

#[test]
fn the_export_of_a_comparison_warns_too() {
    let folder = TempDir::new().unwrap();
    let [cut, whole] =
        [("cut.c", ""), ("whole.c", " % 8")].map(|(name, limit)| write(&folder, name, late_fault(limit)));
    for flag in GRAPH_FLAGS {
        assert_eq!(warns(&["equiv", flag, "--unroll=8", &whole, &cut]), [true; 2], "{flag}");
        assert_eq!(warns(&["equiv", flag, "--unroll=8", &whole, &whole]), [false; 2], "{flag}");
    }
}

#[test]
fn a_file_with_a_warning_can_still_be_read() {
    for flag in ["--dump-cnf", "--dump-aiger", "--dump-smt2"] {
        let file = bitproof(&[flag, "--unroll=8", "-e", &late_fault("")], "").stdout;
        assert_eq!(bitproof(&["--json"], file).json()["answer"], "no", "{flag}");
    }
}

#[test]
fn abc_reads_an_export_whose_names_would_clash() {
    let symbols = ["|a[0]|", "|a[0]#2|", "$goal", "|b\nc|", "|b c|", "||"];
    let declarations: String = symbols.iter().map(|name| format!("(declare-const {name} Bool)")).collect();
    let script = format!(
        "(declare-const a (_ BitVec 2)){declarations}(assert (and (= a #b10) {}))(check-sat)",
        symbols.join(" ")
    );
    let clash = "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\ni0 $goal\n";
    let folder = TempDir::new().unwrap();
    let abc = if Command::new("berkeley-abc").args(["-q", "quit"]).output().is_ok() {
        "berkeley-abc"
    } else {
        "abc"
    };
    for source in [&script, clash, &format!("{}; 1", late_fault(""))] {
        let bytes = Command::new(env!("CARGO_BIN_EXE_bitproof"))
            .args(["--dump-aiger=binary", "-e", source])
            .output()
            .unwrap()
            .stdout;
        let script = format!("read {}; dsat", write(&folder, "names.aig", bytes));
        let said = run(Command::new(abc).args(["-q", &script]), "").stdout;
        assert!(said.contains("SATISFIABLE") && !said.contains("UNSAT"), "{source}: {said}");
    }
}
