//! The command on clauses and circuits: exports against ABC and CaDiCaL, proofs, other solvers, many files.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use support::{Run, abc, bitproof, run};
use tempfile::TempDir;

const XOR: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = XOR(a, b)\n";
const XOR_BY_COVER: &str = ".model m\n.inputs b a\n.outputs z\n.names a b z\n01 1\n10 1\n.end\n";
const OR: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = OR(a, b)\n";
const CONTRADICTION: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

/// Flags, a source, and whether it has a witness.
const QUESTIONS: [(&[&str], &str, bool); 10] = [
    (&["--width=8"], "x * y == 91 && x > 1 && y > 1", true),
    (&["--width=8"], "x * x == 2", false),
    (&["-t", "--width=6", "--overflow=wrap"], "x * (y + 1) == x * y + x", false),
    (&["-ad"], "y != 0 ? x / y : x", true),
    (&[], "1", true),
    (&[], "0", false),
    (&[], "(declare-const |a b| (_ BitVec 5))(assert (= (bvmul |a b| |a b|) #b01001))(check-sat)", true),
    (&[], "(declare-const x (_ BitVec 5))(assert (= (bvmul x x) #b00101))(check-sat)", false),
    (&[], XOR, true),
    (&[], CONTRADICTION, false),
];

fn write(folder: &TempDir, name: &str, content: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().into()
}

/// Saves what the command prints, which need not be text.
fn export(folder: &TempDir, name: &str, arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_bitproof")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{arguments:?}: {output:?}");
    write(folder, name, output.stdout)
}

fn cadical(path: impl AsRef<Path>) -> i32 {
    run(Command::new("cadical").arg("-q").arg(path.as_ref()), "").code
}

#[test]
fn other_tools_give_the_exports_our_answers() {
    let folder = TempDir::new().unwrap();
    for (flags, source, has_witness) in QUESTIONS {
        let source = write(&folder, "question", source);
        let exported = |name, flag| export(&folder, name, &[flags, &[flag, &source]].concat());
        let report = bitproof(&[flags, &["--json", &source]].concat(), "").json();
        assert_eq!(report["model"].is_object(), has_witness, "{report}");
        assert_eq!(cadical(exported("out.cnf", "-dump-cnf")), if has_witness { 10 } else { 20 }, "{report}");
        let said = abc(&format!("read {}; dsat", exported("out.aig", "--dump-aiger=binary")));
        assert!(
            said.contains("SATISFIABLE") && said.contains("UNSATISFIABLE") != has_witness,
            "{report}: {said}"
        );
        assert_eq!(
            bitproof(&[exported("out.aag", "--dump-aiger")], "").code,
            i32::from(!has_witness),
            "{report}"
        );
    }
}

#[test]
fn what_abc_makes_of_a_circuit_is_equivalent_in_each_format() {
    let folder = TempDir::new().unwrap();
    let original =
        export(&folder, "a.aig", &["--dump-aiger=binary", "--width=12", "-e", "x * y < x / (y | 1)"]);
    let other =
        export(&folder, "b.aig", &["--dump-aiger=binary", "--width=12", "-e", "x * y <= x / (y | 1)"]);
    for (name, steps) in [
        ("c.aig", "dc2; write_aiger -s"),
        ("c.blif", "dc2; if -K 5; write_blif"),
        ("c.bench", "dc2; write_bench -l"),
        ("d.bench", "dc2; if -K 4; write_bench"),
    ] {
        let path = write(&folder, name, "");
        abc(&format!("read {original}; {steps} {path}"));
        let report = bitproof(&["equiv", "--json", "--certify", &original, &path], "").json();
        assert!(report["answer"] == "yes" && report["certified"] == true, "{name}: {report}");
        assert_eq!(bitproof(&["equiv", &other, &path], "").code, 1, "{name}");
    }
}

#[test]
fn equiv_shows_a_difference_and_exports_its_miter() {
    let folder = TempDir::new().unwrap();
    let [xor, cover, or] = [("a.bench", XOR), ("b.blif", XOR_BY_COVER), ("c.bench", OR)]
        .map(|(name, text)| write(&folder, name, text));
    let same = bitproof(&["equiv", &xor, &cover], "");
    assert!(same.code == 0 && same.stdout.contains("matched by name"), "{same:?}");
    let different = bitproof(&["equiv", &xor, &or], "");
    assert!(
        different.code == 1 && different.stdout.contains("  a = 1\n  b = 1\nOutputs:\n  z: 0 against 1\n"),
        "{different:?}"
    );
    assert_eq!(cadical(export(&folder, "same.cnf", &["equiv", "--dump-cnf", &xor, &cover])), 20);
    assert_eq!(cadical(export(&folder, "different.cnf", &["equiv", "--dump-cnf", &xor, &or])), 10);

    let broken = bitproof(&["equiv", &xor, &write(&folder, "broken.bench", "INPUT(a)\nnonsense here\n")], "");
    assert!(broken.code == 2 && broken.stderr.contains("broken.bench:2:1"), "{broken:?}");
}

