"""Runs bitproof, and has Z3 and Bitwuzla judge its whole answer."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import bitwuzla
import z3
from case import Case, Query, literal

Report = dict[str, Any]


@dataclass(frozen=True)
class Judgement:
    """`kind` is `witness`, `proof`, `unknown` or `unjudged`, or else names what is wrong."""

    kind: str
    is_wrong: bool = False


@dataclass(frozen=True)
class Judge:
    program: Path
    seconds: float

    def reports(self, cases: Sequence[Case], flags: Sequence[str]) -> list[Report]:
        """One process for all the cases, or one for each if that process fails."""
        with TemporaryDirectory() as folder:
            paths = [Path(folder, str(number)) for number in range(len(cases))]
            for path, case in zip(paths, cases, strict=True):
                path.write_text(case.source())
            command = [str(self.program), "--json", f"--timeout={self.seconds}", *flags, *map(str, paths)]
            try:
                run = subprocess.run(
                    command,
                    capture_output=True,
                    text=True,
                    check=False,
                    timeout=60 + 2 * self.seconds * len(cases),
                )
                reports, complaint = [json.loads(line) for line in run.stdout.splitlines()], run.stderr
            except subprocess.TimeoutExpired:
                reports, complaint = [], "it ran far past its timeout"
        if len(reports) == len(cases):
            return sorted(reports, key=lambda report: int(Path(report.get("file", "0")).name))
        if len(cases) == 1:
            return [{"error": {"kind": "crash", "message": complaint}}]
        return [self.reports([case], flags)[0] for case in cases]

    def judge(self, query: Query, report: Report) -> Judgement:
        if "error" in report:
            return Judgement(f"{report['error']['kind']} error", is_wrong=True)
        if report["answer"] == "unknown":
            return Judgement("unknown")
        if report["answer"] != query.witness_means:
            answers = {self.ask_bitwuzla(query.script), self.ask_z3(query.script)}
            if "sat" in answers:
                return Judgement("missed witness", is_wrong=True)
            return Judgement("proof" if "unsat" in answers else "unjudged")
        if set(report.get("model", ())) != set(query.inputs):
            return Judgement("incomplete model", is_wrong=True)
        facts = [
            f"(= {name} {literal(width, int(report['model'][name]))})" for name, width in query.inputs.items()
        ]
        facts.append(f"(not {query.defined})" if "fault" in report else query.defined)
        if query.value and "fault" not in report:
            (term, bits, signed), shown = query.value, report["value"]
            if (shown["bits"], shown["signed"]) != (bits, signed):
                return Judgement("wrong type", is_wrong=True)
            facts.append(f"(= {term} {literal(bits, int(shown['decimal']))})")
        # With the inputs fixed this is only an evaluation, so one solver is enough.
        answer = self.ask_bitwuzla(query.script + "".join(f"(assert {fact})\n" for fact in facts))
        return (
            Judgement("false witness", is_wrong=True)
            if answer == "unsat"
            else Judgement("witness" if answer == "sat" else "unjudged")
        )

    def ask_bitwuzla(self, script: str) -> str:
        options = bitwuzla.Options()
        options.set(bitwuzla.Option.TIME_LIMIT_PER, int(1000 * self.seconds))
        parser = bitwuzla.Parser(bitwuzla.TermManager(), options)
        try:
            parser.parse(script, parse_only=True, parse_file=False)
            return str(parser.bitwuzla().check_sat())
        except bitwuzla.BitwuzlaException:
            # It lacks some formats of floats, and some equations of arrays.
            return "unknown"

    def ask_z3(self, script: str) -> str:
        solver = z3.SimpleSolver() if "(set-logic ALL)" in script else z3.SolverFor("BV" if "(set-logic BV)" in script else "QF_BV")
        solver.set("timeout", int(1000 * self.seconds))
        solver.from_string(script)
        try:
            return str(solver.check())
        except z3.Z3Exception:
            # It lacks the floats whose exponent is the longer part.
            return "unknown"
