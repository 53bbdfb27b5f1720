"""The meaning of C expressions in SMT-LIB, written from the language's manual and not from bitproof's code."""

from __future__ import annotations

from dataclasses import dataclass

from case import literal
from tree import Node

BITWISE = {"&": "bvand", "|": "bvor", "^": "bvxor"}
RING = {"+": "bvadd", "-": "bvsub", "*": "bvmul"}
ORDERS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge"}


@dataclass(frozen=True)
class Int:
    name: str
    bits: int
    signed: bool


@dataclass(frozen=True)
class Target:
    width: int
    rules: str
    overflow: str
    mode: str

    def flags(self) -> list[str]:
        return [f"--{name}={value}" for name, value in vars(self).items()]

    def types(self) -> list[Int]:
        types = [Int("int", self.width, True), Int("unsigned", self.width, False)]
        if self.rules != "c":
            return types[:1]
        if self.width in (8, 16, 32, 64):
            types += [
                Int(f"{sign}int{bits}_t", bits, not sign) for bits in (8, 16, 32, 64) for sign in ("", "u")
            ]
            types.append(Int("_Bool", 1, False))
        return types


@dataclass(frozen=True)
class Result:
    ty: Int
    value: str
    defined: str

    @property
    def truth(self) -> str:
        return f"(distinct {self.value} {literal(self.ty.bits, 0)})"

    def to(self, ty: Int) -> Result:
        if ty.name == "_Bool":
            return Result(ty, f"(ite {self.truth} #b1 #b0)", self.defined)
        extension = f"{'sign' if self.ty.signed else 'zero'}_extend {ty.bits - self.ty.bits}"
        return Result(
            ty,
            f"((_ {extension if ty.bits > self.ty.bits else f'extract {ty.bits - 1} 0'}) {self.value})",
            self.defined,
        )


class Translation:
    def __init__(self, target: Target, variables: dict[str, Int]) -> None:
        self.target, self.variables = target, variables
        self.casts = {f"({ty.name})": ty for ty in target.types()}
        self.int = self.casts["(int)"]
        self.results: dict[Node, Result] = {}
        self.script = ""

    def of(self, node: Node) -> Result:
        if node not in self.results:
            result, number = self.compute(node), len(self.results)
            self.script += f"(define-fun v{number} () (_ BitVec {result.ty.bits}) {result.value})\n"
            self.script += f"(define-fun d{number} () Bool {result.defined})\n"
            self.results[node] = Result(result.ty, f"v{number}", f"d{number}")
        return self.results[node]

    def compute(self, node: Node) -> Result:
        match node.op, [self.of(arg) for arg in node.args]:
            case "", _:
                return Result(self.int, literal(self.int.bits, node.value), "true")
            case name, []:
                return Result(self.variables[name], name, "true")
            case "!", [a]:
                return self.of_truth(f"(not {a.truth})", a.defined)
            case "~", [a]:
                return self.arithmetic(
                    "^", Result(self.int, literal(self.int.bits, -1), "true").to(self.promoted(a).ty), a
                )
            case "-", [a]:
                return self.arithmetic("-", Result(self.int, literal(self.int.bits, 0), "true"), a)
            case cast, [a]:
                return a.to(self.casts[cast])
            case ("&&" | "||" | "=>" | "<=>") as op, [a, b]:
                return self.logical(op, a, b)
            case ("<<" | ">>") as op, [a, b]:
                return self.shift(op, self.promoted(a), self.promoted(b))
            case op, [a, b]:
                return self.arithmetic(op, a, b)
            case _, operands:
                return self.conditional(operands[0], *self.balanced(operands[1], operands[2]))

    def of_truth(self, truth: str, defined: str) -> Result:
        return Result(
            self.int, f"(ite {truth} {literal(self.int.bits, 1)} {literal(self.int.bits, 0)})", defined
        )

    def promoted(self, a: Result) -> Result:
        return a.to(self.int) if a.ty.bits < self.int.bits else a

    def balanced(self, a: Result, b: Result) -> tuple[Result, Result]:
        common = max(self.promoted(a).ty, self.promoted(b).ty, key=lambda ty: (ty.bits, not ty.signed))
        return a.to(common), b.to(common)

    def logical(self, op: str, a: Result, b: Result) -> Result:
        both = f"(and {a.defined} {b.defined})"
        if op == "<=>":
            return self.of_truth(f"(= {a.truth} {b.truth})", both)
        left = f"(not {a.truth})" if op != "||" else a.truth
        right = f"(not {b.truth})" if op == "&&" else b.truth
        settled = f"(and {a.defined} {left})"
        if self.target.rules == "c32sat":
            settled = f"(or {settled} (and {b.defined} {right}))"
        truth = f"(not (or {left} {right}))" if op == "&&" else f"(or {left} {right})"
        return self.of_truth(truth, f"(or {both} {settled})")

    def conditional(self, condition: Result, a: Result, b: Result) -> Result:
        rescued = (
            f"(and {a.defined} {b.defined} (= {a.value} {b.value}))"
            if self.target.rules == "c32sat"
            else "false"
        )
        defined = f"(ite {condition.defined} (ite {condition.truth} {a.defined} {b.defined}) {rescued})"
        return Result(a.ty, f"(ite {condition.truth} {a.value} {b.value})", defined)

    def shift(self, op: str, a: Result, b: Result) -> Result:
        bits, signed, is_c = a.ty.bits, a.ty.signed, self.target.rules == "c"
        count = b.to(a.ty).value
        needs = [a.defined, b.defined, f"(bvult {b.to(Int('', 65, False)).value} {literal(65, bits)})"]
        is_natural = f"(bvsge {a.value} {literal(bits, 0)})"
        if op == ">>":
            value = f"({'bvashr' if signed else 'bvlshr'} {a.value} {count})"
            needs += [] if is_c else [is_natural]
        else:
            value = f"(bvshl {a.value} {count})"
            if signed and self.target.overflow == "undefined":
                needs += [f"(= (bvashr {value} {count}) {a.value})", is_natural if is_c else "true"]
        return Result(a.ty, value, f"(and {' '.join(needs)})")

    def arithmetic(self, op: str, a: Result, b: Result) -> Result:
        a, b = self.balanced(a, b)
        bits, sign, operands = a.ty.bits, "s" if a.ty.signed else "u", f"{a.value} {b.value}"
        needs, wraps = [a.defined, b.defined], self.target.overflow == "wrap"
        if op in ("==", "!=", *ORDERS):
            name = {"==": "=", "!=": "distinct"}.get(op) or f"bv{sign}{ORDERS[op]}"
            return self.of_truth(f"({name} {operands})", f"(and {a.defined} {b.defined})")
        name = BITWISE.get(op) or RING.get(op) or f"bv{sign}{'div' if op == '/' else 'rem'}"
        if op in RING and a.ty.signed and not wraps:
            needs.append(f"(not (bvs{name[2:]}o {operands}))")
        if op in "/%":
            needs.append(b.truth)
            if a.ty.signed and (self.target.rules == "c" or (op == "/" and not wraps)):
                needs.append(
                    f"(not (and (= {a.value} {literal(bits, 1 << bits - 1)}) (= {b.value} {literal(bits, -1)})))"
                )
        return Result(a.ty, f"({name} {operands})", f"(and {' '.join(needs)})")
