"""Random C expressions. They take the SMT-LIB shapes, with random types and casts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from c_meaning import Int, Target, Translation
from case import Query, declarations
from terms import Generator
from tree import Node

WIDTHS = [2, 3, 4, 4, 5, 6, 7, 8, 8, 8, 13, 16, 16, 32, 32, 32, 64]
OPERATORS = {
    "bvadd": "+",
    "bvsub": "-",
    "bvmul": "*",
    "bvand": "&",
    "bvor": "|",
    "bvxor": "^",
    "bvudiv": "/",
    "bvsdiv": "/",
    "bvurem": "%",
    "bvsrem": "%",
    "bvshl": "<<",
    "bvlshr": ">>",
    "bvashr": ">>",
    "bvult": "<",
    "bvule": "<=",
    "bvugt": ">",
    "bvuge": ">=",
    "bvslt": "<",
    "bvsle": "<=",
    "bvsgt": ">",
    "bvsge": ">=",
    "=": "==",
    "distinct": "!=",
    "and": "&&",
    "or": "||",
    "=>": "=>",
    "xor": "<=>",
    "bvnot": "~",
    "bvneg": "-",
    "not": "!",
    "ite": "?",
}


def random_target(random: Random) -> Target:
    rules = random.choice(["c", "c", "c", "c", "c32sat", "c32sat-1.4"])
    mode = random.choice(["taut", "taut", "taut", "sat", "sat", "defined", "undefined"])
    return Target(random.choice(WIDTHS), rules, random.choice(["undefined", "wrap"]), mode)


@dataclass(frozen=True)
class CCase:
    """In its trees a cast's `op` is its type in parentheses, and every constant is an `int`."""

    target: Target
    types: dict[str, Int]
    root: Node
    assumption: Node | None

    def inputs(self) -> dict[str, Int]:
        roots = [self.root, self.assumption] if self.assumption else [self.root]
        return {
            part.op: self.types[part.op] for root in roots for part in root.walk() if part.op in self.types
        }

    def source(self) -> str:
        lines = [f"{ty.name} {name};" for name, ty in self.inputs().items() if self.target.rules == "c"]
        lines += [f"assume({self.write(self.assumption)});"] if self.assumption else []
        return "\n".join([*lines, self.write(self.root)]) + "\n"

    def write(self, node: Node) -> str:
        match [self.write(arg) for arg in node.args]:
            case [] if node.op:
                return node.op
            case [] if node.value == -(1 << self.target.width - 1):
                return f"(-{-node.value - 1} - 1)"
            case []:
                return f"({node.value})"
            case [operand]:
                return f"({node.op}{operand})"
            case [left, right]:
                return f"({left} {node.op} {right})"
            case parts:
                return f"({parts[0]} ? {parts[1]} : {parts[2]})"

    def query(self) -> Query:
        translation = Translation(self.target, self.types)
        result = translation.of(self.root)
        kept, defined = "true", result.defined
        if self.assumption:
            assumed = translation.of(self.assumption)
            kept, defined = f"(=> {assumed.defined} {assumed.truth})", f"(and {assumed.defined} {defined})"
        goal, witness_means = {
            "sat": (f"(and {defined} {result.truth})", "yes"),
            "taut": (f"(not (and {defined} {result.truth}))", "no"),
            "defined": (f"(not {defined})", "no"),
            "undefined": (defined, "no"),
        }[self.target.mode]
        inputs = {name: ty.bits for name, ty in self.inputs().items()}
        script = (
            f"(set-logic QF_BV)\n{declarations(inputs)}{translation.script}(assert (and {kept} {goal}))\n"
        )
        return Query(script, inputs, witness_means, defined, (result.value, result.ty.bits, result.ty.signed))

    def smaller(self) -> Iterator[CCase]:
        if self.assumption:
            yield replace(self, assumption=None)
            yield from (replace(self, assumption=smaller) for smaller in self.assumption.smaller())
        yield from (replace(self, root=root) for root in self.root.smaller())


def generate(random: Random, target: Target) -> CCase:
    generator, choices = Generator(random, target.width, like_c=True), target.types()
    usual = random.choice(choices[:2] if random.random() < 0.6 else choices)
    types = {name: usual if random.random() < 0.8 else random.choice(choices) for name in generator.names}
    casts = random.choice([0, 0, 0.05, 0.2]) if len(choices) > 1 else 0
    done: dict[Node, Node] = {}

    def convert(node: Node) -> Node:
        if node not in done:
            value = node.value - (node.value >> target.width - 1 << target.width)
            plain = Node(OPERATORS.get(node.op, node.op), tuple(map(convert, node.args)), value=value)
            if node.op == "xor":
                plain = Node("!", (plain,))
            done[node] = (
                Node(f"({random.choice(choices).name})", (plain,)) if random.random() < casts else plain
            )
        return done[node]

    root = convert(generator.claim())
    if target.mode == "sat" and random.random() < 0.7:
        root = Node("!", (root,))
    assumes = target.rules == "c" and random.random() < 0.25
    return CCase(target, types, root, convert(generator.condition(1)) if assumes else None)
