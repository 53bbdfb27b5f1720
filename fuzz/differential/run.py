"""Compares bitproof's answers on random C and SMT-LIB with Z3's and Bitwuzla's, and shrinks what differs.

Each batch has its own seed and settings, so `--seed N --cases 100` repeats the batch that a finding names.
"""

from __future__ import annotations

import argparse
import json
import sys
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from random import Random

import c_case
import sessions
import smtlib_case
from case import Case
from judge import Judge, Judgement

BATCH = 100
SESSIONS_EVERY = 4
"""One batch in so many is of sessions."""
MOST_SHRINKING_ATTEMPTS = 300
ENGINES = {
    "auto": 14,
    "rewrite": 3,
    "intervals": 2,
    "algebra": 2,
    "integers": 2,
    "local-search": 1,
    "simulate": 0.3,
    "exhaust": 1,
    "sweep": 1,
    "sat": 1,
    "bdd": 1,
    "bed": 1,
}


def batch(seed: int, size: int) -> tuple[list[Case], list[str]]:
    random = Random(seed)
    flags = [f"--engine={random.choices(list(ENGINES), list(ENGINES.values()))[0]}"]
    if random.random() < 0.55:
        return [smtlib_case.generate(random) for _ in range(size)], [*flags, "--format=smtlib"]
    target = c_case.random_target(random)
    return [c_case.generate(random, target) for _ in range(size)], [*flags, "--format=c", *target.flags()]


def shrink(judge: Judge, case: Case, flags: Sequence[str], wrong: Judgement) -> Case:
    while attempts := sorted(
        islice(case.smaller(), MOST_SHRINKING_ATTEMPTS), key=lambda each: len(each.source())
    ):
        judged = zip(attempts, judge.reports(attempts, flags), strict=True)
        smaller = next((each for each, report in judged if judge.judge(each.query(), report) == wrong), None)
        if smaller is None:
            break
        case = smaller
    return case


def compare_cases(judge: Judge, seed: int, size: int, kinds: Counter[str]) -> int:
    """Counts the judgements in `kinds`, and gives the number of findings."""
    cases, flags = batch(seed, size)
    reports = judge.reports(cases, flags)
    judgements = [judge.judge(case.query(), report) for case, report in zip(cases, reports, strict=True)]
    kinds.update(judgement.kind for judgement in judgements)
    findings = {each: case for each, case in zip(judgements, cases, strict=True) if each.is_wrong}
    for wrong, case in findings.items():
        least = shrink(judge, case, flags, wrong)
        report = judge.reports([least], flags)[0]
        shown = {key: report[key] for key in ("answer", "model", "engine", "error") if key in report}
        print(f"{wrong.kind} (seed {seed}): {' '.join(flags)}\n{least.source()}{json.dumps(shown)}\n", flush=True)
    return len(findings)


def compare_sessions(judge: Judge, seed: int, size: int, kinds: Counter[str]) -> int:
    random = Random(seed)
    judged = list(sessions.judge_sessions(judge, [sessions.generate(random) for _ in range(size // sessions.QUERIES)]))
    kinds.update(judgement.kind for judgement, _ in judged)
    wrong = next(((judgement, query) for judgement, query in judged if judgement.is_wrong), None)
    if wrong:
        print(f"{wrong[0].kind} (seed {seed}):\n{wrong[1]}", flush=True)
    return int(wrong is not None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=0.5, help="for each case and solver")
    parser.add_argument("--findings", type=int, default=10, help="stop after this many")
    parser.add_argument("--program", type=Path, default=Path("target/release/bitproof"))
    arguments = parser.parse_args()
    judge, kinds, findings = Judge(arguments.program, arguments.seconds), Counter[str](), 0
    for seed, first in enumerate(range(0, arguments.cases, BATCH), arguments.seed):
        compare = compare_sessions if seed % SESSIONS_EVERY == 1 else compare_cases
        findings += compare(judge, seed, min(BATCH, arguments.cases - first), kinds)
        print(f"seed {seed}: {kinds.total()} cases, {dict(kinds)}", file=sys.stderr, flush=True)
        if findings >= arguments.findings:
            break
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
