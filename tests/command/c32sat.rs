//! The stand-in for C32SAT: its output, exit codes and errors, to the byte.

use crate::support::{Run, bitproof};

fn c32sat(flags: &str, input: impl AsRef<[u8]>) -> Run {
    bitproof(&["--c32sat"].into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>(), input)
}

#[test]
fn answers_models_and_dumps() {
    let defined = "THE RESULT OF THE FORMULA IS";
    for (flags, input, code, stdout) in [
        (
            "-no-ua",
            "x + y == 62 && x - 6 == 4 * (y - 6)",
            2,
            "FORMULA IS SATISFIABLE\nASSIGNMENT:\nx = 46\ny = 16\n",
        ),
        ("-4bits", "x != x", 3, "FORMULA IS UNSATISFIABLE\n"),
        ("", "1", 2, "FORMULA IS SATISFIABLE\n"),
        ("-t -allow-overflow", "x--y == x + y", 4, "FORMULA IS TAUTOLOGICAL\n"),
        ("-t -8bits", "x + 1 > x", 5, "FORMULA IS NOT TAUTOLOGICAL\nCOUNTER-EXAMPLE:\nx = 127\n"),
        ("-ad", "INT_MIN % -1", 6, &format!("{defined} ALWAYS DEFINED (C99)\n")),
        ("-ad -4bits", "-x", 7, &format!("{defined} NOT ALWAYS DEFINED (C99)\nCOUNTER-EXAMPLE:\nx = -8\n")),
        ("-au", "(x / 0) || 1", 8, &format!("{defined} ALWAYS UNDEFINED (C99)\n")),
        (
            "-au",
            "1 / (x == 3)",
            9,
            &format!("{defined} NOT ALWAYS UNDEFINED (C99)\nCOUNTER-EXAMPLE:\nx = 3\n"),
        ),
        (
            "-8bits -hex -bin",
            "x == -6 && B",
            2,
            "FORMULA IS SATISFIABLE\nASSIGNMENT:\nB = 00000001\nx = 11111010\n",
        ),
        (
            "-8bits -hex",
            "a2 == -6 && a10 == 1",
            2,
            "FORMULA IS SATISFIABLE\nASSIGNMENT:\na10 = 01\na2 = FA\n",
        ),
        (
            "",
            "true && !false && if && !int /* open",
            2,
            "FORMULA IS SATISFIABLE\nASSIGNMENT:\nfalse = 0\nif = 1\nint = 0\ntrue = 1\n",
        ),
        (
            "",
            "CHAR_BIT == 3 && str\ruct",
            2,
            "FORMULA IS SATISFIABLE\nASSIGNMENT:\nCHAR_BIT = 3\nstruct = 1\n",
        ),
        ("-dump-cnf", "a && b", 11, "p cnf 3 4\n3 0\n-3 1 0\n-3 2 0\n-1 -2 3 0\n"),
        ("-dump-cnf", "1", 11, "p cnf 1 1\n1 -1 0\n"),
        ("-dump-cnf", "0", 11, "p cnf 1 2\n1 0\n-1 0\n"),
        ("-dump-aig -dump-cnf", "a && b", 10, "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n"),
        ("-dump-aig -t", "1", 10, "aag 0 0 0 1 0\n0\n"),
        (
            "-p -dump-aig",
            "(a||b)&&((c+1)*2>-(d))&&!(e=>f)",
            0,
            "(a || b)\n&&\n(c + 1) * 2 > -d\n&&\n!(e => f)\n",
        ),
        ("-p", "a + (b + c) * (d * e) & (f & g) /* gone */", 0, "a + (b + c) * (d * e) & f & g\n"),
        (
            "-p -8bits",
            "INT_MIN < x * INT_MIN ? (a ? INT_MAX : -(-b)) : c",
            0,
            "-127 - 1 < x * (-127 - 1)\n?\n(a ? 127 : --b)\n:\nc\n",
        ),
    ] {
        let run = c32sat(flags, input);
        assert_eq!((run.code, &run.stdout[..], &run.stderr[..]), (code, stdout, ""), "{flags} {input}");
    }
}

#[test]
fn errors() {
    for (flags, input, code, message) in [
        ("", "a b", 12, "1:3: Parse error at token \"b\""),
        ("", "(a", 12, "Parse error at end of input"),
        ("", "", 12, "Parse error at end of input"),
        ("", "x $", 12, "1:3: Invalid character: '$'"),
        ("", "/*\n*/ 2147483648", 12, "2:4: Integer constant is too big: 2147483648"),
        ("-4bits", "-8", 12, "1:2: Integer constant is too big: 8"),
        ("", "010", 12, "1:1: Leading zero is not allowed: 010"),
        ("", "0x1", 12, "1:2: Parse error at token \"x1\""),
        ("", "+a", 12, "1:1: Parse error at token \"+\""),
        ("", "a // b", 12, "1:4: Parse error at token \"/\""),
        ("", "a;", 12, "1:2: Invalid character: ';'"),
        ("", "a ? b : c ? d : e", 12, "1:11: Parse error at token \"?\""),
        ("-abc", "", 13, "Unknown option \"-abc\""),
        ("one two", "", 13, "Usage: c32sat [<option> ...] [input-file]"),
        ("one -t", "", 13, "Usage: c32sat [<option> ...] [input-file]"),
        ("-ua-width", "", 13, "Option \"-ua-width\" needs a number"),
        ("count", "", 14, "Cannot open file \"count\""),
        ("--timeout 0", "x * y == 2147483647 && x > 1 && y > 1", 16, "No answer: timeout"),
    ] {
        let run = c32sat(flags, input);
        assert_eq!(
            (run.code, &run.stdout[..], run.stderr),
            (code, "", format!("==> {message}\n")),
            "{flags} {input}"
        );
    }
}

#[test]
fn help_and_progress() {
    let help = c32sat("-p -h", "");
    assert!(help.code == 1 && help.stdout.contains("Usage: c32sat") && help.stdout.contains("-dump-cnf"));
    let progress = "Parsing input...\nNumber of variables in formula: 2\nNumber of variables in AIG: 2\n\
        Number of AND gates in AIG: 1\nNumber of CNF variables: 3\nNumber of CNF clauses: 4\nUsing SAT solver Varisat\n\
        Feeding SAT solver...\nCalling SAT Solver...\nFORMULA IS SATISFIABLE\nASSIGNMENT:\na = 1\nb = 1\n";
    assert!(c32sat("-v", "a && b").stdout.starts_with(progress));
    assert!(c32sat("-v", "a && !a").stdout.contains("formula: 1\nAIG is FALSE\nFORMULA IS UNSATISFIABLE\n"));
}

#[test]
#[cfg(unix)]
fn a_link_named_c32sat_needs_no_flag() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("c32sat");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_bitproof"), &link).unwrap();
    let run = crate::support::run(std::process::Command::new(link).arg("-t"), "a || !a");
    assert_eq!((run.code, &run.stdout[..]), (4, "FORMULA IS TAUTOLOGICAL\n"));
}
