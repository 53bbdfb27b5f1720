"""Checks C programs beside CBMC, in processor time of the whole process. Fails on a false proof.

    python3 benches/programs.py TABLE FOLDER

Each row of TABLE has a `repository`, a `path`, our `flags` and `expected`, as in `answer=yes`. Its file is
FOLDER/repository/path. `cbmc` must be on the PATH. It reads no annotations and proves no loop of any length, so a table
of those is run with `--alone`.
"""

import argparse
import csv
import json
import shlex
import shutil
import statistics
from pathlib import Path
from typing import NamedTuple

from cases import ROOT
from solvers import run_process

# What our flags in such a table mean, as CBMC spells it.
CBMC_FLAGS = ["--no-malloc-may-fail", "--unwind", "67", "--verbosity", "4"]


class Run(NamedTuple):
    answer: str
    seconds: float
    megabytes: float


def run_ours(file: Path, flags: str, cap: float) -> Run:
    command = [str(ROOT / "target" / "release" / "bitproof"), "--json", f"--timeout={cap}", *shlex.split(flags)]
    usage = run_process([*command, str(file)], "", cap)
    answer = json.loads(usage.output).get("answer") if usage.output else None
    return Run(answer or "unknown", usage.cpu_seconds, usage.megabytes)


def run_cbmc(file: Path, cap: float) -> Run:
    usage = run_process(["cbmc", *CBMC_FLAGS, str(file)], "", cap)
    output = usage.output or ""
    answer = "yes" if "VERIFICATION SUCCESSFUL" in output else "no" if "VERIFICATION FAILED" in output else "unknown"
    return Run(answer, usage.cpu_seconds, usage.megabytes)


def mean_ms(runs: list[Run]) -> float:
    return 1000 * statistics.geometric_mean(max(run.seconds, 1e-4) for run in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cap", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--alone", action="store_true", help="without CBMC")
    arguments = parser.parse_args()
    with arguments.table.open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    has_peer = not arguments.alone
    if has_peer and not shutil.which("cbmc"):
        raise SystemExit("the programs are compared with CBMC: put `cbmc` on the PATH")
    results: list[tuple[str, Run, Run]] = []
    for row in rows:
        file, expected = arguments.folder / row["repository"] / row["path"], row["expected"].removeprefix("answer=")
        ours = run_ours(file, row["flags"], arguments.cap)
        theirs = run_cbmc(file, arguments.cap) if has_peer else ours
        if ours.answer != expected:
            print(f"{row['path']}: {ours.answer}, and not {expected}", flush=True)
        results.append((expected, ours, theirs))
    print(f"\n| of {len(rows)} programs | as expected | geometric mean, ms | median, ms | peak, MB |\n{'|---' * 5}|")
    sides = {"bitproof": [ours for _, ours, _ in results]}
    if has_peer:
        sides["CBMC"] = [theirs for _, _, theirs in results]
    for name, runs in sides.items():
        right = sum(run.answer == expected for run, (expected, _, _) in zip(runs, results, strict=True))
        median, peak = 1000 * statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs)
        print(f"| {name} | {right} | {mean_ms(runs):.1f} | {median:.1f} | {peak:.0f} |")
    if has_peer:
        both = [(ours, theirs) for expected, ours, theirs in results if ours.answer == theirs.answer == expected]
        ratio = mean_ms([theirs for _, theirs in both]) / mean_ms([ours for ours, _ in both])
        print(f"\nOn the {len(both)} that both answer as expected, CBMC takes {ratio:.1f} times as long.")
    if any(expected == "no" and ours.answer == "yes" for expected, ours, _ in results):
        raise SystemExit("There is a false proof.")


if __name__ == "__main__":
    main()
