//! The command says no more than its answer means.

mod support;

use support::bitproof;

#[test]
fn a_program_is_not_called_true_or_false() {
    let said = bitproof(&["-t", "-e", "int main(void) { return 0; }"], "").stdout;
    assert!(said.contains("always defined") && !said.contains("true") && !said.contains("false"), "{said}");
}

#[test]
fn an_unknown_answer_is_not_said_to_be_decided() {
    let source = "int f(unsigned n) { while (n) n--; return 0; }";
    let said = bitproof(&["--stats", "--unroll=3", "--engine=sat", "-e", source], "").stdout;
    assert!(said.contains("last tried") && !said.contains("decided by"), "{said}");
}
