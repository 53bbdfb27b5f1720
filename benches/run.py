"""Compares bitproof, natively and in WebAssembly, with Bitwuzla and Z3. Fails on any wrong answer."""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from cases import OUTSIDE_FAMILIES, OWN_FAMILIES, ROOT, Case, read_family
from fault_trees import print_fault_trees
from hierarchies import print_hierarchies
from listing import print_listing
from scaling import print_scaling
from regressions import print_scripts
from search import print_jobs, print_search
from sessions import print_sessions
from solvers import BASELINE, PEERS, SOLVERS, Result, Solvers
from summary import Rows, draw_cactus, print_family

PLOTTED_FAMILIES = ("tricks", "arithmetic", "search")
MBA_CAP = 1
"""In seconds. The peers time out on most of these identities, which would take most of a run."""
TABLES = ("programs", "trees", "scripts")
"""The families that need a table of outside files, which the variable of their name gives."""


def parse_arguments(has_corpus: bool) -> argparse.Namespace:
    own, outside = (
        (*OWN_FAMILIES, "scaling", "listing", "hierarchies", "sessions", "machines"),
        (*OUTSIDE_FAMILIES, "circuits"),
    )
    parser = argparse.ArgumentParser(description=__doc__)
    default = (own + outside if has_corpus else own) + tuple(name for name in TABLES if os.environ.get(name.upper()))
    parser.add_argument("--families", nargs="+", choices=(*own, *outside, *TABLES), default=default)
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    parser.add_argument("--baseline", type=Path, metavar="COMMAND", help="another build of bitproof to time")
    parser.add_argument("--only", default="", metavar="TEXT", help="the cases whose names hold this text")
    parser.add_argument("--cap", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--jobs", type=int, default=1, help="cases at once; more than one adds noise")
    parser.add_argument("--repeat", type=int, default=1, metavar="N", help="take the median of N runs of each case")
    parser.add_argument("--warm", action="store_true", help="run each family once in wasm before timing it")
    parser.add_argument("--plot", type=Path, metavar="SVG", default=ROOT / "target" / "cactus.svg")
    return parser.parse_args()


def is_wrong(case: Case, result: Result) -> bool:
    return result.answer not in (case.answer, "unknown")


def median_run(case: Case, runs: list[Result]) -> Result:
    """The run of median time, unless that would hide a wrong answer."""
    by_time = sorted(runs, key=lambda run: run.seconds)
    return next((run for run in runs if is_wrong(case, run)), by_time[len(runs) // 2])


def run_case(case: Case, names: list[str], solvers: Solvers, repeat: int) -> tuple[Case, dict[str, Result]]:
    runs: dict[str, list[Result]] = {name: [] for name in names if case.twin or name not in PEERS}
    for turn in range(repeat):
        # Whoever runs first finds the caches cold.
        for name in reversed(runs) if turn % 2 else runs:
            runs[name].append(solvers.run(name, case))
    results = {name: median_run(case, own) for name, own in runs.items()}
    cells = [
        f"{name} {'-' if result.answer == 'unknown' else f'{1000 * result.seconds:.2f}':>8}"
        + (f" {result.engine or '':12}" if name == "bitproof" else "")
        for name, result in results.items()
    ]
    print(f"{case.name[:44]:44} " + "  ".join(cells), flush=True)
    return case, results


def table_and_folder(variable: str) -> tuple[Path, Path]:
    match os.environ.get(variable, "").split():
        case [table, folder]:
            return Path(table), Path(folder)
    raise SystemExit(f"the family {variable.lower()} needs {variable}='TABLE FOLDER'")


def in_new_process(family: Callable[..., None], *paths: Path) -> None:
    """A command's peak of memory starts at that of the process which runs it, and this one has grown."""
    sys.stdout.flush()
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(family, *paths).result()


def main() -> None:
    corpus = Path(os.environ["CORPUS"]) if os.environ.get("CORPUS") else None
    arguments = parse_arguments(corpus is not None)
    solvers = Solvers(arguments.cap, arguments.baseline)
    names = [*arguments.solvers, BASELINE] if arguments.baseline else arguments.solvers
    families: dict[str, Rows] = {}
    print("Milliseconds from text to answer:")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for family in (family for family in arguments.families if family in OWN_FAMILIES + OUTSIDE_FAMILIES):
            cases = [case for case in read_family(family, corpus) if arguments.only in case.name]
            solvers.cap = min(arguments.cap, MBA_CAP) if family == "mba" else arguments.cap
            for case in cases if arguments.warm else []:
                solvers.wasm(case)
            families[family] = list(pool.map(lambda case: run_case(case, names, solvers, arguments.repeat), cases))
    for family, rows in families.items():
        if rows:
            print_family(family, rows)
    plotted = [row for family in PLOTTED_FAMILIES for row in families.get(family, [])]
    if plotted and len(arguments.solvers) > 1:
        draw_cactus(plotted, arguments.plot)
        print(f"\nThe plot is in {arguments.plot}")
    wrong = [
        f"{name} on {case.name}"
        for rows in families.values()
        for case, results in rows
        for name, result in results.items()
        if is_wrong(case, result)
    ]
    if wrong:
        raise SystemExit(f"Wrong answers: {', '.join(wrong)}")
    if "scaling" in arguments.families:
        in_new_process(print_scaling)
    if "listing" in arguments.families:
        print_listing()
    if "hierarchies" in arguments.families:
        print_hierarchies()
    if "sessions" in arguments.families:
        print_sessions()
    if "scripts" in arguments.families:
        timed = print_scripts(*table_and_folder("SCRIPTS"), arguments.cap, arguments.jobs)
        print_search(timed, arguments.cap, arguments.jobs)
        print_jobs(table_and_folder("SCRIPTS")[1], arguments.cap)
    if "trees" in arguments.families:
        in_new_process(print_fault_trees, *table_and_folder("TREES"))
    if "machines" in arguments.families:
        folder_and_tables = os.environ.get("MACHINES", "").split()
        subprocess.run([sys.executable, ROOT / "benches" / "machines.py", *folder_and_tables], check=True)
    if "programs" in arguments.families:
        *tables, folder = os.environ["PROGRAMS"].split()
        for at, table in enumerate(tables):
            flags = ["--alone"] if at > 0 else []
            subprocess.run([sys.executable, ROOT / "benches" / "programs.py", table, folder, *flags], check=True)
    if "circuits" in arguments.families:
        if corpus is None:
            raise SystemExit("the family circuits is in the outside files: set CORPUS")
        command = [ROOT / "benches" / "circuits.py", ROOT / "target" / "release" / "bitproof", corpus / "circuits"]
        sys.exit(subprocess.run([sys.executable, *command], check=False).returncode)


if __name__ == "__main__":
    main()