#[test]
fn dimacs_is_answered_as_in_the_competition() {
    let answer = |flags: &[&str], text: &str| {
        let Run { code, stdout, .. } = bitproof(flags, text);
        (code, stdout)
    };
    assert_eq!(answer(&[], "p cnf 2 2\n1 0\n-1 -2 0\n"), (10, "s SATISFIABLE\nv 1 -2 0\n".into()));
    assert_eq!(answer(&[], CONTRADICTION), (20, "s UNSATISFIABLE\n".into()));
    assert_eq!(answer(&["--engine=simulate", "--two-level=false"], CONTRADICTION).0, 0);
    assert_eq!(answer(&["--json"], CONTRADICTION).0, 1);
    assert_eq!(answer(&[], "p cnf 1 1\nx 1\n"), (2, String::new()));
    assert_eq!(answer(&[], "p cnf 2 2\nx1 2 0\n-1 0\n"), (10, "s SATISFIABLE\nv -1 2 0\n".into()));

    let units: String = (1..=99).map(|variable| format!("{variable} 0\n")).collect();
    let (_, long) = answer(&[], &format!("p cnf 99 99\n{units}"));
    let values = long
        .lines()
        .skip(1)
        .inspect(|line| assert!(line.len() < 80))
        .flat_map(|line| line.strip_prefix("v ").unwrap().split(' '));
    assert!(values.map(|word| word.parse::<i32>().unwrap()).eq((1..=99).chain([0])), "{long}");
}

/// Reverse unit propagation, as plainly as it can be written, to check the files themselves.
fn refutes(formula: &str, proof: &str) -> bool {
    let parse = |line: &str| {
        line.split(' ').map(|word| word.parse().unwrap()).filter(|&lit| lit != 0).collect::<Vec<i32>>()
    };
    let mut clauses: Vec<Vec<i32>> =
        formula.lines().filter(|line| !line.starts_with(['c', 'p'])).map(parse).collect();
    for lemma in proof.lines().filter(|line| !line.starts_with('d')).map(parse) {
        let mut falsified: std::collections::HashSet<i32> = lemma.iter().copied().collect();
        'propagation: while !lemma.iter().any(|lit| falsified.contains(&-lit)) {
            let known = falsified.len();
            for clause in &clauses {
                let open: Vec<i32> = clause.iter().copied().filter(|lit| !falsified.contains(lit)).collect();
                let Some(first) = open.first() else { break 'propagation };
                falsified.extend(open.iter().all(|lit| lit == first).then_some(-first));
            }
            if falsified.len() == known {
                return false;
            }
        }
        clauses.push(lemma);
    }
    clauses.last().is_some_and(Vec::is_empty)
}

#[test]
fn a_written_proof_refutes_the_formula_beside_it() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| -> PathBuf { folder.path().join(name) };
    let proof = path("claim.drat");
    for _ in 0..2 {
        let flags = ["-t", "--width=4", "--overflow=wrap", "--proof", proof.to_str().unwrap()];
        assert_eq!(bitproof(&flags, "x * (y + 3) == x * y + 3 * x").code, 0);
    }
    let [proof, formula] = [proof, path("claim.drat.cnf")].map(|path| std::fs::read_to_string(path).unwrap());
    assert_eq!(cadical(path("claim.drat.cnf")), 20);
    assert!(refutes(&formula, &proof));
    assert!(!refutes(&formula, "0\n"), "the proof is needed");

    let input = write(&folder, "input.cnf", CONTRADICTION);
    let refused = bitproof(&["--proof", path("input").to_str().unwrap(), &input], "");
    assert!(refused.code == 2 && refused.stderr.contains("overwrite"), "{refused:?}");
    assert_eq!(std::fs::read_to_string(input).unwrap(), CONTRADICTION);
}

#[test]
fn refutations_are_certified_and_witnesses_need_not_be() {
    for (flags, source, has_witness) in QUESTIONS {
        let report = bitproof(&[flags, &["--json", "--certify"]].concat(), source).json();
        assert_eq!(report["model"].is_object(), has_witness, "{source}: {report}");
        assert_eq!(report["certified"].as_bool(), (!has_witness).then_some(true), "{source}: {report}");
    }
}

