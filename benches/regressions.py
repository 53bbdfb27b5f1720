"""Other solvers' regression scripts beside Bitwuzla, from text to answer. Fails on a wrong answer.

Each row of the table has a `repository`, a `path`, and `expected` as in `answer=yes`. Apart from those, every script in
the folder counts that is in QF_BV and states the answer to its one query.
"""

import csv
import json
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

from cases import ROOT
from solvers import run_process

PROGRAM = str(ROOT / "target" / "release" / "bitproof")
NOTABLE_SECONDS = 0.01
SLOW_SECONDS = 0.1


class Timed(NamedTuple):
    """A time is infinite if there was no answer within the cap."""

    path: Path
    ours: float
    theirs: float


def time_script(path: Path, answer: str, cap: float) -> Timed | None:
    """None if Bitwuzla cannot read it."""
    peer = run_process([sys.executable, str(ROOT / "benches" / "peer.py"), "bitwuzla", str(path), str(cap)], "", cap)
    outcome: dict[str, Any] = json.loads(peer.output.splitlines()[-1]) if peer.output else {"result": "unknown"}
    if outcome["result"] == "refused":
        return None
    report = json.loads(run_process([PROGRAM, "--json", f"--timeout={cap}", str(path)], "", cap).output or "{}")
    if report.get("answer") not in (answer, "unknown", None):
        raise SystemExit(f"{path}: {report['verdict']}")
    ours = report["stats"]["seconds"] if report.get("answer") == answer else float("inf")
    return Timed(path, ours, float("inf") if outcome["result"] == "unknown" else outcome["seconds"])


def stated_answer(path: Path) -> str | None:
    text = path.read_text(errors="replace")
    if "(set-logic QF_BV)" not in text or text.count("(check-sat") != 1:
        return None
    results = path.with_name(f"{path.name}.gold")
    pattern = r"(?::status\s+|^; EXPECT: |^)(sat|unsat)\b"
    stated = re.search(pattern, results.read_text() if results.exists() else text, re.MULTILINE)
    return stated and ("yes" if stated[1] == "sat" else "no")


def print_times(title: str, rows: list[Timed], cap: float) -> None:
    solved = [
        sum(seconds <= cap for seconds in side) for side in ([row.ours for row in rows], [row.theirs for row in rows])
    ]
    speedup = geometric_mean(min(row.theirs, cap) / min(row.ours, cap) for row in rows)
    print(f"\n{title}: {len(rows)}. bitproof solves {solved[0]} and Bitwuzla {solved[1]}; {speedup:.1f} times as fast")
    for path, ours, theirs in rows:
        if ours > max(SLOW_SECONDS, 3 * theirs) or theirs <= cap < ours:
            print(f"  {path.name}: {1000 * ours:.0f} ms against {1000 * theirs:.0f}")


def print_scripts(table: Path, folder: Path, cap: float, jobs: int) -> list[Timed]:
    """Gives the times of the scripts in QF_BV."""
    rows = csv.DictReader(table.read_text().splitlines(), delimiter="\t")
    listed = [(folder / row["repository"] / row["path"], row["expected"].removeprefix("answer=")) for row in rows]
    found = [(path, answer) for path in sorted(folder.rglob("*.smt2")) if (answer := stated_answer(path))]
    with ThreadPoolExecutor(jobs) as pool:
        theories, words = (
            [*filter(None, pool.map(lambda case: time_script(case[0], case[1], cap), cases))]
            for cases in (listed, found)
        )
    print_times("scripts with arrays, functions and floats", theories, cap)
    print_times("scripts in QF_BV", words, cap)
    print_times("those that take either over 10 ms", [row for row in words if max(row[1:]) > NOTABLE_SECONDS], cap)
    return words
