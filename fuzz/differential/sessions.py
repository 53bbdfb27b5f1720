"""Random sessions over arrays, functions and floats. Each answer is compared with a peer's, on that query alone."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from judge import Judge, Judgement

QUERIES = 10
"""In one session."""

# A capital in braces stands for a term of that sort: index, element, array, matrix, declared, float, rounding, Bool.
LEAVES = {
    "I": ["i", "j", "k", "(_ bv0 $i)", "(_ bv1 $i)"],
    "E": ["d", "e", "(_ bv0 $e)", "(bvnot (_ bv0 $e))"],
    "A": ["a", "b", "c"],
    "M": ["m", "n"],
    "U": ["u", "v", "w"],
    "F": ["x", "y", "z", "x", "y", "(_ +zero $f)", "(_ -zero $f)", "(_ +oo $f)", "(_ NaN $f)"],
    "R": ["r", "RNE", "RNA", "RTP", "RTN", "RTZ"],
    "B": ["p"],
}
WORDS = {
    "I": ["(bvadd {I} (_ bv1 $i))", "(bvxor {I} {I})", "(ite {B} {I} {I})", "(f {E} {U})"],
    "E": ["(select {A} {I})", "(select {A} {I})", "(bvadd {E} {E})", "(bvmul {E} {E})", "(bvurem {E} {E})", "(g {A})"],
    "A": ["(store {A} {I} {E})", "(store {A} {I} {E})", "(ite {B} {A} {A})", "(h {U})", "(select {M} {I})"],
    "M": ["(store {M} {I} {A})"],
    "U": ["(next {U})", "(ite {B} {U} {U})"],
    "B": ["(= {A} {A})", "(= {A} {A})", "(= {M} {M})", "(= {U} {U})", "(= {E} {E})", "(= {I} {I})", "(bvult {E} {E})"],
}
CONSTANT_ARRAYS = {
    "I": ["(bvadd {I} (_ bv1 $i))"],
    "E": ["(select {A} {I})"],
    "A": ["(store {A} {I} {E})", "(store {A} {I} {E})", "((as const A) {E})", "(ite {B} {A} {A})"],
    "B": ["(= {A} {A})", "(= {A} {A})", "(= {E} {E})"],
}
FLOATS = {
    "E": ["((_ fp.to_ubv $e) {R} {F})", "((_ fp.to_sbv $e) {R} {F})"],
    "F": [
        *(f"(fp.{name} {{R}} {{F}} {{F}})" for name in ("add", "sub", "mul", "div")),
        *(f"(fp.{name} {{F}} {{F}})" for name in ("rem", "min", "max")),
        *(
            "(fp.fma {R} {F} {F} {F})",
            "(fp.sqrt {R} {F})",
            "(fp.roundToIntegral {R} {F})",
            "(fp.neg {F})",
            "(fp.abs {F})",
        ),
        *("((_ to_fp $f) {R} {E})", "((_ to_fp_unsigned $f) {R} {E})", "((_ to_fp $f) {R} $real)"),
        "((_ to_fp $f) {R} ((_ to_fp $g) {R} {F}))",
    ],
    "B": [
        *(f"({name} {{F}} {{F}})" for name in ("=", "=", "fp.eq", "fp.lt", "fp.leq", "fp.gt", "fp.geq")),
        *(
            f"(fp.is{name} {{F}})"
            for name in ("NaN", "Zero", "Infinite", "Normal", "Subnormal", "Negative", "Positive")
        ),
        "(= {E} {E})",
    ],
}
DECLARATIONS = """(set-logic ALL) (declare-sort U 0) (define-sort I () (_ BitVec $i)) (define-sort E () (_ BitVec $e))
(define-sort A () (Array I E)) (define-sort M () (Array I A)) (define-sort F () (_ FloatingPoint $f))
(declare-fun f (E U) I) (declare-fun g (A) E) (declare-fun h (U) A) (declare-fun next (U) U)
(declare-const r RoundingMode) (declare-const p Bool)
""" + "".join(
    f"(declare-const {name} {sort})" for sort in "IEAMUF" for name in sorted(set(LEAVES[sort])) if len(name) == 1
)
FORMATS = ["3 3", "3 5", "4 4", "5 3", "2 4", "4 6"]


@dataclass(frozen=True)
class Session:
    script: str
    queries: list[str]
    """For each `check-sat`, a script of the assertions then in force."""


def term(sort: str, forms: dict[str, list[str]], depth: int, random: Random) -> str:
    if depth == 0 or sort not in forms or (sort != "B" and random.random() < 0.25):
        return random.choice(LEAVES[sort])
    form = random.choice([*forms[sort], "(or {B} {B})"] if sort == "B" else forms[sort])
    form = f"(not {form})" if sort == "B" and random.random() < 0.4 else form
    return re.sub(r"\{(\w)\}", lambda part: term(part[1], forms, depth - 1, random), form)


def generate(random: Random) -> Session:
    forms = random.choice([WORDS, WORDS, CONSTANT_ARRAYS, FLOATS, FLOATS])
    sizes = {"$i": random.choice("11238"), "$e": random.choice("1235"), "$f": random.choice(FORMATS)}
    sizes |= {"$g": random.choice(FORMATS), "$real": f"{random.uniform(0, 20):.3f}"}

    def sized(text: str) -> str:
        return re.sub(r"\$\w+", lambda name: sizes[name[0]], text)

    start = sized(DECLARATIONS) + random.choice(["", "", "(assert (distinct u v))", "(assert (distinct u v w))"])
    levels: list[str] = [""]
    commands: list[str] = []
    queries: list[str] = []
    while len(queries) < QUERIES:
        claim, step = sized(term("B", forms, random.randint(1, 4), random)), random.random()
        if step < 0.25 and len(levels) > 1:
            levels.pop()
            commands.append("(pop 1)")
        elif step < 0.45:
            levels.append("")
            commands.append("(push 1)")
        elif step < 0.7:
            levels[-1] += f"(assert {claim})\n"
            commands.append(f"(assert {claim})")
        else:
            queries.append(f"{start}\n{''.join(levels)}(assert {claim})\n")
            commands.append(f"(check-sat-assuming ({claim}))")
    return Session("\n".join([start, *commands]), queries)


def judge_sessions(judge: Judge, sessions: list[Session]) -> Iterator[tuple[Judgement, str]]:
    """Each judgement with its query. The peers have faults of their own, so either's agreement is enough."""
    limit = f"(set-option :timeout {int(1000 * judge.seconds)})"
    script = "".join(f"(reset) {limit}\n{session.script}\n" for session in sessions)
    run = subprocess.run([judge.program, "--format=smtlib"], input=script, capture_output=True, text=True, check=False)
    queries = [query for session in sessions for query in session.queries]
    answers = run.stdout.splitlines()
    for query, answer in zip(queries, answers + ["crash"] * (len(queries) - len(answers)), strict=False):
        if answer not in ("sat", "unsat"):
            yield Judgement(answer, is_wrong=answer != "unknown"), query
        elif answer == (first := judge.ask_z3(query)) or answer == (second := judge.ask_bitwuzla(query)):
            yield Judgement("witness" if answer == "sat" else "proof"), query
        elif {first, second} == {"unknown"}:
            yield Judgement("unjudged"), query
        else:
            yield Judgement(f"{answer} against {first} and {second}", is_wrong=True), query
