"""Finds cuts and probabilities beside SCRAM, in processor time of the whole process. Fails on a wrong answer.

Each row of the table has a `repository`, a `path`, our `flags`, and `expected` as in `count=127 probability=0.000713`.
"""

import csv
import json
import math
import os
import shutil
from pathlib import Path

from cases import ROOT
from programs import Run, mean_ms
from solvers import run_process

CAP_SECONDS = 10


def run_ours(file: Path, flags: list[str], expected: dict[str, str]) -> Run:
    command = [str(ROOT / "target" / "release" / "bitproof"), *flags, "--json", f"--timeout={CAP_SECONDS}", str(file)]
    usage = run_process(command, "", CAP_SECONDS)
    report = json.loads(usage.output or "{}")
    if "probability" not in report:
        return Run("unknown", CAP_SECONDS, usage.megabytes)
    is_near = math.isclose(report["probability"], float(expected["probability"]), rel_tol=1e-5)
    if report["count"] != expected["count"] or not is_near:
        raise SystemExit(f"{file}: {report['verdict']} {report['explanation']}")
    return Run("yes", usage.cpu_seconds, usage.megabytes)


def run_scram(file: Path, order: str) -> Run:
    flags = ["--bdd", "--probability", "true", "--importance", "true", "--limit-order", order, "-o", os.devnull]
    usage = run_process(["scram", *flags, str(file)], "", CAP_SECONDS)
    return Run("unknown" if usage.output is None else "yes", min(usage.cpu_seconds, CAP_SECONDS), usage.megabytes)


def print_fault_trees(table: Path, folder: Path) -> None:
    if not shutil.which("scram"):
        raise SystemExit("the fault trees are compared with SCRAM: put `scram` on the PATH")
    sides: dict[str, list[Run]] = {"bitproof": [], "SCRAM": []}
    for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
        file, flags = folder / row["repository"] / row["path"], row["flags"].split()
        sides["bitproof"].append(run_ours(file, flags, dict(pair.split("=") for pair in row["expected"].split())))
        sides["SCRAM"].append(run_scram(file, flags[-1]))
    print(f"\nfault trees: {len(sides['SCRAM'])}")
    for name, runs in sides.items():
        solved, peak = sum(run.answer == "yes" for run in runs), max(run.megabytes for run in runs)
        print(f"  {name:9} {solved} solved, {mean_ms(runs):.1f} ms in the mean, {peak:.0f} MB at the peak")
