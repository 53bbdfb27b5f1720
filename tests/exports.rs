//! What an export says of itself: a warning where it is no proof, names that other tools accept, and how to replay it.

mod support;

use std::process::Command;
use support::{Case, bitproof, run};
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

fn dumped(case: &Case) -> String {
    let dump = bitproof(&[case.flags(), vec!["--dump-c".into()]].concat(), &case.source);
    assert_eq!(dump.code, 0, "{}: {dump:?}", case.name);
    dump.stdout
}

/// Follows the program's own instructions with this compiler for `cc`. Gives whether it ends well, and what it says.
fn replay(program: &str, compiler: &str) -> (bool, String) {
    let folder = TempDir::new().unwrap();
    let (file, command) =
        (write(&folder, "replay.c", program), program.split("To replay it: ").nth(1).unwrap());
    let mut words = command.split(" && ").next().unwrap().split(' ').map(|word| match word {
        "cc" => compiler,
        "FILE" => &file,
        _ => word,
    });
    let built = run(Command::new(words.next().unwrap()).args(words).current_dir(&folder), "");
    assert_eq!(built.code, 0, "{program}{}", built.stderr);
    let ran = Command::new(folder.path().join("a.out")).env("ASAN_OPTIONS", "symbolize=0").output().unwrap();
    (ran.status.success(), String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).into())
}

/// A case's last line, `//= words`, gives words that the replay must print.
#[test]
fn the_sanitizers_name_the_fault_of_each_replay() {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/exports/replays.txt");
    let mut wrong = Vec::new();
    for case in support::read_cases(&path) {
        let (program, words) = (dumped(&case), case.source.rsplit_once("//= ").unwrap().1.trim_end());
        for compiler in ["gcc", "clang"] {
            let (ends_well, said) = replay(&program, compiler);
            if !said.contains(words) || ends_well != (case.mode == "sat") {
                wrong.push(format!("{} with {compiler}: {said:.400}", case.name));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_counterexample_about_memory_replays_or_says_that_it_cannot() {
    let mut unseen = Vec::new();
    for case in support::cases("memory").into_iter().filter(|case| case.answer == "no") {
        let program = dumped(&case);
        let (ends_well, said) = replay(&program, "gcc");
        if program.contains("do not see this kind of fault") {
            unseen.push(case.name);
        } else if case.mode == "taut" {
            assert_eq!(said, "value = 0\n", "{}", case.name);
        } else {
            let is_reported =
                ["runtime error", "Sanitizer", "out of bounds"].iter().any(|words| said.contains(words));
            assert!(!ends_well && is_reported, "{}: {said}", case.name);
        }
    }
    assert_eq!(unseen, ["sometimes-evaluated-write-is-unsequenced", "two-pointers-one-unsequenced-object"]);
}

#[test]
fn a_replay_that_needs_the_targets_pointers_says_so() {
    let source = "int main(void) { int x = 0, *a[1] = {&x}; return 1 / *a[0]; }";
    let narrow = bitproof(&["--dump-c", "--long=32"], source).stdout;
    assert!(narrow.contains(" -m32 ") && narrow.contains("sizeof(char *) == 4"), "{narrow}");
    let refused = bitproof(&["--dump-c", "--width=16"], source);
    assert!(refused.code == 2 && refused.stderr.contains("needs pointers of 16 bits"), "{refused:?}");
}
