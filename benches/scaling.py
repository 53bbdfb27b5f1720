"""Time and memory on long inputs. Below the limits, ten times the input should cost about ten times as much."""

import json
from collections.abc import Callable

from cases import ROOT
from solvers import run_process

CAP_SECONDS = 120


def operators(count: int) -> str:
    return "unsigned x, y;\nx" + "".join(f" {'+^-'[at % 3]} {'xy'[at % 2]}" for at in range(count)) + " != 1"


def variables(count: int) -> str:
    return " && ".join(f"x{at}" for at in range(count))


def statements(count: int) -> str:
    return "unsigned x, s = 0;\n" + "".join(f"s = s * 3 + (x ^ {at});\n" for at in range(count)) + "s != 1"


def lets(count: int) -> str:
    bindings = "".join(f"(let ((v{at + 1} (bvadd v{at} (bvnot v0)))) " for at in range(count))
    return f"(declare-const v0 (_ BitVec 32)) (assert {bindings}(distinct v{count} v0){')' * count}) (check-sat)"


def gates(count: int) -> str:
    chain = "".join(f"g{at + 2} = {('NAND', 'XOR')[at % 2]}(g{at + 1}, g{at})\n" for at in range(count))
    return f"INPUT(g0)\nINPUT(g1)\nOUTPUT(g{count + 1})\n{chain}"


def products(count: int) -> str:
    """About `count` gates: a 32-bit multiplier has 4,000."""
    return "unsigned x, y;\n" + "".join(f"x = x * y + {at};\n" for at in range(count // 4000)) + "x == 1"


def nodes(count: int) -> str:
    return f"""struct node {{ int value; struct node *next; }};
    int main(void) {{
        struct node *list = NULL, *done = NULL;
        for (int i = 0; i < {count}; i++) {{
            struct node *fresh = malloc(sizeof *fresh);
            if (!fresh) exit(1);
            *fresh = (struct node){{ i, list }};
            list = fresh;
        }}
        while (list) {{ struct node *next = list->next; list->next = done; done = list; list = next; }}
        for (int i = 0; done; i++) {{ assert(done->value == i); list = done->next; free(done); done = list; }}
    }}"""


def buffer(count: int) -> str:
    """Filled and copied by the library, then read in steps of 64 bytes."""
    return f"""static unsigned char from[{count}], to[{count}];
    int main(void) {{
        unsigned char byte = nondet_uchar();
        memset(from, byte, sizeof from);
        memcpy(to, from, sizeof to);
        for (size_t i = 0; i < sizeof to; i += 64) assert(to[i] == byte);
    }}"""


def byte_loop(count: int) -> str:
    """Written and read one byte at a time."""
    return f"""static unsigned char bytes[{count}];
    int main(void) {{
        unsigned sum = 0;
        for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = i;
        for (size_t i = 0; i < sizeof bytes; i++) sum += bytes[i];
        assert(sum > 0);
    }}"""


def lines(count: int) -> str:
    """Functions of five lines, each with a struct and a pointer."""
    body = "{\n    struct pair own = *p;\n    p->a = own.b;\n    p->b = (own.a + own.b) % 1000;\n}\n"
    functions = "".join(f"static void f{at}(struct pair *p) {body}" for at in range(count // 5))
    calls = " ".join(f"f{at}(&p);" for at in range(count // 5))
    return f"struct pair {{ int a, b; }};\n{functions}int main(void) {{ struct pair p = {{ 1, 1 }}; {calls} }}"


def measure(name: str, make: Callable[[int], str], sizes: tuple[int, int], flag: str = "--json") -> None:
    cells = []
    for size in sizes:
        command = [str(ROOT / "target" / "release" / "bitproof"), flag]
        usage = run_process(command, make(size), CAP_SECONDS)
        if not usage.output or (flag == "--json" and json.loads(usage.output).get("answer") != "yes"):
            raise SystemExit(f"{name} at {size}: {(usage.output or 'no answer')[:300]}")
        cells.append(f"{size:>9}: {1000 * usage.cpu_seconds:7.0f} ms {usage.megabytes:5.0f} MB")
    print(f"  {name:22}", *cells, flush=True)


def print_scaling() -> None:
    print("\nscaling: processor time and peak memory of the whole command")
    for make in (operators, variables, statements, lets, gates):
        measure(make.__name__, make, (10_000, 100_000))
    for make, size in ((nodes, 1000), (buffer, 1 << 20), (byte_loop, 10_000), (lines, 5000)):
        measure(make.__name__, make, (size, 10 * size))
    measure("graph and clauses", products, (200_000, 2_000_000), "--dump-cnf")
