"""Checks state machines beside ABC's `pdr`, in processor time of the whole process. Fails on a wrong answer.

    python3 benches/machines.py [FOLDER TABLE...]

Each row of a TABLE has a `repository`, a `path` and `expected`: `answer=yes`, or for SMV `holding=2 failing=1`.
Its file is FOLDER/repository/path. It also finds the widest shift-and-add multiplier that is proved in time.
"""

import argparse
import csv
import json
import statistics
import tempfile
from pathlib import Path

from cases import ROOT
from circuits import ABC
from programs import Run, mean_ms
from solvers import run_process


def run_ours(file: Path, cap: float, engine: str = "auto") -> Run:
    command = [str(ROOT / "target" / "release" / "bitproof"), "--json", f"--timeout={cap}", f"--engine={engine}"]
    usage = run_process([*command, str(file)], "", cap)
    report = json.loads(usage.output or "{}")
    answers = [each["answer"] for each in report.get("properties", [])]
    if report.get("answer", "unknown") == "unknown" or "unknown" in answers:
        return Run("unknown", cap, usage.megabytes)
    counts = f"holding={answers.count('yes')} failing={answers.count('no')}"
    answer = counts if report["format"] == "smv" else f"answer={report['answer']}"
    return Run(answer, usage.cpu_seconds, usage.megabytes)


def binary_aiger(text: str) -> bytes:
    """ABC reads only this form. The latches must start at 0, and each gate come after its operands."""
    header, *lines = text.splitlines()
    inputs, latches, outputs, gates = map(int, header.split()[2:6])
    rows = [[int(word) for word in line.split()] for line in lines[: inputs + latches + outputs + gates]]
    defined = rows[: inputs + latches] + rows[inputs + latches + outputs :]
    numbers = {0: 0} | {row[0]: 2 * at for at, row in enumerate(defined, 1)}

    def code(literal: int) -> int:
        return numbers[literal & ~1] | literal & 1

    ports = [row[-1] for row in rows[inputs : inputs + latches + outputs]]
    data = bytearray(f"aig {len(defined)} {inputs} {latches} {outputs} {gates}\n".encode())
    data += "".join(f"{code(port)}\n" for port in ports).encode()
    for gate, *operands in defined[inputs + latches :]:
        low, high = sorted(map(code, operands))
        for delta in (code(gate) - high, high - low):
            *first, last = [delta >> shift & 127 for shift in range(0, max(delta.bit_length(), 1), 7)]
            data += bytes([*(digit | 128 for digit in first), last])
    return bytes(data)


def run_abc(file: Path, cap: float) -> Run:
    with tempfile.NamedTemporaryFile(suffix=".aig") as twin:
        Path(twin.name).write_bytes(binary_aiger(file.read_text()) if file.suffix == ".aag" else file.read_bytes())
        usage = run_process([ABC, "-q", f"read {twin.name}; pdr -T {cap:.0f}"], "", cap)
    output = usage.output or ""
    answer = "answer=yes" if "was asserted" in output else "answer=no" if "Property proved" in output else "unknown"
    return Run(answer, cap if answer == "unknown" else usage.cpu_seconds, usage.megabytes)


def compare(table: Path, folder: Path, cap: float) -> None:
    rows = list(csv.DictReader(table.read_text().splitlines(), delimiter="\t"))
    files = [folder / row["repository"] / row["path"] for row in rows]
    sides = {"bitproof": [run_ours(file, cap) for file in files]}
    for row, run in zip(rows, sides["bitproof"], strict=True):
        if run.answer == "unknown":
            print(f"{row['path']}: unknown")
        elif run.answer != row["expected"]:
            raise SystemExit(f"{row['path']}: {run.answer}, and not {row['expected']}")
    if all(file.suffix in (".aag", ".aig") for file in files):
        sides["ABC pdr"] = [run_abc(file, cap) for file in files]
    print(f"\n| {table.stem}, of {len(rows)} | decided | geometric mean, ms | median, ms | peak, MB |\n{'|---' * 5}|")
    for name, runs in sides.items():
        decided, median = sum(run.answer != "unknown" for run in runs), statistics.median(run.seconds for run in runs)
        peak = max(run.megabytes for run in runs)
        print(f"| {name} | {decided} | {mean_ms(runs):.1f} | {1000 * median:.1f} | {peak:.0f} |", flush=True)


def multiplier(width: int) -> str:
    """The example of Williams's dissertation: once it has finished, it has what a combinational multiplier gives."""
    wide = f"unsigned word[{2 * width}]"
    return f"""MODULE main
FROZENVAR a : unsigned word[{width}]; b : unsigned word[{width}];
VAR sum : {wide}; addend : {wide}; rest : unsigned word[{width}]; round : 0..{width};
ASSIGN
  init(sum) := uwconst(0, {2 * width}); init(addend) := extend(a, {width}); init(rest) := b; init(round) := 0;
  next(sum) := bool(rest[0:0]) ? sum + addend : sum;
  next(addend) := addend << 1; next(rest) := rest >> 1; next(round) := min(round + 1, {width});
SPEC AG (round = {width} -> sum = extend(a, {width}) * extend(b, {width}))
"""


def widest_multiplier(engine: str, cap: float) -> None:
    widest = "none"
    with tempfile.NamedTemporaryFile(suffix=".smv") as file:
        for width in (*range(4, 16), 16, 24, 32, 48, 64):
            Path(file.name).write_text(multiplier(width))
            run = run_ours(Path(file.name), cap, engine)
            if run.answer == "unknown":
                break
            if run.answer != "holding=1 failing=0":
                raise SystemExit(f"the multiplier of {width} bits: {run.answer}")
            widest = f"{width} bits, in {run.seconds:.1f} s and {run.megabytes:.0f} MB"
    print(f"The widest multiplier that `{engine}` proves in {cap:g} s: {widest}.", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", type=Path, nargs="*", metavar="FOLDER TABLE")
    parser.add_argument("--cap", type=float, default=10, metavar="SECONDS")
    arguments = parser.parse_args()
    for table in arguments.paths[1:]:
        compare(table, arguments.paths[0], arguments.cap)
    for engine in ("auto", "bed"):
        widest_multiplier(engine, arguments.cap)


if __name__ == "__main__":
    main()
