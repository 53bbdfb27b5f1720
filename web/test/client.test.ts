/** `check` from `dist/bitproof.js`, in a page. */

import type * as Bitproof from "../src/index";
import { cases, ENDLESS } from "./support/cases";
import { expect, test } from "./support/fixtures";

declare const bitproof: typeof Bitproof;

test.beforeEach(async ({ page }) => {
  await page.goto("embed.html");
  await page.evaluate(`import("./bitproof.js").then((module) => { globalThis.bitproof = module; })`);
});

for (const family of ["thesis", "rules"]) {
  test(`every case of ${family}.txt gets its answer`, async ({ page }) => {
    const all = cases(family);
    expect(all.length).toBeGreaterThan(10);
    const answers = await page.evaluate(
      (all) => Promise.all(all.map(async ({ source, options }) => (await bitproof.check(source, options)).answer)),
      all,
    );
    expect(all.map(({ name }, index) => [name, answers[index]])).toEqual(all.map(({ name, answer }) => [name, answer]));
  });
}

test("bad source and bad options resolve to an error", async ({ page }) => {
  const [syntax, option] = await page.evaluate(() =>
    Promise.all([bitproof.check("/* 😀 */\n x +* "), bitproof.check("x", { widht: 8 } as object)]),
  );
  expect(syntax.error).toMatchObject({ kind: "input", line: 2 });
  expect(option.error?.message).toContain("widht");
});

test("the deadline ends a search, which tells its stages", async ({ page }) => {
  const { report, stages } = await page.evaluate(async (source) => {
    const stages: string[] = [];
    return {
      report: await bitproof.check(source, { timeout: 1, onProgress: ({ stage }) => stages.push(stage) }),
      stages,
    };
  }, ENDLESS);
  expect(report).toMatchObject({ answer: "unknown", reason: expect.stringContaining("time") });
  expect(stages.length).toBeGreaterThan(1);
});

test("aborting rejects, whether the check is running or waiting, and frees its worker", async ({ page }) => {
  const { outcomes, next } = await page.evaluate(async (source) => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const checks = Array.from({ length: 9 }, () => bitproof.check(source, options).catch((error) => error.name));
    const outcomes = [...(await Promise.all(checks)), await bitproof.check("x", options).catch((error) => error.name)];
    return { outcomes, next: await bitproof.check("x == 7") };
  }, ENDLESS);
  expect(outcomes).toEqual(Array(10).fill("AbortError"));
  expect(next.model).toEqual({ x: "7" });
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(4);
});

test("a short check does not wait for a long one", async ({ page }) => {
  const answer = await page.evaluate(async (source) => {
    void bitproof.check(source);
    return (await bitproof.check("x > 0")).answer;
  }, ENDLESS);
  expect(answer).toBe("yes");
});

test("after a crash the next check works", async ({ page }) => {
  await page.evaluate(() => bitproof.check("x"));
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      performance.now = () => {
        throw new Error("a broken clock");
      };
    });
  }
  expect((await page.evaluate(() => bitproof.check("x"))).error).toMatchObject({ kind: "internal" });
  expect((await page.evaluate(() => bitproof.check("x"))).answer).toBe("yes");
});

const huge = {
  "a million parentheses": `${"(".repeat(1e6)}x${")".repeat(1e6)}`,
  "a million negations": `${"!".repeat(1e6)}x`,
  "blocks nested 100,000 deep": `int x; ${"{".repeat(1e5)} x = 1; ${"}".repeat(1e5)} x`,
  "a chain of 100,000 conditionals": `${"x ? y : ".repeat(1e5)}1`,
  "a sum of 100,000 terms": `unsigned x; x${" + x".repeat(1e5)} == 100001`,
  "recursion 100,000 deep": "int f(int n) { return n ? f(n - 1) : 1; } f(100000)",
  "a macro that doubles 40 times": `#define M0 x\n${Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} + M${n}\n`).join("")}M40`,
  "loops nested 6 deep": `unsigned s = 0; ${[..."abcdef"].map((v) => `for (int ${v} = 0; ${v} < 100; ${v}++) `).join("")}s++; s`,
  "a bit-vector of 4 billion bits": "(declare-const x (_ BitVec 4000000000)) (check-sat)",
  "SMT-LIB nested a million deep": `(declare-const p Bool) (assert ${"(not ".repeat(1e6)}p${")".repeat(1e6)}) (check-sat)`,
  "a DIMACS header of 2^31 variables": "p cnf 2147483648 1\n1 0\n",
  "an AIGER header of 2^31 variables": "aig 2147483648 2147483648 0 1 0\n2\n",
};

for (const [name, source] of Object.entries(huge)) {
  test(`${name}: an answer or a named limit, and no trap`, async ({ page }) => {
    const { answer, reason, error } = await page.evaluate((source) => bitproof.check(source), source);
    if (answer !== "yes") expect(error?.message ?? reason).toMatch(/limit|work/);
    expect(error?.kind).not.toBe("internal");
  });
}
