"""Adders and multipliers built of BLIF models, and the time that `equiv` takes on pairs of them."""

import json
import tempfile
from pathlib import Path

from cases import ROOT
from solvers import run_process

CAP_SECONDS = 20


def bus(name: str, count: int, start: int = 0) -> list[str]:
    return [f"{name}{at}" for at in range(start, start + count)]


def model(name: str, inputs: list[str], outputs: list[str], body: list[str]) -> str:
    return "\n".join(
        [f".model {name}", f".inputs {' '.join(inputs)}", f".outputs {' '.join(outputs)}", *body, ".end\n"]
    )


def use(name: str, ports: list[str], signals: list[str]) -> str:
    return f".subckt {name} " + " ".join(f"{port}={signal}" for port, signal in zip(ports, signals, strict=True))


def full_adder(by_halves: bool) -> str:
    halves = [".names a0 b0 h\n01 1\n10 1", ".names h c0 s0\n01 1\n10 1", ".names h c0 a0 out\n11- 1\n0-1 1"]
    tables = [".names a0 b0 c0 s0\n100 1\n010 1\n001 1\n111 1", ".names a0 b0 c0 out\n11- 1\n1-1 1\n-11 1"]
    return model("cell", ["a0", "b0", "c0"], ["s0", "out"], halves if by_halves else tables)


def operands(width: int, start: int = 0) -> list[str]:
    return [*bus("a", width, start), *bus("b", width, start), *bus("s", width, start)]


def adder(name: str, width: int, outputs: list[str], body: list[str]) -> str:
    return model(name, [*bus("a", width), *bus("b", width), "c0"], [*bus("s", width), *outputs], body)


def chain(name: str, width: int, block: str, step: int) -> str:
    """Blocks of `step` bits, with the carry passed from each to the next."""
    carries = [*(f"c{at}" for at in range(0, width, step)), "out"]
    ports = [*operands(step), "c0", "out"]
    body = [use(block, ports, [*operands(step, at * step), *carries[at : at + 2]]) for at in range(width // step)]
    return adder(name, width, ["out"], body)


def carry(target: str, count: int, first: list[str]) -> str:
    """That into position `count`, from the signals p and g below it, and from the carry `first` if there is one."""
    rows = ["-" * (at + 1) + "1" * (count - at - 1) + "-" * at + "1" + "-" * (count - at - 1) for at in range(count)]
    rows = [row + "-" * len(first) for row in rows] + ["1" * count + "-" * count + "1"] * len(first)
    return "\n".join(
        [f".names {' '.join([*bus('p', count), *bus('g', count), *first, target])}", *(f"{row} 1" for row in rows)]
    )


def lookahead(width: int) -> str:
    """A tree of four blocks at each level. Each tells whether it propagates a carry, and whether it generates one."""
    if width == 1:
        return adder(
            "tree1", 1, ["p", "g"], [".names a0 b0 p\n01 1\n10 1", ".names a0 b0 g\n11 1", ".names p c0 s0\n01 1\n10 1"]
        )
    step = width // 4
    ports = [*operands(step), "c0", "p", "g"]
    body = [use(f"tree{step}", ports, [*operands(step, at * step), f"c{at}", f"p{at}", f"g{at}"]) for at in range(4)]
    body += [carry(f"c{at}", at, ["c0"]) for at in range(1, 4)] + [carry("g", 4, []), ".names p0 p1 p2 p3 p\n1111 1"]
    return adder(f"tree{width}", width, ["p", "g"], body) + lookahead(step)


def lookahead_block(width: int) -> str:
    ports = [*operands(width), "c0", "p", "g"]
    body = [use(f"tree{width}", ports, ports), ".names p c0 g out\n11- 1\n--1 1"]
    return adder("block", width, ["out"], body) + lookahead(width)


def multiplier(width: int, by_halves: bool, miswired: tuple[int, int] | None = None) -> str:
    body, sums = [".names zero"], ["zero"] * width
    for row in range(width):
        carried = "zero"
        below: list[str] = []
        for at in range(width):
            own = f"{row}_{at}"
            factor = at - 1 if (row, at) == miswired else at
            signals = [f"and{own}", sums[at], carried, f"sum{own}", f"carry{own}"]
            body += [f".names a{factor} b{row} and{own}\n11 1", use("cell", ["a0", "b0", "c0", "s0", "out"], signals)]
            carried, below = f"carry{own}", [*below, f"sum{own}"]
        body.append(f".names {below[0]} z{row}\n1 1")
        sums = [*below[1:], carried]
    body += [f".names {signal} z{width + at}\n1 1" for at, signal in enumerate(sums)]
    return model("product", bus("a", width) + bus("b", width), bus("z", 2 * width), body) + full_adder(by_halves)


def pairs() -> list[tuple[str, str, str, str]]:
    ripple = chain("top", 1024, "cell", 1) + full_adder(True)
    in_fours = chain("top", 1024, "four", 4) + chain("four", 4, "cell", 1) + full_adder(True)
    blocks = chain("top", 1024, "block", 4) + lookahead_block(4)
    return [
        ("adders, both in blocks", in_fours, blocks, "yes"),
        ("adders, one in blocks", ripple, blocks, "yes"),
        ("adders, one a tree", ripple, lookahead_block(1024), "yes"),
        ("adders, miswired", in_fours, blocks.replace("c0=c600", "c0=c596"), "no"),
        ("multipliers", multiplier(64, True), multiplier(64, False), "yes"),
        ("multipliers, miswired", multiplier(64, True), multiplier(64, False, (40, 50)), "no"),
    ]


def print_hierarchies() -> None:
    print("\nhierarchies: processor time of `equiv` at 1,024 bits for adders and 64 for multipliers")
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / name for name in ("first.blif", "second.blif")]
        for name, *texts, answer in pairs():
            for path, text in zip(paths, texts, strict=True):
                path.write_text(text)
            cells = []
            for engine in ("auto", "sweep"):
                command = [str(ROOT / "target" / "release" / "bitproof"), "equiv", "--json", "--engine", engine]
                usage = run_process([*command, f"--timeout={CAP_SECONDS}", *map(str, paths)], "", CAP_SECONDS)
                report = json.loads(usage.output or "{}")
                if report.get("answer") not in (answer, "unknown"):
                    raise SystemExit(f"{name}: {usage.output}")
                cells.append(f"{engine} {1000 * usage.cpu_seconds:6.0f} ms ({report.get('engine')})")
            print(f"  {name:24}", *cells, flush=True)
