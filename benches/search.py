"""On scripts that need a long search: our SAT solver beside CaDiCaL on the same clauses, and two jobs beside one."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean

from regressions import PROGRAM, SLOW_SECONDS, Timed
from solvers import run_process

MAX_BYTES = 64 << 20
"""The longest file that bitproof reads."""


def time_clauses(path: Path, cap: float) -> tuple[float, float] | None:
    """Our processor time and CaDiCaL's, if that is between a tenth of a second and the cap."""
    clauses = run_process([PROGRAM, "--dump-cnf", f"--timeout={cap}", str(path)], "", cap).output or ""
    theirs = (
        run_process(["cadical", "-q", "-n", "-t", str(int(cap))], clauses, cap)
        if 0 < len(clauses) < MAX_BYTES
        else None
    )
    if not theirs or "SATISFIABLE" not in (theirs.output or "") or theirs.cpu_seconds < SLOW_SECONDS:
        return None
    ours = run_process([PROGRAM, "--json", "--format=dimacs", f"--timeout={cap}"], clauses, cap)
    if json.loads(ours.output or "{}").get("answer") == ("yes" if "UNSAT" in (theirs.output or "") else "no"):
        raise SystemExit(f"{path}: CaDiCaL has another answer for its clauses")
    return ours.cpu_seconds, theirs.cpu_seconds


def print_search(scripts: list[Timed], cap: float, jobs: int) -> None:
    with ThreadPoolExecutor(jobs) as pool:
        slow = [row.path for row in scripts if row.ours > SLOW_SECONDS]
        pairs = [*filter(None, pool.map(lambda path: time_clauses(path, cap), slow))]
    ratio = geometric_mean(ours / theirs for ours, theirs in pairs)
    print(f"\nclauses: on {len(pairs)} formulas, our solver takes {ratio:.2f} times as long as CaDiCaL")


def seconds_with(jobs: int, path: Path, cap: float) -> float:
    """A script that is refused takes no time."""
    output = run_process([PROGRAM, "--json", f"--jobs={jobs}", f"--timeout={cap}", str(path)], "", cap).output
    return float(json.loads(output).get("stats", {}).get("seconds", 0)) if output else cap


def print_jobs(folder: Path, cap: float) -> None:
    """On the scripts of any logic that have one query, and that one job decides in over a second."""
    scripts = [path for path in sorted(folder.rglob("*.smt2")) if path.read_bytes().count(b"(check-sat") == 1]
    alone = {path: seconds_with(1, path, cap) for path in scripts}
    gains = [seconds / seconds_with(2, path, cap) for path, seconds in alone.items() if 1 < seconds < cap]
    print(f"jobs: on {len(gains)} scripts over 1 s, two are {geometric_mean(gains):.2f} times as fast as one")
