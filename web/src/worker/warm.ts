/** Engines compile a function when it is first called. Small checks in idle moments spare the user's checks that wait. */

/** So that a job which is on its way goes first. */
const PAUSE_MS = 10;

/** Between them they reach a fault and its explanation, rewriting, the integers, a diagram and both SAT solvers. */
const CHECKS: [options: object, source: string][] = [
  [{ mode: "defined" }, "y != 0 ? x / y + (x << y) : x % 3 - y * x"],
  [{ mode: "taut" }, "unsigned x, y; (x ^ y) + 2 * (x & y) == x + y"],
  [{ mode: "taut" }, "unsigned x; x / 10 * 10 <= x && x % 10 < 10"],
  [{ mode: "taut" }, "unsigned x, y; (x | y) - (x & y) <= (x | y) && (x >> 1) + (y >> 1) >= (x & y) >> 1"],
  [{ mode: "sat", width: 8, engine: "sweep" }, "x * y == 91 && x > 1 && y > x"],
  [{ mode: "undefined", rules: "c32sat", engine: "sat", width: 4 }, "(x => y) && -x >> y > ~y / x"],
];

export function warmUp(check: (options: string, source: string) => void, next = 0): void {
  const [options, source] = CHECKS[next] ?? [];
  if (source === undefined) return;
  setTimeout(() => {
    check(JSON.stringify(options), source);
    warmUp(check, next + 1);
  }, PAUSE_MS);
}
