"""Equivalence checking beside ABC's `cec`, the engines beside each other, and the rate of simulation.

    python3 benches/circuits.py target/release/bitproof CORPUS/circuits

Times are the processor time of the whole process, start-up included for both, and the best of a few
runs. A run that reaches the cap counts as the cap. A wrong answer fails the benchmark.
"""

import argparse
import csv
import json
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ENGINES = ["auto", "sweep", "sat", "bdd", "bed", "bedsat", "stalmarck"]
# `--engine simulate` tries this many words of 64 patterns before it gives up.
SIMULATED_WORDS = 4096 * 32
ABC = shutil.which("berkeley-abc") or "abc"


@dataclass
class Result:
    answer: str
    seconds: float


@dataclass
class Pair:
    first: Path
    second: Path
    answer: str
    by_position: bool

    @property
    def name(self) -> str:
        return f"{self.first.name} {self.second.name}"

    @property
    def is_iscas(self) -> bool:
        return self.first.suffix == ".bench"


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: list[str], cap: float) -> tuple[str, float]:
    """What a command prints, and its least time. Quick commands are run three times."""
    times: list[float] = []
    output = ""
    while len(times) < 3 and sum(times) < 0.5:
        before = processor_seconds()
        try:
            output = subprocess.run(command, capture_output=True, text=True, timeout=cap, check=False).stdout
        except subprocess.TimeoutExpired:
            return "", cap
        times.append(processor_seconds() - before)
    return output, min(times)


def run_ours(binary: str, pair: Pair, cap: float, flags: list[str]) -> Result:
    output, seconds = measure([binary, "equiv", "--json", *flags, str(pair.first), str(pair.second)], cap)
    answer = json.loads(output).get("answer", "error") if output else "unknown"
    if answer not in (pair.answer, "unknown"):
        sys.exit(f"wrong answer on {pair.name} with {flags}: {output}")
    return Result(answer, cap if answer == "unknown" else seconds)


def run_abc(pair: Pair, cap: float) -> Result:
    # ABC reads only binary AIGER, so it gets the twin of an ASCII file.
    second = pair.second.with_suffix(".aig") if pair.second.suffix == ".aag" else pair.second
    output, seconds = measure([ABC, "-q", f'cec {"-n" if pair.by_position else ""} "{pair.first}" "{second}"'], cap)
    answer = "no" if "NOT EQUIVALENT" in output else "yes" if "are equivalent" in output else "unknown"
    return Result(answer, cap if answer == "unknown" else seconds)


def mean_ms(results: list[Result]) -> float:
    return 1000 * statistics.geometric_mean(max(result.seconds, 1e-4) for result in results)


def summary(name: str, results: list[Result]) -> str:
    solved = sum(result.answer != "unknown" for result in results)
    return f"| {name} | {solved} of {len(results)} | {mean_ms(results):.1f} |"


def compare_with_abc(binary: str, pairs: list[Pair], cap: float) -> None:
    ours = [run_ours(binary, pair, cap, []) for pair in pairs]
    certified = [run_ours(binary, pair, cap, ["--certify"]) for pair in pairs]
    theirs = [run_abc(pair, cap) for pair in pairs]
    print("| all pairs | solved | geometric mean, ms |\n|---|---|---|")
    for name, results in [("bitproof equiv", ours), ("with --certify", certified), ("ABC cec", theirs)]:
        print(summary(name, results))
    _, start_up = measure([ABC, "-q", "quit"], cap)
    print(f"\nABC takes {mean_ms(theirs) / mean_ms(ours):.1f} times as long; its start-up is {1000 * start_up:.0f} ms.")
    print("\n| least favourable pairs | bitproof, ms | ABC, ms |\n|---|---|---|")
    for pair, our, their in sorted(zip(pairs, ours, theirs), key=lambda row: row[2].seconds / row[1].seconds)[:3]:
        print(f"| {pair.name} | {1000 * our.seconds:.1f} | {1000 * their.seconds:.1f} |")


def compare_engines(binary: str, pairs: list[Pair], cap: float) -> None:
    print(f"\n| engine on the ISCAS'85 pairs, within {cap:g} s | solved | geometric mean, ms |\n|---|---|---|")
    for engine in ENGINES:
        print(summary(engine, [run_ours(binary, pair, cap, ["--engine", engine]) for pair in pairs]), flush=True)


def simulation_rate(binary: str, pairs: list[Pair], cap: float) -> None:
    """Simulates the miter of the equivalent multipliers, which has no witness to end the run early."""
    pair = next(pair for pair in pairs if pair.first.stem == "c6288" and pair.answer == "yes")
    with tempfile.NamedTemporaryFile(suffix=".aig") as miter:
        subprocess.run([binary, "equiv", "--dump-aiger=binary", pair.first, pair.second], stdout=miter, check=True)
        output, seconds = measure([binary, "--json", "--engine=simulate", miter.name], cap)
    gates = json.loads(output)["stats"]["ands"]
    print(f"\nSimulating {gates} gates: {gates * SIMULATED_WORDS / seconds / 1e6:.0f} million gate-words a second.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("folder", type=Path, help="the circuits and their expected.tsv")
    parser.add_argument("--cap", type=float, default=10, help="seconds for one pair")
    parser.add_argument("--engine-cap", type=float, default=2, help="the same when comparing engines; 0 skips that")
    arguments = parser.parse_args()
    folder = arguments.folder if (arguments.folder / "expected.tsv").exists() else arguments.folder / "circuits"
    with (folder / "expected.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    pairs = [Pair(folder / row["a"], folder / row["b"], row["answer"], row["match"] == "position") for row in rows]
    compare_with_abc(arguments.binary, pairs, arguments.cap)
    simulation_rate(arguments.binary, pairs, arguments.cap)
    if arguments.engine_cap > 0:
        compare_engines(arguments.binary, [pair for pair in pairs if pair.is_iscas], arguments.engine_cap)


if __name__ == "__main__":
    main()
