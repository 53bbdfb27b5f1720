/** The ladder of graphs, the Solve tab, reasons for proofs, and logic. */

import type { Page } from "@playwright/test";
import { expect, expectAccessible, type Playground, test } from "./support";

const LOGIC = { format: "logic" } as const;
/** With `a` true, `c` and `d` conflict; with `a` false, `d` and `e` do. */
const CLAUSES =
  "(~a | b) & (~b | ~c | d) & (~b | ~c | ~d) & (c | e) & (c | ~e | ~b) & (a | d) & (a | ~d | e) & (a | ~e)";

async function press(playground: Playground, name: string): Promise<void> {
  await playground.button(name).press("Enter");
  await playground.settled();
}

async function expectFit(page: Page): Promise<void> {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize()?.width);
  await expectAccessible(page);
}

async function openSolve(playground: Playground, ...link: Parameters<Playground["open"]>): Promise<void> {
  await playground.open(...link);
  await playground.tab("Solve").click();
  await expect(playground.stage.locator(".varisat")).toHaveAttribute("aria-busy", "false");
  await playground.settled();
}

test("a first visitor who types a formula sees its gates", async ({ page, playground }) => {
  await page.goto("index.html");
  await playground.settled();
  await playground.editor.press("ControlOrMeta+a");
  await page.keyboard.type("(a && b) || (a && !b)");
  await expect(page.locator(".node.gate")).toHaveCount(3);
  await expect(page.locator(".node.gate").first()).toBeInViewport();
  await expect(page.locator(".ladder b")).toHaveText(["3", "0", "0", "0", "0"]);
});

test("each rung is drawn and exported with the gates that the ladder counts", async ({ page, playground }) => {
  await playground.open("unsigned x, y; (x & y) + (x | y) - y < y", { width: 3 });
  await expect(page.locator(".ladder b").last()).toHaveText(/\d/);
  const counts = (await page.locator(".ladder b").allTextContents()).map(Number);
  expect(counts.at(-1)).toBeLessThan(counts[1] ?? 0);
  await page.getByLabel("As written").check();
  for (const [height, gates] of counts.entries()) {
    await playground.settled();
    await expect(playground.tab("AIG")).toContainText(`${gates} gates`);
    expect(await playground.exported("AIGER")).toMatch(new RegExp(`^aag \\d+ 6 0 1 ${gates}\n`));
    if (height < 4) await page.getByRole("radio", { checked: true }).last().press("ArrowRight");
  }
  await expect(page.locator(".node.gate")).toHaveCount(counts.at(-1) ?? 0);
});

for (const width of [360, 1280]) {
  test.describe(`at ${width} px`, () => {
    test.use({ viewport: { width, height: 800 }, colorScheme: width === 360 ? "dark" : "light" });

    test("the rules fire one at a time, with the nodes before and after", async ({ page, playground }) => {
      await playground.open("((a && b) || (a && !b)) && (a || c)");
      await page.getByLabel("Two-level rules").check();
      await page.getByLabel("Step through the rules").check();
      await expect(playground.stage.getByRole("status")).toContainText("1 of 2. Resolution");
      const gates = (side: number) => page.locator("figure").nth(side).locator(".node.gate");
      await expect(gates(0)).toHaveCount(5);
      await expect(gates(1)).toHaveCount(2);
      await expect(page.locator("figure").last().locator("[aria-current=true]")).toHaveAccessibleName("input a");
      await playground.settled();
      await expectFit(page);
      await press(playground, "Step");
      await expect(playground.stage.getByRole("status")).toContainText("2 of 2. Subsumption");
      await expect(gates(1)).toHaveCount(0);
    });

    test("a run goes through a conflict, its cut and a backjump, and ends in a proof", async ({ page, playground }) => {
      await openSolve(playground, CLAUSES, LOGIC);
      const narration = page.locator(".narration");
      await expect(page.locator(".varisat")).toContainText("Varisat on 8 clauses: unsatisfiable");
      await page.getByText("Its learnt clauses").click();
      await expect(page.getByRole("list", { name: "Varisat's learnt clauses" })).toContainText("(");
      await expect(playground.stage).toContainText("not Varisat, but bitproof's own textbook CDCL solver");

      await press(playground, "Step");
      await expect(narration).toContainText("decide a = 1");
      await press(playground, "Step");
      await expect(narration).toContainText("only b = 1 can still make c1 (¬a ∨ b) true");
      await expect(page.locator(".lines [aria-current=true] s")).toHaveText("¬a");
      await press(playground, "Next conflict");
      await expect(page.locator(".lines [data-state=false]")).toContainText("c3");
      await press(playground, "Step");
      await expect(narration).toContainText("Learn L1 (¬b ∨ ¬c)");
      await expect(page.locator(".node.blamed")).toHaveText([/b = 1/, /c = 1/]);
      await expect(page.locator(".edge.cut")).toHaveCount(4);
      await expectFit(page);
      await press(playground, "Step");
      await expect(narration).toContainText("Backjump to level 1");
      await expect(page.locator(".trail code")).toHaveText(["@1 a b"]);
      await press(playground, "Back");
      await expect(page.locator(".trail code")).toHaveText(["@1 a b", "@2 c d"]);

      await press(playground, "End");
      await expect(page.getByRole("list", { name: "Resolution proof" }).getByRole("listitem").last()).toContainText(
        "□",
      );
      await expectFit(page);
    });

    test("a proof by rewriting shows its steps, and another its premises", async ({ page, playground }) => {
      await playground.open("unsigned x, y; (x ^ y) + 2 * (x & y) == x + y", { mode: "taut" });
      await page.getByText("Why it is true").press("Enter");
      await expect(page.locator(".rewriting li")).toContainText(["Multiplied out, both are x + y"]);
      await expectFit(page);
      await playground.open("int x, y; assume(x > 0); assume(y > 0); x - 1 >= 0", { mode: "taut" });
      if (!(await page.locator(".why").isVisible())) await page.getByText("Why it is true").click();
      await expect(page.getByRole("list", { name: "Premises" }).getByRole("listitem")).toHaveText([
        "x > 0 is needed.",
        "y > 0 is not needed.",
      ]);
    });

    test("logic has a truth table with its subformulas, and normal forms", async ({ page, playground }) => {
      await playground.open("p -> q and not r", LOGIC);
      await playground.tab("Table").click();
      await expect(playground.stage.getByRole("columnheader")).toHaveText([
        "p",
        "q",
        "r",
        "not r",
        "q and not r",
        "outcome",
      ]);
      await expect(playground.stage.getByRole("row").nth(7).getByRole("cell")).toHaveText([
        "1",
        "1",
        "0",
        "1",
        "1",
        "true",
      ]);
      await expectFit(page);
      await page.getByLabel("Task").selectOption("normal");
      await expect(playground.answer.locator("pre")).toHaveText("(~p | q) & (~p | ~r)");
      await page.getByRole("combobox", { name: "Form" }).selectOption("dnf");
      await expect(playground.answer.locator("pre")).toHaveText("~p | (q & ~r)");
      await expect.poll(() => playground.addressed()).toMatchObject({ question: "normal", form: "dnf" });
      await playground.settled();
      await expectFit(page);
    });
  });
}

