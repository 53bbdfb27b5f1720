//! Other people's tools, with the command as their solver.

use crate::support::run;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/examples/as-z3");
const PROGRAM: &str = env!("CARGO_BIN_EXE_bitproof");

fn model_check(verilog: &str, flags: &[&str]) -> (String, TempDir) {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("design.v"), verilog).unwrap();
    let script = "read_verilog -formal design.v; prep -auto-top; dffunmap; write_smt2 -wires design.smt2";
    let written = run(Command::new("yosys").args(["-q", "-p", script]).current_dir(&folder), "");
    assert_eq!(written.code, 0, "{written:?}");
    let path = format!(
        "{EXAMPLE}:{}:{}",
        Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut command = Command::new("yosys-smtbmc");
    let checked = run(
        command
            .args(["-s", "z3", "--noprogress"])
            .args(flags)
            .arg("design.smt2")
            .env("PATH", path)
            .current_dir(&folder),
        "",
    );
    (checked.stdout + &checked.stderr, folder)
}

#[test]
fn yosys_gets_a_pass_a_counterexample_and_a_timeout() {
    let memory = std::fs::read_to_string(Path::new(EXAMPLE).join("memory.v")).unwrap();
    for flags in [&["-t", "12"][..], &["-t", "3", "-i"]] {
        let (output, _) = model_check(&memory, flags);
        assert!(output.contains("Status: PASSED"), "{output}");
    }

    let (output, folder) =
        model_check(&format!("`define FAULTY\n{memory}"), &["-t", "12", "--dump-vcd", "run.vcd"]);
    assert!(
        output.contains("step 6") && !output.contains("step 7") && output.contains("Status: FAILED"),
        "{output}"
    );
    assert!(std::fs::read_to_string(folder.path().join("run.vcd")).unwrap().contains("followed"));

    let factors = "module factors(input [63:0] a, b); wire [127:0] product = a * b;
        always @* assert(product != 128'hc2f4a3d59b1e6877_5a3c91e04f7b2d63); endmodule";
    let (output, _) = model_check(factors, &["-t", "1", "--timeout", "1"]);
    assert!(output.contains("unknown") && !output.contains("Status: PASSED"), "{output}");
}

#[test]
fn pysmt_gets_a_proof_a_model_and_a_timeout() {
    let program = r#"
import sys
from pysmt.exceptions import SolverReturnedUnknownResultError
from pysmt.logics import QF_AUFBV
from pysmt.shortcuts import *
from pysmt.typing import BV8, BV64, ArrayType, FunctionType

get_env().factory.add_generic_solver("bitproof", [sys.argv[1], "--format=smtlib"], [QF_AUFBV])
memory, mix = Symbol("memory", ArrayType(BV8, BV8)), Symbol("mix", FunctionType(BV8, [BV8]))
i, j, a, b = Symbol("i", BV8), Symbol("j", BV8), Symbol("a", BV64), Symbol("b", BV64)
with Solver(name="bitproof", logic=QF_AUFBV, solver_options={":timeout": 500}) as solver:
    solver.add_assertion(Equals(Select(memory, i), BV(7, 8)))
    print(solver.is_valid(Implies(Equals(i, j), Equals(mix(Select(memory, j)), mix(BV(7, 8))))))
    solver.add_assertion(Equals(BVMul(j, Select(memory, i)), BV(21, 8)))
    solver.push()
    solver.add_assertion(Equals(BVMul(BVZExt(a, 64), BVZExt(b, 64)), BV(0xc2f4a3d59b1e6877_5a3c91e04f7b2d63, 128)))
    try:
        solver.solve()
    except SolverReturnedUnknownResultError:
        print("unknown")
    solver.pop()
    # Last, since pySMT leaves the end of this line unread.
    print(solver.solve(), solver.get_py_value(j))
"#;
    let done = run(Command::new("python3").args(["-", PROGRAM]), program);
    assert_eq!(done.stdout, "True\nunknown\nTrue 3\n", "{}", done.stderr);
}
