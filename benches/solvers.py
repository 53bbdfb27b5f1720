"""Runs one case through one solver. Each solver reports its own time from text to answer."""

import json
import os
import subprocess
import sys
import threading
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from cases import ROOT, Case

PEERS = ("bitwuzla", "z3")
SOLVERS = ("bitproof", "wasm", *PEERS)
BASELINE = "baseline"
"""Another build of the command, such as the last release."""
GRACE_SECONDS = 3
"""How long past the cap a process may live. Peers do not look at the clock in every stage."""


@dataclass(frozen=True)
class Result:
    answer: str
    seconds: float
    megabytes: float | None = None
    engine: str | None = None
    cpu_seconds: float = 0
    """Of the whole process, from start to exit. Only for builds of the command."""


class Usage(NamedTuple):
    output: str | None
    """None if the process had to be killed."""
    megabytes: float
    cpu_seconds: float


def run_process(command: list[str], text: str, cap: float) -> Usage:
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdin and process.stdout
    killer = threading.Timer(cap + GRACE_SECONDS, process.kill)
    killer.start()
    with process.stdin, process.stdout:
        process.stdin.write(text)
        process.stdin.close()
        output = process.stdout.read()
    was_killed = not killer.is_alive()
    killer.cancel()
    _, process.returncode, usage = os.wait4(process.pid, 0)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Usage(None if was_killed else output, megabytes, usage.ru_utime + usage.ru_stime)


def from_report(case: Case, report: dict[str, Any], megabytes: float | None) -> Result:
    if "error" in report:
        raise SystemExit(f"{case.name}: {report['error']['message']}")
    return Result(report["answer"], report["stats"]["seconds"], megabytes, report.get("engine"))


class Solvers:
    def __init__(self, cap: float, baseline: Path | None = None) -> None:
        self.cap = cap
        self.builds = {"bitproof": ROOT / "target" / "release" / "bitproof", BASELINE: baseline}
        self.node: subprocess.Popen[str] | None = None
        self.node_is_free = threading.Lock()

    def run(self, solver: str, case: Case) -> Result:
        if solver in PEERS:
            result = self.peer(solver, case)
        else:
            result = self.wasm(case) if solver == "wasm" else self.native(solver, case)
        if result.answer == "unknown" or result.seconds > self.cap:
            return replace(result, answer="unknown", seconds=self.cap, engine=None)
        return result

    def native(self, build: str, case: Case) -> Result:
        flags = [f"--{key}={value}" for key, value in case.options.items()]
        command = [str(self.builds[build]), "--json", f"--timeout={self.cap}", *flags]
        output, megabytes, cpu_seconds = run_process(command, case.source, self.cap)
        if output is None:
            raise SystemExit(f"{case.name}: {build} ran past its timeout")
        return replace(from_report(case, json.loads(output), megabytes), cpu_seconds=cpu_seconds)

    def wasm(self, case: Case) -> Result:
        """One Node process serves all cases, as one worker serves a page."""
        with self.node_is_free:
            if self.node is None:
                command = ["node", str(ROOT / "benches" / "wasm.mjs")]
                self.node = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
            assert self.node.stdout
            request = {"source": case.source, "options": {**case.options, "timeout": self.cap}}
            print(json.dumps(request), file=self.node.stdin, flush=True)
            return from_report(case, json.loads(self.node.stdout.readline()), None)

    def peer(self, name: str, case: Case) -> Result:
        command = [sys.executable, str(ROOT / "benches" / "peer.py"), name, str(case.twin), str(self.cap)]
        output, megabytes, _ = run_process(command, "", self.cap)
        if output == "":
            raise SystemExit(f"{case.name}: {name} failed")
        outcome = json.loads(output.splitlines()[-1]) if output else {"result": "unknown"}
        if outcome["result"] in ("unknown", "refused"):
            return Result("unknown", self.cap, megabytes)
        return Result(case.answer_for(outcome["result"] == "sat"), outcome["seconds"], megabytes)
