//! The library's models, against the library of the machine.

use crate::support;
use std::process::Command;

const HEADERS: &str = "assert ctype errno float limits math stddef stdint stdio stdlib string time wchar";

/// Each case defines `run`. Only a witness has its output reported, so an assertion fails after it.
#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64", target_env = "gnu"))]
fn a_run_prints_what_it_does_with_glibc() {
    let folder = tempfile::tempdir().unwrap();
    let (file, program) = (folder.path().join("case.c"), folder.path().join("case"));
    let headers: String = HEADERS.split(' ').map(|header| format!("#include <{header}.h>\n")).collect();
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language/library-glibc.txt");
    for case in support::read_cases(&path) {
        let source = |end: &str| format!("{headers}{}\nint main(void) {{ run(); {end} }}\n", case.source);
        std::fs::write(&file, source("")).unwrap();
        let flags = ["-w", "-fno-builtin", "-D_GNU_SOURCE", "-o"];
        let built = support::run(Command::new("gcc").args(flags).args([&program, &file]).arg("-lm"), "");
        assert_eq!(built.code, 0, "{}", built.stderr);
        let expected = support::run(&mut Command::new(&program), "").stdout;
        let report = bitproof::check(&source("assert(0);"), &case.options());
        assert_eq!(case.mismatch(&report), None);
        let printed = report.printed.unwrap_or_default();
        let difference = printed.lines().zip(expected.lines()).find(|(own, theirs)| own != theirs);
        assert_eq!((difference, printed.len()), (None, expected.len()), "{}", case.name);
    }
}

#[test]
fn what_a_model_takes_for_granted_is_listed_with_the_verdict() {
    let assumed = |source: &str| -> Vec<String> {
        let report = bitproof::check(source, &Default::default());
        assert_eq!(report.answer, Some(bitproof::Answer::Yes), "{source}");
        report.assumptions.into_iter().map(|assumption| assumption.message).collect()
    };
    assert!(assumed("int f(void) { return strcmp(\"a\", \"b\"); }")[0].contains("only the sign"));
    assert!(assumed("int f(void) { return isdigit('1'); }")[0].contains("only that it is not 0"));
    assert!(assumed("int f(void) { return printf(\"a\"); }")[0].contains("succeeds"));
    assert!(
        assumed("int f(void) { printf(\"a\"); return isdigit('1') && strcmp(\"a\", \"b\") < 0; }").is_empty()
    );
}
