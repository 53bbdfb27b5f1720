"""Lists all placements of 8 queens beside Z3, which is asked again with each one excluded."""

import json
import time

import z3
from cases import ROOT
from solvers import run_process

CAP_SECONDS = 60
PLACEMENTS = 92

QUEENS = """int q[8];
for (int i = 0; i < 8; i++) {
    assume(0 <= q[i] && q[i] < 8);
    for (int j = 0; j < i; j++) assume(q[i] != q[j] && abs(q[i] - q[j]) != i - j);
}
1"""


def list_with_z3() -> int:
    solver, queens = z3.SolverFor("QF_BV"), [z3.BitVec(f"q{row}", 32) for row in range(8)]
    for row, queen in enumerate(queens):
        solver.add(queen >= 0, queen < 8)
        for distance, other in enumerate(reversed(queens[:row]), 1):
            solver.add(queen != other, queen - other != distance, other - queen != distance)
    found = 0
    while solver.check() == z3.sat:
        model = solver.model()
        solver.add(z3.Or([queen != model[queen] for queen in queens]))
        found += 1
    return found


def print_listing() -> None:
    usage = run_process([str(ROOT / "target" / "release" / "bitproof"), "all", "--json"], QUEENS, CAP_SECONDS)
    report = json.loads(usage.output or "{}")
    started = time.process_time()
    counts = [len(report.get("witnesses", [])), list_with_z3()]
    seconds = time.process_time() - started
    if counts != [PLACEMENTS, PLACEMENTS] or not report["complete"]:
        raise SystemExit(f"8 queens have {PLACEMENTS} placements, and not {counts}")
    ours, theirs = 1000 * usage.cpu_seconds, 1000 * seconds
    print(f"\nlisting: all placements of 8 queens take {ours:.0f} ms, and {theirs:.0f} with Z3")
