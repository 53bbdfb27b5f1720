/** A homework as a student does it, and as a teacher makes it. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { Playground } from "./playground/support";
import { editor, type, verdict } from "./support/element";
import { expect, expectAccessible } from "./support/fixtures";
import { test } from "./support/hosts";

const CLAIM = "docs/examples/bits/homework.c";
const [homework, solved] = [CLAIM, "docs/examples/bits/a.c"].map((path) => readFileSync(path, "utf8")) as [
  string,
  string,
];

const markup = (site: string, claim: string, start = "") =>
  `<script src="${site}element.js"></script>
   <bit-proof id="bits">${start}<script type="text/plain" data-claim>${claim}</script></bit-proof>`;

async function saved(page: Page, label: string): Promise<[name: string, path: string]> {
  const coming = page.waitForEvent("download");
  await page.getByRole("button", { name: label }).press("Enter");
  const download = await coming;
  return [download.suggestedFilename(), await download.path()];
}

function graded(...files: string[]) {
  return JSON.parse(execFileSync("target/debug/bitproof", ["grade", "--json", ...files], { encoding: "utf8" }));
}

test("a student reads the rules, earns points, and hands in a file", async ({ page, host, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.addInitScript(`addEventListener("bitproof-result", (event) => { told = event.detail.report; });`);
  await page.goto(host.page(markup(site, homework)));
  const [element, tasks] = [page.locator("bit-proof"), page.getByRole("list", { name: "Tasks" }).getByRole("listitem")];
  await expect(verdict(element)).toHaveText("Points: 0 of 3.");
  await expect(editor(element)).toContainText("int negate(int x) {");
  await expect(tasks.first().locator(".rules > *")).toHaveText([
    "int bit_or(int x, int y)",
    "Allowed: ~ &",
    "At most 8 operators (you use 0)",
    "Constants up to 255",
  ]);
  await expect(tasks.last()).toContainText("but should be");

  await type(element, solved.replace("~y);", "~y)"));
  await expect(verdict(element)).toHaveText("Points: 2 of 3.");
  await expect(tasks.locator(".points")).toHaveText(["0 of 1", "2 of 2"]);
  await expect(tasks.first()).toContainText("Expected");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  await expectAccessible(page);
  await tasks.first().getByRole("button", { name: "Line 1" }).press("Enter");
  await expect(editor(element)).toBeFocused();

  await type(element, solved);
  await expect(verdict(element)).toContainClass("yes");
  const [name, path] = await saved(page, "Save the file to hand in");
  const { correct, points, max_points, answer, verdict: sentence, tasks: all } = graded(CLAIM, path);
  expect([name, points]).toEqual(["bits.c", 3]);
  const results = all.map(({ name, result }: Record<string, string>) => ({ name, result }));
  expect(await page.evaluate("told")).toMatchObject({
    correct,
    points,
    max_points,
    answer,
    verdict: sentence,
    tasks: results,
  });

  await page.goto(host.page(markup(site, homework.replace("negate 2", "negate 2.5"))));
  await expect(verdict(element)).toHaveText("Points: 3.5 of 3.5.");
});

test("a slow task does not hold back the others", async ({ page, host, site }) => {
  const hard =
    "int f(uint64_t a, uint64_t b); uint64_t a, b; f(a, b) == (a > 1 && b > 1 && (unsigned __int128)a * b == ((unsigned __int128)1 << 107) - 1)";
  await page.goto(
    host.page(
      markup(
        site,
        `#pragma bitproof task hard 1\n#pragma bitproof timeout 100\n${hard}\n#pragma bitproof task easy 1\nint g(void); g() == 0`,
      ),
    ),
  );
  await expect(page.getByRole("listitem").last()).toContainText("Correct for all inputs");
  await expect(page.getByRole("listitem").first()).toHaveAttribute("aria-busy", "true");
});

test("a faulty homework says so, and gives no points", async ({ page, host, site }) => {
  for (const fault of ["negate(x) == -nothing()", "negate(x) == -x || 1"]) {
    await page.goto(host.page(markup(site, homework.replace("negate(x) == -x", fault))));
    await expect(verdict(page.locator("bit-proof"))).toContainText(
      "The exercise itself has an error: in the task negate",
    );
  }
});

test("one exercise lists its rules, and its advice names no option", async ({ page, host, site }) => {
  const claim = "#pragma bitproof unroll 3\n#pragma bitproof max-operators 9\nint f(unsigned n); unsigned n; f(n) == 0";
  await page.goto(host.page(markup(site, claim, "while (n) n = n * 5 + 1; return 0;")));
  const element = page.locator("bit-proof");
  await expect(element.locator(".rules > *")).toHaveText([/^int f\(unsigned( int)? n\)$/, "At most 9 operators"]);
  await expect(verdict(element)).toContainText("see that it ends sooner");
  await expect(verdict(element)).not.toContainText("unroll");
});

test("a teacher makes an exercise from a reference, tries it, and copies it", async ({ page, host }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const playground = new Playground(page);
  const reference = "int negate(int x) { return -x; }\nvoid first(char *s) { if (*s) s[1] = 0; }";
  const make = async () => {
    await playground.button("Share").press("Enter");
    await playground.button("Make an exercise").press("Enter");
  };
  await playground.open(reference);
  await make();
  const [dialog, claim] = [page.getByRole("dialog"), page.getByRole("textbox", { name: "Claim" })];
  await expect(dialog.getByRole("status").first()).toContainText("In the task negate, the claim is undefined");
  await expect(dialog.getByRole("button", { name: "Copy Element" })).toHaveCount(0);

  await claim.press("ControlOrMeta+Home");
  await page.keyboard.insertText("#pragma bitproof overflow wrap\n");
  await page.keyboard.press("Escape");
  await make();
  const trial = dialog.locator("bit-proof");
  await trial.scrollIntoViewIfNeeded();
  await expect(verdict(trial)).toHaveText("Points: 2 of 2.");
  await type(trial, reference.replace("s[1] = 0", "s[1] = 'x'"));
  await expect(trial.getByRole("listitem").last()).toContainText("Afterwards s[1] is 'x', but should be 0");
  await playground.button("Try the reference").click();
  await expect(verdict(trial)).toHaveText("Points: 2 of 2.");
  await expectAccessible(page);

  const [, exercise] = await saved(page, "Save exercise.c");
  expect(graded(exercise, "-e", reference).points).toBe(2);
  await page.goto(host.page(await page.getByRole("textbox", { name: "Element", exact: true }).inputValue()));
  await expect(verdict(page.locator("bit-proof"))).toHaveText("Points: 0 of 2.");
  await type(page.locator("bit-proof"), "int negate(int x) { return ~x + 1; }");
  await expect(verdict(page.locator("bit-proof"))).toHaveText("Points: 1 of 2.");
});

test("a formula is no reference solution, and the page says what is", async ({ page }) => {
  const playground = new Playground(page);
  await playground.open("x + 1 > x");
  await playground.button("Share").click();
  await playground.button("Make an exercise").click();
  await expect(page.getByRole("dialog")).toContainText("Write only the functions that students are to write");
});

test("a formula in logic becomes an exercise on its normal form", async ({ page }) => {
  const playground = new Playground(page);
  await playground.open("p -> q & r", { format: "logic" });
  await playground.button("Share").click();
  await playground.button("Make an exercise").click();
  await playground.button("Draft as a puzzle").click();
  const trial = page.locator("bit-proof");
  await expect(trial.locator(".rules > *")).toHaveText(["p, q, r", "In CNF"]);
  await expect(verdict(trial)).toContainText("must be in CNF");
  await type(trial, "¬p ∨ q");
  await expect(verdict(trial)).toContainText("The formula is true, but should be false.");
  await type(trial, "(¬p ∨ q) ∧ (¬p ∨ r)");
  await expect(verdict(trial)).toContainText("Correct for all inputs");
});
