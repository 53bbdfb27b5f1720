//! The command among files.

use crate::support::{Run, run};
use std::process::Command;
use tempfile::TempDir;

const DIVIDE: (&str, &str) = ("lib/divide.h", "#pragma once\nstatic int divide(int a) { return 100 / a; }\n");
const MAIN: (&str, &str) = ("src/main.c", "#include <divide.h>\nint f(int x) { return divide(x); }\n");

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn bitproof(folder: &TempDir, arguments: &str) -> Run {
    run(Command::new(env!("CARGO_BIN_EXE_bitproof")).args(arguments.split(' ')).current_dir(folder), "")
}

#[test]
fn a_fault_in_a_header_is_quoted_from_it() {
    let folder = folder(&[DIVIDE, MAIN]);
    let text = bitproof(&folder, "-Ilib src/main.c").stdout;
    assert!(
        text.contains("--> lib/divide.h:2:35") && text.contains("2 | static int divide(int a)"),
        "{text}"
    );
    let log = bitproof(&folder, "--sarif -I ./lib src/main.c").json();
    let result = &log["runs"][0]["results"][0];
    let (fault, call) =
        (&result["locations"][0]["physicalLocation"], &result["relatedLocations"][0]["physicalLocation"]);
    assert_eq!(fault["artifactLocation"]["uri"], "lib/divide.h");
    assert_eq!(call["artifactLocation"]["uri"], "src/main.c");
    assert_eq!([&fault["region"]["endLine"], &fault["region"]["endColumn"]], [2, 42]);
}

#[test]
fn an_error_in_a_header_is_placed_by_every_question_and_export() {
    let folder =
        folder(&[("a.c", "#include \"a.h\"\n"), ("a.h", "\nint f(int x) { return x +; }"), ("b.c", "x")]);
    for arguments in [
        "a.c",
        "count a.c",
        "equiv b.c a.c",
        "equiv --dump-cnf b.c a.c",
        "--dump-cnf a.c",
        "--dump-c a.c",
        "-p a.c",
    ] {
        let run = bitproof(&folder, arguments);
        assert!(run.code == 2 && run.stderr.contains("--> a.h:2:26"), "{arguments}: {run:?}");
    }
}

#[test]
fn macros_are_defined_and_undefined_in_order() {
    let folder = folder(&[("a.c", "#ifdef X\nX\n#else\n0\n#endif")]);
    for (flags, value) in [
        ("range -DX=5", "5"),
        ("range -D X", "1"),
        ("range -DX=5 -UX", "0"),
        ("range -U X -D X=6", "6"),
        ("range -DX=1 -DX=2", "2"),
        ("-DX=7 range -DY", "7"),
        ("-DX=7 range -UX", "0"),
    ] {
        assert_eq!(bitproof(&folder, &format!("{flags} --json a.c")).json()["max"], value, "{flags}");
    }
}

#[test]
fn places_are_those_of_the_files_that_gcc_preprocessed() {
    let includes = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <math.h>\n";
    let folder = folder(&[DIVIDE, (MAIN.0, &format!("{includes}{}", MAIN.1))]);
    let gcc = run(
        Command::new("gcc")
            .args(["-E", "-D_GNU_SOURCE", "-Ilib", MAIN.0, "-o", "main.i"])
            .current_dir(&folder),
        "",
    );
    assert_eq!(gcc.code, 0, "{gcc:?}");
    let report = bitproof(&folder, "--json --function f main.i").json();
    let (fault, call) = (&report["fault"], &report["fault"]["calls"][0]);
    assert!(fault["file"] == "lib/divide.h" && fault["line"] == 2, "{report}");
    assert!(call["file"] == "src/main.c" && call["line"] == 6, "{report}");
    assert!(bitproof(&folder, "--function f main.i").stdout.contains("2 | static int divide(int a)"));
}

#[cfg(unix)]
#[test]
fn paths_follow_symbolic_links_and_only_regular_files_are_read() {
    let source =
        "#include \"link/../a.h\"\n#include \"real/a.h\"\n#include \"real\"\n#include \"/dev/null\"\n== 1";
    let folder =
        folder(&[("real/a.h", "#pragma once\n+ 1"), ("real/in/b.h", ""), ("a.h", "#error"), ("a.c", source)]);
    std::os::unix::fs::symlink("real/in", folder.path().join("link")).unwrap();
    let run = bitproof(&folder, "-t a.c");
    assert_eq!((run.code, run.stderr.matches("is skipped").count()), (0, 2), "{run:?}");
}

const CLAIM: (&str, &str) =
    ("task/claim.c", "#include \"given.h\"\nunsigned f(unsigned x); unsigned x; f(x) == x * FACTOR");
const GIVEN: (&str, &str) = ("task/given.h", "#define FACTOR 2\n");

#[test]
fn an_answer_includes_only_what_the_claim_does() {
    let right = "unsigned f(unsigned x) { return x + x; }\n";
    let folder = folder(&[
        CLAIM,
        GIVEN,
        ("task/solution.h", right),
        ("own.h", right),
        ("good.c", "#include \"given.h\"\nunsigned f(unsigned x) { return FACTOR * x; }"),
    ]);
    let link = bitproof(&folder, "grade --link task/claim.c").stdout;
    for exercise in ["-Itask task/claim.c", link.trim()] {
        assert_eq!(bitproof(&folder, &format!("grade --json {exercise} good.c")).json()["result"], "correct");
        let absolute = folder.path().join("own.h");
        for header in
            ["solution.h", "task/solution.h", "own.h", "../own.h", "claim.c", absolute.to_str().unwrap()]
        {
            std::fs::write(folder.path().join("bad.c"), format!("#include \"{header}\"\n")).unwrap();
            let mark = bitproof(&folder, &format!("grade --json {exercise} bad.c")).json();
            assert_eq!(mark["error"]["message"], "define `f`, or write one expression", "{header}");
        }
    }
}

#[test]
fn an_answer_keeps_the_rules_after_a_header_or_a_line_marker() {
    for directive in ["#include \"given.h\"", "#line 900 \"claim.c\""] {
        let answer = format!("{directive}\nunsigned f(unsigned x) {{ assume(x == 0); return 0; }}");
        let mark =
            bitproof(&folder(&[CLAIM, GIVEN, ("a.c", &answer)]), "grade --json task/claim.c a.c").json();
        assert_eq!(mark["error"]["message"], "an answer may not assume anything");
        assert_eq!(mark["error"]["line"], 2);
    }
}

#[test]
fn an_error_in_a_header_of_the_claim_names_it() {
    let run = bitproof(&folder(&[CLAIM, (GIVEN.0, "\n#error no")]), "grade task/claim.c -e x");
    assert!(run.stderr.contains("on line 2 of task/given.h, #error no") && run.code == 2, "{run:?}");
}