#[test]
fn cadical_can_stand_in_as_the_solver() {
    for (flags, source, has_witness) in QUESTIONS {
        let report = bitproof(&[flags, &["--json", "--solver", "cadical -q"]].concat(), source).json();
        assert!(
            report["engine"] == "sat" && report["model"].is_object() == has_witness,
            "{source}: {report}"
        );
    }
}

#[cfg(unix)]
mod with_a_bad_solver {
    use super::*;

    fn flags(folder: &TempDir, script: &str) -> [String; 2] {
        ["--json".into(), format!("--solver=sh '{}' --input={{}}", write(folder, "solver.sh", script))]
    }

    #[test]
    fn nothing_that_it_says_wrongly_becomes_an_answer() {
        let folder = TempDir::new().unwrap();
        let cases = [
            ("echo s SATISFIABLE; echo v -1 0; exit 10", "no model that satisfies"),
            ("echo s SATISFIABLE; echo v one 0", "cannot be read"),
            ("echo s UNSATISFIABLE; exit 10", "does not fit"),
            ("echo s UNSATISFIABLE; kill -9 $$", "does not fit"),
            ("echo s UNSATISFIABLE; echo s SATISFIABLE", "no single answer"),
            ("echo out of memory >&2; exit 1", "out of memory"),
        ];
        for (script, message) in cases {
            let report = bitproof(&flags(&folder, script), "p cnf 1 1\n1 0\n").json();
            assert!(
                report["error"]["message"].as_str().is_some_and(|text| text.contains(message)),
                "{script}: {report}"
            );
        }
        let gives_up = flags(&folder, "grep -q 'p cnf' \"${1#--input=}\" && echo s UNKNOWN");
        assert_eq!(bitproof(&gives_up, "p cnf 1 1\n1 0\n").json()["answer"], "unknown");
        let missing = bitproof(&["--solver", "no-such-solver; true"], "p cnf 1 1\n1 0\n");
        assert!(
            missing.code == 2 && missing.stderr.contains("cannot run the solver `no-such-solver;`"),
            "{missing:?}"
        );
    }

    #[test]
    fn its_children_and_its_input_are_gone_after_a_timeout_or_an_interrupt() {
        for (timeout, last_words) in [("--timeout=2", ""), ("--timeout=60", "kill -TERM $PPID")] {
            let folder = TempDir::new().unwrap();
            let note = folder.path().join("note");
            let script = format!(
                "trap '' TERM; sleep 60 & echo $! \"${{1#--input=}}\" > '{}'\n{last_words}\nwait",
                note.display()
            );
            let mut command = Command::new(env!("CARGO_BIN_EXE_bitproof"));
            let output = command
                .args(flags(&folder, &script))
                .args([timeout, &write(&folder, "a.cnf", CONTRADICTION)])
                .output()
                .unwrap();
            assert_eq!(output.status.code(), last_words.is_empty().then_some(3), "{output:?}");

            let note = std::fs::read_to_string(note).unwrap();
            let (child, input) = note.trim().split_once(' ').unwrap();
            assert!(!Path::new(input).exists());
            let has_ended = || {
                std::thread::sleep(std::time::Duration::from_millis(20));
                let state = run(Command::new("ps").args(["-o", "stat=", "-p", child]), "").stdout;
                state.trim().is_empty() || state.trim().starts_with('Z')
            };
            assert!(std::iter::repeat_with(has_ended).take(500).any(|ended| ended));
        }
    }
}

#[test]
fn several_files_give_one_line_each_in_order() {
    let folder = TempDir::new().unwrap();
    let sources = [
        ("a.bench", XOR),
        ("b.cnf", CONTRADICTION),
        ("c.c", "x == 7"),
        ("d.smt2", "(assert false)(check-sat)"),
        ("e.c", "x +"),
    ];
    let paths = sources.map(|(name, text)| write(&folder, name, text));
    let all = bitproof(&[&paths[..], &["missing.cnf".into()]].concat(), "");
    let lines: Vec<serde_json::Value> =
        all.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let answers: Vec<_> = lines.iter().map(|line| line["answer"].as_str()).collect();
    assert_eq!(answers, [Some("yes"), Some("no"), Some("yes"), Some("no"), None, None]);
    assert!(lines.iter().zip(&paths).all(|(line, path)| line["file"] == *path));
    assert_eq!((all.code, all.stderr.as_str()), (2, ""));
    assert_eq!(bitproof(&paths[..3], "").code, 1);
    assert_eq!(bitproof(&[&paths[0], &paths[2]], "").code, 0);
}
