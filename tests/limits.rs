//! Inputs far past the limits, given to the command with little memory: each gets a refusal that names the limit.

mod support;

use std::process::Command;
use support::{Run, run};

fn within_two_gigabytes(arguments: &[&str], input: &str) -> Run {
    let script = r#"ulimit -v 2000000 2>/dev/null; exec "$0" --json "$@""#;
    run(Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_bitproof")]).args(arguments), input)
}

#[test]
fn each_limit_is_named() {
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} + M{n}\n", n + 1)).collect();
    let wide_products = "(declare-const x (_ BitVec 60000)) (assert (= (bvmul x x) (bvnot x))) (check-sat)";
    for (arguments, input, name) in [
        (&[][..], format!("{}1{}", "(".repeat(1_000_000), ")".repeat(1_000_000)), "nested brackets"),
        (&[], doubling + "M40", "macro expansion"),
        (&[], "(declare-const x (_ BitVec 4000000000)) (check-sat)".into(), "65536 bits"),
        (&[], "p cnf 2147483648 1\n2147483647 0\n".into(), "variables"),
        (&[], "aig 2147483648 2147483648 0 1 0\n2\n".into(), "limit"),
        (&["--engine", "sat"], wide_products.into(), "gates"),
    ] {
        let report = within_two_gigabytes(arguments, &input).json();
        assert_eq!(report["error"]["kind"], "limit", "{name}: {report}");
        assert!(report["error"]["message"].as_str().unwrap().contains(name), "{report}");
    }
}

#[test]
fn loops_nested_six_deep_are_unknown_for_a_named_limit() {
    let loops: String = (0..6).map(|n| format!("for (unsigned i{n} = 0; i{n} < n; i{n}++) ")).collect();
    let report = within_two_gigabytes(
        &["--engine=sat"],
        &format!("unsigned f(unsigned n) {{ unsigned s = 0; {loops} s++; return s; }}"),
    )
    .json();
    assert_eq!(report["answer"], "unknown");
    assert!(report["reason"].as_str().unwrap().contains("rounds"), "{report}");
}

#[test]
fn the_deadline_ends_every_engine() {
    let factoring = "uint64_t x, y; (unsigned __int128)x * y == (unsigned __int128)0xffffffffffffffc5 * 0xd1b54a32d192ed03 + 2 && x % y > 1";
    for engine in [
        "auto",
        "exhaust",
        "intervals",
        "integers",
        "local-search",
        "algebra",
        "simulate",
        "sweep",
        "sat",
        "bdd",
        "bed",
    ] {
        let report = within_two_gigabytes(&["--engine", engine, "--timeout", "0.3"], factoring).json();
        assert_eq!(report["answer"], "unknown", "{engine}: {report}");
    }
}
