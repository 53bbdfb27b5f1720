"""Bounded model checking by `yosys-smtbmc`, with bitproof and with Z3 as its solver, by the clock."""

import os
import subprocess
import time
from tempfile import TemporaryDirectory

from cases import ROOT

EXAMPLE = ROOT / "docs" / "examples" / "as-z3"
STEPS = 50


def print_sessions() -> None:
    path = os.environ["PATH"]
    paths = {"bitproof": os.pathsep.join([str(EXAMPLE), str(ROOT / "target" / "release"), path]), "Z3": path}
    script = f"read_verilog -formal {EXAMPLE / 'memory.v'}; prep -auto-top; dffunmap; write_smt2 design.smt2"
    print(f"\nsessions: {STEPS} steps of yosys-smtbmc")
    with TemporaryDirectory() as folder:
        subprocess.run(["yosys", "-q", "-p", script], cwd=folder, check=True)
        for name, path in paths.items():
            command, started = ["yosys-smtbmc", "-s", "z3", "-t", str(STEPS), "design.smt2"], time.perf_counter()
            subprocess.run(command, cwd=folder, env={**os.environ, "PATH": path}, check=True, capture_output=True)
            print(f"  {name:9} {time.perf_counter() - started:.2f} s")
