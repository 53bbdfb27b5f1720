"""Random SMT-LIB scripts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from case import Query, declarations, literal
from terms import Generator, apply
from tree import BOOL, Node

WIDTHS = [1, 2, 3, 3, 4, 4, 5, 6, 7, 8, 8, 12, 16, 31, 32, 32, 33, 63, 64, 65, 128]


@dataclass(frozen=True)
class SmtlibCase:
    root: Node
    # "plain" asserts the root. "forall" and "exists" bind its first variable. "veiled" says that the
    # root differs from a copy that no rule matches, so any unsound rewrite gives a false model.
    form: str

    def source(self) -> str:
        return self.query().script + "(check-sat)\n"

    def query(self) -> Query:
        inputs = {part.op: part.sort for part in self.root.walk() if part.op and not part.args}
        logic, claims = "QF_BV", [write(self.root)]
        if self.form == "veiled":
            zeros = {f"zero{part.sort}": part.sort for part in self.root.walk() if part.sort != BOOL}
            inputs |= zeros
            claims = [f"(= {zero} (bvlshr {zero} {literal(width, 1)}))" for zero, width in zeros.items()]
            claims.append(f"(distinct {write(self.root)} {write(self.root, veiled=True)})")
        elif self.form != "plain" and inputs:
            name = next(iter(inputs))
            logic, claims = (
                "BV",
                [f"(not ({self.form} (({name} (_ BitVec {inputs.pop(name)}))) {claims[0]}))"],
            )
        assertions = "".join(f"(assert {claim})\n" for claim in claims)
        return Query(f"(set-logic {logic})\n{declarations(inputs)}{assertions}", inputs)

    def smaller(self) -> Iterator[SmtlibCase]:
        if self.form == "veiled":
            yield from (replace(self, root=part) for part in self.root.args)
        yield from (replace(self, root=root) for root in self.root.smaller())


def write(node: Node, veiled: bool = False) -> str:
    text = node.op or literal(node.sort, node.value)
    if node.args:
        text = f"({text} {' '.join(write(arg, veiled) for arg in node.args)})"
    return f"(bvxor {text} zero{node.sort})" if veiled and node.sort != BOOL else text


def generate(random: Random) -> SmtlibCase:
    form = random.choices(["plain", "veiled", "forall", "exists"], [12, 7, 0.3, 0.7])[0]
    width = random.choice(WIDTHS) if form == "plain" else random.choice([1, 2, 3, 3, 4, 4, 5, 6])
    generator = Generator(random, width, like_c=False)
    if form == "veiled" and random.random() < 0.6:
        return SmtlibCase(generator.word(width, random.randint(1, 3)), form)
    root = generator.claim()
    if form == "plain" and random.random() < 0.75:
        root = apply("not", root)
    while form == "plain" and random.random() < 0.25:
        root = apply("and", generator.condition(1), root)
    return SmtlibCase(root, form)
