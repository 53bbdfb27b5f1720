"""The expression trees of both languages, and the smaller trees to try when shrinking."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

BOOL = 0


@dataclass(frozen=True)
class Node:
    """An operator's application, a variable (`op` is its name) or a constant (`op` is empty)."""

    op: str
    args: tuple[Node, ...] = ()
    # In SMT-LIB the width, or BOOL. In C every node can stand for any other, so all have the same.
    sort: int = BOOL
    value: int = 0

    def walk(self) -> Iterator[Node]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def replaced(self, old: Node, new: Node) -> Node:
        if self == old:
            return new
        return replace(self, args=tuple(arg.replaced(old, new) for arg in self.args))

    def smaller(self) -> Iterator[Node]:
        """Copies with all occurrences of one part replaced by one of its own parts."""
        for part in dict.fromkeys(self.walk()):
            for inner in dict.fromkeys(part.walk()):
                if inner != part and inner.sort == part.sort:
                    yield self.replaced(part, inner)


def edge_value(random: Random, width: int) -> int:
    """An unsigned value of the kind that rules and engines treat specially."""
    power, other = 1 << random.randrange(width), 1 << random.randrange(width)
    sign = 1 << (width - 1)
    small = [0, 1, 1, 2, 3, -1, -2, random.randrange(12), random.randrange(width), width - 1, width]
    large = [sign, sign - 1, sign + 1, power, power - 1, power + 1, -power, ~power, power - other]
    return random.choice([*small, *large, random.getrandbits(width)]) % (1 << width)
