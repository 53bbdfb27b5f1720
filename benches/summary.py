"""Tables and the cactus plot, from the results of one run."""

from pathlib import Path
from statistics import geometric_mean, median

from cases import Case
from solvers import BASELINE, PEERS, SOLVERS, Result

Rows = list[tuple[Case, dict[str, Result]]]
SLOW_SECONDS = 0.1


def better_peer(results: dict[str, Result]) -> Result | None:
    return min((results[peer] for peer in PEERS if peer in results), key=lambda result: result.seconds, default=None)


def print_family(family: str, rows: Rows) -> None:
    print(f"\n{family}: {len(rows)} cases")
    print(f"  {'solver':9} {'solved':>6} {'geo. mean ms':>13} {'median ms':>10} {'slowest ms':>11} {'peak MB':>8}")
    for solver in (solver for solver in (*SOLVERS, BASELINE) if solver in rows[0][1]):
        results = [row[solver] for _, row in rows]
        times = [1000 * result.seconds for result in results]
        solved = sum(result.answer != "unknown" for result in results)
        peak = max(result.megabytes or 0 for result in results)
        figures = f"{geometric_mean(times):13.3f} {median(times):10.3f} {max(times):11.1f}"
        print(f"  {solver:9} {solved:6} {figures} {f'{peak:.0f}' if peak else '-':>8}")
    if "bitproof" not in rows[0][1]:
        return
    if BASELINE in rows[0][1]:
        ratio = geometric_mean(row["bitproof"].seconds / row[BASELINE].seconds for _, row in rows)
        whole = geometric_mean(row["bitproof"].cpu_seconds / row[BASELINE].cpu_seconds for _, row in rows)
        print(f"  bitproof takes {ratio:.2f} times the baseline's time from text to answer")
        print(f"  and {whole:.2f} times its processor time from start to exit")
    if "wasm" in rows[0][1]:
        ratio = geometric_mean(row["wasm"].seconds / row["bitproof"].seconds for _, row in rows)
        print(f"  wasm takes {ratio:.2f} times the native time")
    compared = [(case, row["bitproof"], peer) for case, row in rows if (peer := better_peer(row))]
    if compared:
        print_comparison(compared)


def print_comparison(compared: list[tuple[Case, Result, Result]]) -> None:
    speedup = geometric_mean(peer.seconds / ours.seconds for _, ours, peer in compared)
    print(f"  bitproof is {speedup:.1f} times as fast as the better peer of each case")
    only_ours = [case.name for case, ours, peer in compared if peer.answer == "unknown" != ours.answer]
    only_theirs = [case.name for case, ours, peer in compared if ours.answer == "unknown" != peer.answer]
    print(f"  solved by bitproof alone: {len(only_ours)}; by a peer alone: {', '.join(only_theirs) or 'none'}")
    worst = sorted(compared, key=lambda row: row[2].seconds / row[1].seconds)
    slow = [row for row in worst if row[1].seconds > SLOW_SECONDS]
    for title, rows in (("worst", worst[:3]), ("worst over 100 ms", slow[:3])):
        for case, ours, peer in rows:
            print(f"  {title}: {case.name}, {1000 * ours.seconds:.2f} ms against {1000 * peer.seconds:.2f} ms")


def draw_cactus(rows: Rows, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, style in zip(SOLVERS, ("-", "--", "-.", ":"), strict=True):
        times = sorted(row[solver].seconds for _, row in rows if solver in row and row[solver].answer != "unknown")
        if times:
            axes.plot(range(1, len(times) + 1), times, style, label=f"{solver} ({len(times)})")
    axes.set(yscale="log", xlabel=f"cases solved, of {len(rows)}", ylabel="seconds for each")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None})
