//! Exit codes, the streams, and output that cannot be written.

use std::process::{Command, Stdio};

use crate::support::{bitproof, cases};

#[test]
fn the_thesis_and_the_rules_get_their_answers_as_exit_codes() {
    for case in cases("thesis").iter().chain(&cases("rules")) {
        let run = bitproof(&case.flags(), &case.source);
        assert_eq!(run.code, i32::from(case.answer == "no"), "{}: {run:?}", case.name);
    }
}

#[test]
fn a_spent_deadline_is_unknown() {
    let run = bitproof(&["--timeout", "0", "--json", "-e", "x * y == 2147483647 && x > 1 && y > 1"], "");
    assert_eq!((run.code, &run.json()["answer"]), (3, &"unknown".into()));
}

#[test]
fn errors_and_warnings_go_to_standard_error_with_a_caret() {
    let run = bitproof(&["-e", "a &&\n\tb <-> c"], "");
    assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains("<expression>:2:4"), "{run:?}");
    assert!(run.stderr.contains("^^^"), "{run:?}");
    let run = bitproof(&["-e", "x & 1 == 0"], "");
    assert!(run.stderr.starts_with("warning") && !run.stdout.contains("warning"), "{run:?}");
}

#[test]
fn any_place_can_be_drawn() {
    let long = "x + ".repeat(20_000);
    for source in [
        &b""[..],
        b"\xef\xbb\xbf",
        b"\xef\xbb\xbfx $",
        b"x +\r\n",
        b"x\r+\r",
        b"x \xff y",
        "😀 ∧".as_bytes(),
        b"x \x1b[2J",
        long.as_bytes(),
    ] {
        let run = bitproof::<&str>(&[], source);
        assert!(
            run.code == 2 && run.stderr.starts_with("error: ") && !run.stderr.contains('\x1b'),
            "{run:?}"
        );
    }
}

#[test]
fn a_closed_pipe_is_an_ordinary_error() {
    for (arguments, code) in
        [(&["-e", "1"][..], 2), (&["--json", "-e", "1"], 2), (&["--help"], 2), (&["--c32sat", "-e", "1"], 16)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_bitproof"));
        let output = command.args(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{output:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_ordinary_error() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_bitproof")).args(["-e", "1"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

#[test]
fn statistics_list_the_rewrite_rules_that_fired() {
    let claim = ["-t", "--engine=rewrite", "-e", "unsigned x; x % 7 % 7 == x % 7"];
    let said = |flags: &[&str]| bitproof(&[flags, &claim].concat(), "").stdout;
    let rule = "Rewrite rules:\n      1  remainder_twice: (a % m) % m = a % m.\n";
    assert!(said(&["--stats"]).ends_with(rule), "{}", said(&["--stats"]));
    let step = "         (urem (urem v0:32 7:32) 7:32) → (urem v0:32 7:32)\n";
    assert!(said(&["--stats", "--verbose"]).ends_with(&format!("{rule}{step}")));
    assert!(!said(&["--verbose"]).contains("Rewrite rules"));
    serde_json::from_str::<serde_json::Value>(&said(&["--stats", "--json"])).unwrap();
}

#[test]
fn a_fault_is_drawn_alike_whatever_ends_the_lines() {
    let source = "int f(int a[2]) {\n  int i = 2;\n  return a[i];\n}\n";
    let drawn = |end| bitproof(&["-ad"], source.replace('\n', end)).stdout;
    assert!(drawn("\n").contains("3 |   return a[i];"), "{}", drawn("\n"));
    assert_eq!([drawn("\r"), drawn("\r\n")], [drawn("\n"), drawn("\n")]);
}