test("without learning the solver backtracks, and the student can decide", async ({ page, playground }) => {
  await openSolve(playground, CLAUSES, LOGIC);
  await page.getByLabel("Learn clauses").uncheck();
  await expect(playground.stage).toContainText("textbook DPLL solver");
  await playground.settled();
  await page.getByLabel("Decide yourself").selectOption({ label: "e" });
  await press(playground, "= 0");
  await expect(page.locator(".narration")).toContainText("decide e = 0");
  await expect(playground.button("= 0")).toHaveAttribute("aria-disabled", "true");
  await press(playground, "Next conflict");
  await press(playground, "Step");
  await expect(page.locator(".narration")).toContainText("and try a = 0");
  await expect(page.locator(".trail code")).toHaveText(["@1 ¬e c", "@2 ¬a"]);
  await press(playground, "End");
  await expect(page.getByRole("list", { name: "Resolution proof" })).not.toContainText("L1");
});

test("Tseitin's clauses are lit on their gates, and a large formula only has Varisat", async ({ page, playground }) => {
  await openSolve(playground, "(a && b) || !c");
  await press(playground, "Step");
  await expect(page.locator(".node[aria-current=true]")).toHaveAccessibleName(/^gate 4.*value 0$/);
  await press(playground, "End");
  await expect(page.locator(".narration")).toContainText("Satisfiable");
  await expect(page.locator(".lines li:not([data-state=true])")).toHaveCount(0);
  await expectAccessible(page);

  await openSolve(playground, "unsigned x; x * 3 == 1");
  await expect(page.locator(".varisat")).toContainText("x = 0xaaaaaaab");
  await expect(playground.stage).toContainText("Stepping takes up to 320 clauses");
});

test("an element asks logic the question that it names, and steps through it", async ({ page }) => {
  await page.goto(`embed.html#src=${encodeURIComponent("(p -> q) & p -> q")}&format=logic&mode=taut&view=solve`);
  await expect(page.getByText("Is it always true?")).toBeVisible();
  await page.getByRole("button", { name: "End" }).press("Enter");
  await expect(page.getByRole("list", { name: "Resolution proof" })).toContainText("□");
});

test("a formula in CNF shows its own clauses", async ({ page, playground }) => {
  await playground.open("p cnf 3 2\n1 -2 0\n2 3 0");
  await playground.tab("CNF").click();
  await expect(playground.stage.getByRole("listitem")).toHaveText(["(x1 ∨ ¬x2)", "(x2 ∨ x3)"]);
  await expectAccessible(page);
  await page.getByLabel("Tseitin's encoding").check();
  await expect(playground.tab("CNF")).toContainText("10 clauses");
});

test("logic is offered where C surprises, and only there", async ({ page, playground }) => {
  const offer = playground.button("Read it as logic");
  await playground.open("p || q", {}, { question: "count" });
  await offer.click();
  await expect(playground.verdict).toContainText("exactly 3 (75%) of 4");

  await playground.open("(p ^ q) => !(p && q)", { mode: "taut" });
  await playground.expectAnswer("no");
  await offer.click();
  await playground.expectAnswer("yes");
  await expect(page.locator(".strip b")).toHaveText(["yes", "yes"]);

  await playground.open("p -> q");
  await offer.click();
  await playground.expectAnswer("yes");
  for (const source of ["p || q", "x + y == 5", "(p && "]) {
    await playground.open(source);
    await expect(offer).toHaveCount(0);
  }
});
