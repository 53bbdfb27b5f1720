"""Solves one SMT-LIB file with a peer, and prints the result and the seconds from text to answer.

Usage: peer.py bitwuzla|z3 FILE CAP_SECONDS
"""

import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path


def start_bitwuzla(cap: float) -> Callable[[str], str]:
    import bitwuzla

    options = bitwuzla.Options()
    options.set(bitwuzla.Option.TIME_LIMIT_PER, int(cap * 1000))
    options.set(bitwuzla.Option.PRODUCE_MODELS, True)
    parser = bitwuzla.Parser(bitwuzla.TermManager(), options)

    def solve(text: str) -> str:
        try:
            parser.parse(text, parse_only=True, parse_file=False)
        except bitwuzla.BitwuzlaException:
            return "refused"
        return str(parser.bitwuzla().check_sat())

    return solve


def start_z3(cap: float) -> Callable[[str], str]:
    import z3

    solver = z3.SolverFor("QF_BV")
    solver.set(timeout=int(cap * 1000))

    def solve(text: str) -> str:
        solver.from_string(text)
        return str(solver.check())

    return solve


def main() -> None:
    name, path, cap = sys.argv[1:]
    solve = {"bitwuzla": start_bitwuzla, "z3": start_z3}[name](float(cap))
    text = re.sub(r"\(\s*check-sat-assuming\s*\(", "(assert (and true ", Path(path).read_text())
    assertions = re.split(r"\(\s*check-sat\s*\)(?!.*\(\s*check-sat)", text, flags=re.DOTALL)[0]
    started = time.perf_counter()
    result = solve(assertions)
    print(json.dumps({"result": result, "seconds": time.perf_counter() - started}))


if __name__ == "__main__":
    main()
