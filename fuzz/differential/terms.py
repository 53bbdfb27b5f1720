"""Random SMT-LIB terms, with much sharing, since most rules need an operand to come twice."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from random import Random

from shapes import CONDITION_FAMILIES, SLICE_FAMILIES, WORD_FAMILIES, Shape
from tree import BOOL, Node, edge_value

LINEAR = ["bvadd", "bvsub", "bvand", "bvor", "bvxor"]
SHIFTS = ["bvshl", "bvlshr", "bvashr"]
PRODUCTS = ["bvmul", "bvmul", "bvudiv", "bvurem", "bvsdiv", "bvsrem"]
ORDERS = ["=", "=", "distinct", "bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge"]
ONLY_SMTLIB = ["bvsmod", "bvnand", "bvnor", "bvxnor"]
OVERFLOWS = ["bvuaddo", "bvsaddo", "bvusubo", "bvssubo", "bvumulo", "bvsmulo", "bvsdivo"]
CONNECTIVES = ["and", "or", "xor", "=>"]
TRUTHS = {*ORDERS, *OVERFLOWS, *CONNECTIVES, "not"}


def constant(width: int, value: int) -> Node:
    return Node("", sort=width, value=value % (1 << width))


def apply(op: str, *args: Node) -> Node:
    width = args[0].sort
    if op == "concat":
        return Node(op, args, width + args[1].sort)
    if op in ("zext", "sext"):
        return Node(f"(_ {'zero' if op == 'zext' else 'sign'}_extend {width})", args, 2 * width)
    if op in ("low", "high"):
        low = width // 2 if op == "high" else 0
        return Node(f"(_ extract {low + width // 2 - 1} {low})", args, width // 2)
    return Node(op, args, BOOL if op in TRUTHS else args[-1].sort)


class Generator:
    """With `like_c`, it keeps to one width and to the operators that C has."""

    def __init__(self, random: Random, width: int, like_c: bool) -> None:
        self.random, self.width, self.like_c = random, width, like_c
        self.made: dict[int, list[Node]] = defaultdict(list)
        self.names = "xyz"[: random.choice([1, 2, 2, 3])]
        self.families = WORD_FAMILIES if like_c else WORD_FAMILIES + SLICE_FAMILIES
        # Wide products of variables would mostly time out.
        self.products = random.random() < (0.7 if width <= 8 else 0.25)

    def claim(self) -> Node:
        """A condition, which is often an identity or nearly one."""
        depth, kind = self.random.choice([0, 0, 1, 1, 2]), self.random.randrange(6)
        if kind < 2:
            return self.condition(depth + 2)
        is_word = kind < 5
        family = self.random.choice(self.families if is_word else CONDITION_FAMILIES)
        operands: dict[str, Node] = {}
        left, right = (self.fill(self.random.choice(family), self.width, depth, operands) for _ in range(2))
        if self.random.random() < 0.3:
            right = self.mutate(right)
        claim = apply("=", left, right) if is_word else apply("not", apply("xor", left, right))
        while self.random.random() < 0.3:
            bound = apply(
                self.random.choice(ORDERS), self.word(self.width, 0), self.fill("k", self.width, 0, {})
            )
            claim = apply("=>", bound if self.random.random() < 0.6 else self.condition(1), claim)
        return claim

    def mutate(self, root: Node) -> Node:
        part = self.random.choice(list(root.walk()))
        if not part.op:
            return root.replaced(part, constant(part.sort, part.value + self.random.choice([1, -1])))
        for group in (LINEAR, SHIFTS, PRODUCTS, ORDERS, CONNECTIVES):
            if part.op in group:
                return root.replaced(part, replace(part, op=self.random.choice(group)))
        return root

    def fill(self, shape: Shape, width: int, depth: int, operands: dict[str, Node]) -> Node:
        if isinstance(shape, list):
            return apply(str(shape[0]), *(self.fill(part, width, depth, operands) for part in shape[1:]))
        if shape.isdigit():
            return constant(width, int(shape))
        if shape not in operands:
            if shape in "pq":
                operands[shape] = self.condition(depth)
            elif shape in "st":
                operands[shape] = constant(
                    width, self.random.choice([1, width - 1, self.random.randint(0, width)])
                )
            elif shape in "kl":
                operands[shape] = constant(width, edge_value(self.random, width))
            elif shape in "uvij":
                operands[shape] = self.extended(width, depth, signed=shape in "ij")
            else:
                operands[shape] = self.word(width, depth)
        return operands[shape]

    def extended(self, width: int, depth: int, signed: bool) -> Node:
        extra = self.random.choice([width // 2, self.random.randrange(width)])
        if not self.like_c:
            return Node(
                f"(_ {'sign' if signed else 'zero'}_extend {extra})",
                (self.word(width - extra, depth),),
                width,
            )
        if signed:
            return apply("bvashr", self.word(width, depth), constant(width, extra))
        return apply("bvand", self.word(width, depth), constant(width, (1 << width - extra) - 1))

    def condition(self, depth: int) -> Node:
        kind = self.random.randrange(10) if depth > 0 else 9
        if kind < 3:
            return apply(
                self.random.choice(CONNECTIVES), self.condition(depth - 1), self.condition(depth - 1)
            )
        if kind == 3:
            return apply("not", self.condition(depth - 1))
        if kind == 4:
            return self.fill(
                self.random.choice(self.random.choice(CONDITION_FAMILIES)), self.width, depth - 2, {}
            )
        op = self.random.choice(OVERFLOWS if kind == 5 and not self.like_c else ORDERS)
        return apply(op, self.word(self.width, depth - 1), self.word(self.width, depth - 1))

    def word(self, width: int, depth: int) -> Node:
        made = self.made[width]
        if made and self.random.random() < 0.2:
            return self.random.choice(made)
        if depth > 0:
            made.append(self.operation(width, depth - 1))
            return made[-1]
        if self.random.random() < 0.25:
            return constant(width, edge_value(self.random, width))
        if width != self.width and self.random.random() < 0.7:
            return self.resized(self.word(self.width, 0), width)
        return Node(f"{self.random.choice(self.names)}{'' if self.like_c else width}", sort=width)

    def operation(self, width: int, depth: int) -> Node:
        random = self.random
        kind = random.randrange(11 if self.like_c else 16)
        if kind == 0:
            return apply(random.choice(["bvnot", "bvneg"]), self.word(width, depth))
        if kind == 1:
            return apply("ite", self.condition(depth), self.word(width, depth), self.word(width, depth))
        if kind in (2, 3) and (self.products or depth == 0):
            return self.fill(random.choice(random.choice(self.families)), width, depth - 1, {})
        if kind in (4, 5, 6):
            is_shift = kind == 4
            second = self.fill(
                "a" if self.products and random.random() < 0.5 else "ks"[is_shift], width, depth, {}
            )
            return apply(random.choice(SHIFTS if is_shift else PRODUCTS), self.word(width, depth), second)
        if kind <= 11:
            op = random.choice(ONLY_SMTLIB if kind == 11 else LINEAR)
            return apply(op, self.word(width, depth), self.word(width, depth))
        return self.rearranged(width, depth)

    def rearranged(self, width: int, depth: int) -> Node:
        random = self.random
        kind, cut = random.randrange(6), random.randint(0, width - 1)
        if kind < 2 and cut > 0:
            return apply("concat", self.word(width - cut, depth), self.word(cut, depth))
        if kind == 2:
            rotation = random.choice(["rotate_left", "rotate_right"])
            return Node(f"(_ {rotation} {random.randint(0, 2 * width)})", (self.word(width, depth),), width)
        if kind == 3 and cut > 0 and width % cut == 0:
            return Node(f"(_ repeat {width // cut})", (self.word(cut, depth),), width)
        if kind == 3 and width == 1:
            return Node("bvcomp", (self.word(self.width, depth), self.word(self.width, depth)), 1)
        other = random.choice([self.width, 2 * self.width, width + 1, cut + 1])
        return self.resized(self.word(other, depth), width)

    def resized(self, word: Node, width: int) -> Node:
        if width >= word.sort:
            return Node(
                f"(_ {self.random.choice(['zero', 'sign'])}_extend {width - word.sort})", (word,), width
            )
        low = self.random.choice([0, word.sort - width, self.random.randint(0, word.sort - width)])
        return Node(f"(_ extract {low + width - 1} {low})", (word,), width)
