import { readdirSync, readFileSync } from "node:fs";
import type { Route } from "@playwright/test";
import { ENDLESS } from "../support/cases";
import { expect, expectAccessible, test } from "./support";

test("the first visit is already answered, with the reason, the counts and the graph", async ({ page, playground }) => {
  await page.goto("index.html");
  await playground.expectAnswer("no");
  await expect(playground.value("x")).toHaveValue("-2147483648");
  await expect(playground.value("y", "hexadecimal")).toHaveValue("0xffffffff");
  await expect(page.locator(".fault")).toContainText(/signed overflow.*x \/ y.*C17.*2147483648/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("x / y");
  await expect(page.locator(".strip b")).toHaveText(["yes", "no", "no", "no"]);
  await expect(playground.answer.getByRole("status").first()).toHaveText(/^No\b/);
  await expect(playground.answer).toContainText("Decided by");
  await expect(playground.tab("AIG")).toContainText(/\d gates/);
  await expect(playground.node("fault in x / y")).toBeVisible();
  await playground.settled();
  await expectAccessible(page);
});

test("the answer follows the text, the question and the options", async ({ page, playground }) => {
  await playground.open("x", { mode: "taut" });
  await playground.append(" + y == y + x");
  await expect(page.locator(".fault")).toContainText("x + y");
  await page.getByRole("combobox", { name: "Overflow" }).selectOption("wrap");
  await playground.expectAnswer("yes");
  await page.getByRole("radio", { name: "Always undefined?" }).check();
  await playground.expectAnswer("no");

  await playground.type("x & 1 == 0 || x < y < z");
  await expect(page.locator(".remarks .warning")).toHaveCount(2);
  await playground.type("x +\n* )");
  await playground.expectAnswer("error");
  await expect(playground.verdict).toContainText("Line 2");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(")");
  await expect(page.locator(".node")).toHaveCount(0);
  await expectAccessible(page);

  await playground.type("");
  await expect(playground.answer).toContainText("appears here as you type");
});

test("the options dialog sets what the toolbar does not show", async ({ page, playground }) => {
  await playground.open("char c; c >= 0", { mode: "taut" });
  await playground.button("Options").click();
  await page.getByLabel("Plain char").selectOption("unsigned");
  await page.getByLabel("Bits of int").fill("16");
  await playground.settled();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(playground.button("Options")).toBeFocused();
  await playground.expectAnswer("yes");
  await expect(playground.answer).toContainText("16-bit int");
});

test("long work shows its progress and no old verdict, and an edit or Stop ends it", async ({ page, playground }) => {
  await playground.open("x == x", { timeout: 600 });
  await playground.type(ENDLESS);
  await expect(page.getByRole("timer")).toHaveText(/[1-9]\.\d s/);
  await expect(page.locator(".verdict")).toHaveCount(0);
  await playground.button("Stop").click();
  await expect(playground.verdict).toContainText("Stopped");
  await playground.button("Check again").click();
  await expect(page.getByRole("timer")).toBeVisible();
  await playground.type("x != x");
  await playground.expectAnswer("no");
});

test("a timeout offers more time, and a long loop more rounds", async ({ page, playground }) => {
  await playground.open(ENDLESS, { timeout: 0.2 });
  await playground.expectAnswer("unknown");
  await playground.button("Allow 10 seconds").click();
  await expect(page.getByRole("timer")).toBeVisible();

  await playground.open("int f(uint8_t n) { int s = 0; n &= 15; while (n--) s++; return s; }", {
    unroll: 4,
    engine: "sat",
  });
  await playground.expectAnswer("unknown");
  await playground.button("Allow 16 rounds").click();
  await playground.expectAnswer("yes");
});

test("after the worker crashes, the next check works", async ({ page, playground }) => {
  await playground.open("x == x");
  await expect(page.locator(".strip b")).toHaveText(["yes", "yes", "yes", "no"]);
  for (const worker of page.workers().filter((worker) => worker.url().startsWith("blob:"))) {
    await worker.evaluate(() => {
      TextDecoder.prototype.decode = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await playground.type("x != x");
  await expect(playground.verdict).toContainText("crashed");
  await expect(async () => {
    await playground.editor.press("Control+Enter");
    await expect(playground.verdict).toContainClass("no", { timeout: 5000 });
  }).toPass();
});

test("the model can be edited by number and by bit, and the run follows", async ({ page, playground }) => {
  await playground.open("int8_t x; 100 / x == 50", { mode: "sat" });
  const outcome = page.locator(".outcome");
  await expect(playground.value("x")).toHaveValue("2");
  await playground.button("x bit 1").click();
  await expect(page.locator(".fault")).toContainText("division by zero");
  await page.keyboard.press("Home");
  await page.keyboard.press("Space");
  await expect(playground.value("x")).toHaveValue("-128");
  await expect(outcome).toContainText("it is false");

  await playground.value("x", "hexadecimal").fill("0xfe");
  await expect(playground.value("x")).toHaveValue("-2");
  await expect(page.locator(".difference")).toContainText("-50");
  await expect(page.locator(".differs")).toHaveCount(2 * 30);
  await expect(playground.node("input x")).toContainText("0xfe");
  await playground.value("x").fill("128");
  await expect(page.getByRole("alert")).toHaveText("Give a whole number from -128 to 127.");
  await playground.settled();
  await expectAccessible(page);
  await playground.button("Reset").click();
  await expect(outcome).toContainText("it is true");
});

test("Another goes through every witness", async ({ playground }) => {
  await playground.open("x * x == 9", { mode: "sat" });
  const first = Number(await playground.value("x").inputValue());
  await playground.button("Another").click();
  await expect(playground.value("x")).toHaveValue(String(-first));
  await playground.button("Another").click();
  await expect(playground.answer).toContainText("There is no other.");
  await expect(playground.value("x")).toHaveValue(String(-first));
  await playground.expectAnswer("yes");
});

test("a proof has no witness, yet values can be tried", async ({ page, playground }) => {
  await playground.open("(x & 1) <= 1", { mode: "taut" });
  await playground.button("Try some values").click();
  await expect(page.locator(".outcome")).toContainText("it is true");
});

test("a run is explained by pointing, by its tree and by its trace", async ({ page, playground }) => {
  const source = `int f(uint8_t n) {
  int s = 1;
  for (int i = 0; i < 3; i++) s = s * 1000 * n;
  return s;
}
uint8_t n;
assume(n == 2);
f(n)`;
  await playground.open(source, { mode: "defined" });
  await expect(page.locator(".fault")).toContainText(/round 3 of the loop on line 3.*f\(n = 2\), line 8/);
  await page.mouse.move(...(await playground.placeOf("==")));
  await expect(page.locator(".cm-value")).toHaveText(/n == 2 = 1 +\(int\)/);

  await page.getByText("Evaluation tree").click();
  await page.locator(".evaluation").getByRole("button", { name: "i < 3", exact: true }).hover();
  await expect
    .poll(() =>
      page
        .locator(".cm-lit")
        .allTextContents()
        .then((parts) => parts.join("")),
    )
    .toBe("i < 3");
  await page.getByText("Trace").click();
  await expect(page.locator(".trace li", { hasText: / s/ })).toHaveText([/s1 /, /s2000 /, /s4000000 /]);
  await expectAccessible(page);
});

test("every operation that can fault has its own witness", async ({ page, playground }) => {
  await playground.open("(x & 7) + 1 + y / z", { mode: "defined" });
  await page.getByText("Every operation that could fault").click();
  const rows = page.locator(".operations li");
  await expect(rows.filter({ hasText: "proved safe" })).toHaveText([/^\(x & 7\) \+ 1 /]);
  await expect(rows.filter({ hasText: "can fault" })).toHaveCount(3);
  await rows.filter({ hasText: "y / z can fault: signed overflow" }).last().getByTitle("Evaluate this input").click();
  await expect(playground.answer).toContainText("Your values");
  await expect(page.locator(".fault")).toContainText("signed overflow");
});

test("an answer that rests on several methods names them all", async ({ playground }) => {
  await playground.open("int count(uint8_t x) { int n = 0; while (x) { x &= x - 1; n++; } return n; }");
  await expect(playground.answer).toContainText(/Decided by [^.]+ and [^.]+ in/);
});

function aidsUrl(): string {
  const hasAids = (name: string) => readFileSync(`dist/${name}`, "utf8").includes(" as editingAids");
  const aids = readdirSync("dist").find((name) => name.startsWith("chunk-") && hasAids(name));
  expect(aids).toBeDefined();
  return `**/${aids}`;
}

test("edits made before the editing aids load can be undone", async ({ page, playground }) => {
  const request = new Promise<Route>((resolve) => page.route(aidsUrl(), resolve));
  await playground.open("x == 1");
  await playground.append(" && (y)");
  await expect(playground.editor).toHaveText("x == 1 && (y)");
  await (await request).continue();
  await expect(page.locator(".cm-matchingBracket")).toHaveCount(2);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(playground.editor).toHaveText("x == 1");
});

test("each syntax is coloured, with no help from the editing aids", async ({ page, playground }) => {
  await page.route(aidsUrl(), (route) => route.abort());
  const coloured = (token: string) => page.locator(`.cm-${token}`);
  await playground.open("/* if\nint */ uint8_t iffy; // 1\nassume(iffy > 0x1f); iffy != '/'");
  await expect(coloured("comment")).toHaveText(["/* if", "int */", "// 1"]);
  await expect(coloured("keyword")).toHaveText(["assume"]);
  await expect(coloured("type")).toHaveText(["uint8_t"]);
  await expect(coloured("literal")).toHaveText(["0x1f", "'/'"]);
  await playground.type("c one clause\np cnf 1 1\n1 0");
  await expect(coloured("keyword")).toHaveText(["p cnf"]);
  await expect(coloured("comment")).toHaveText(["c one clause"]);
});

test("a new line in a block is indented, and brackets are matched", async ({ page, playground }) => {
  await playground.open("int f(void) {");
  await playground.editor.press("ControlOrMeta+End");
  await expect(page.locator(".cm-nonmatchingBracket")).toHaveText("{");
  await page.keyboard.type("\nreturn 1;\n}");
  await expect.poll(() => page.locator(".cm-line").allTextContents()).toEqual(["int f(void) {", "  return 1;", "}"]);
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["{", "}"]);
});
