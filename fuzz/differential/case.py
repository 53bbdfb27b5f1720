"""What the driver needs of a case, in either language."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True)
class Query:
    """The same question in SMT-LIB, for the other solvers."""

    # Satisfiable exactly if there is a witness.
    script: str
    # The width of each input.
    inputs: dict[str, int]
    # The answer that a witness means.
    witness_means: str = "yes"
    # For C: the condition that the run has no fault, and its final value with its width and sign.
    defined: str = "true"
    value: tuple[str, int, bool] | None = None


class Case(Protocol):
    def source(self) -> str: ...

    def query(self) -> Query: ...

    def smaller(self) -> Iterator[Case]: ...


def literal(width: int, value: int) -> str:
    return f"(_ bv{value % (1 << width)} {width})"


def declarations(inputs: dict[str, int]) -> str:
    return "".join(f"(declare-const {name} (_ BitVec {width}))\n" for name, width in inputs.items())
