import type { Locator, Route } from "@playwright/test";
import { expect, expectAccessible, test } from "./support";

const FALLACY = "((p => q) && q) => p";

test("selecting a gate lights its cone, its source and its clauses", async ({ page, playground }) => {
  await playground.open("(a && b) || !c", { mode: "sat" });
  await expect(page.locator(".node")).toHaveCount(6);
  await expect(page.locator(".inverter")).toHaveCount(2);
  await expect(playground.node("output")).toHaveText(/true = 1$/);

  await playground.stage.getByRole("button", { name: /of a && b,/ }).click();
  await expect(page.locator(".node.lit")).toHaveCount(3);
  await expect(page.locator(".cm-lit")).toHaveText("a && b");
  await playground.tab("CNF").click();
  await expect(playground.tab("CNF")).toContainText("7 clauses");
  await expect(playground.stage.getByRole("button", { pressed: true })).toHaveText(
    "g5(¬g5 ∨ a)(¬g5 ∨ b)(¬a ∨ ¬b ∨ g5)",
  );
  await expectAccessible(page);

  await page.keyboard.press("Home");
  await expect(page.locator(".tree button")).toHaveText(["||", "&&", "a", "b", "!", "c"]);
  await expectAccessible(page);
});

test("selecting source lights its nodes", async ({ page, playground }) => {
  await playground.open("x * y + z == 7", { mode: "sat", overflow: "wrap" });
  const chosen = playground.stage.getByRole("button", { pressed: true });
  await page.mouse.click(...(await playground.placeOf("+")));
  await expect(chosen).toHaveAccessibleName(/^x \* y \+ z, /);
  await page.mouse.dblclick(...(await playground.placeOf("z")));
  await expect(chosen).toHaveAccessibleName(/^input z/);
});

test("a wide product is a box that opens bit by bit, or shrinks to 4 bits", async ({ page, playground }) => {
  await playground.open("x * y == 6", { mode: "sat" });
  await expect(playground.node("x * y,")).toHaveAccessibleName(/\d,\d\d\d gates, value 6/);
  await playground.node("x * y,").click();
  await expect(playground.node("input x[2]")).toBeVisible();
  await page.getByRole("combobox", { name: "x * y, bit" }).selectOption("0");
  await expect(page.locator(".node.input")).toHaveText([/x\[0\]/, /y\[0\]/]);
  await page.getByRole("combobox", { name: "x * y, bit" }).selectOption("31");
  await expect(playground.stage).toContainText("lie below the dashed ends");

  await playground.button("← Whole graph").click();
  await playground.node("x * y == 6,").click();
  await expect(page.locator(".node.gate")).toHaveCount(31);
  await playground.button("Try it at 4 bits").click();
  await expect(playground.stage).toContainText("8 inputs");
  await expect(page.getByRole("combobox", { name: "int" })).toHaveValue("4");
});

test("a graph that folded says so and offers the plain one", async ({ page, playground }) => {
  await playground.open("(a && b) && !a", { mode: "sat" });
  await page.getByLabel("Two-level rules").check();
  await expect(playground.stage).toContainText("folded to the constant 0");
  await expect(playground.stage).toContainText("contradiction 1");
  await playground.button("Show it as written (2 gates)").click();
  await expect(page.locator(".node.gate")).toHaveCount(2);
  await expect(page.getByLabel("Two-level rules")).not.toBeChecked();
});

test("the graph pans, zooms and fits by mouse and by keyboard", async ({ page, playground }) => {
  await playground.open(FALLACY, { mode: "taut" });
  const canvas = page.getByRole("application");
  const top = async () => (await playground.node("output").boundingBox()) ?? { x: 0, width: 0 };
  const start = await top();
  const { x, y } = (await canvas.boundingBox()) ?? { x: 0, y: 0 };
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 70, y + 20);
  await page.mouse.up();
  expect((await top()).x).toBeCloseTo(start.x + 50, 0);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await top()).width).toBeGreaterThan(start.width);

  await canvas.press("0");
  expect(await top()).toEqual(start);
  await canvas.press("ArrowLeft");
  expect((await top()).x).toBeGreaterThan(start.x);
  await canvas.press("-");
  expect((await top()).width).toBeLessThan(start.width);
  await playground.button("Fit").click();
  expect(await top()).toEqual(start);

  await canvas.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.locator(".selected")).toContainText("Gate");
  await page.keyboard.press("Escape");
  await expect(page.locator(".node.lit")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });

  test("nothing overflows, and two fingers zoom the graph", async ({ page, playground }) => {
    await playground.open("uint64_t x; x * 3 + 1 != 0", { mode: "taut" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectAccessible(page);

    await page.getByRole("application").scrollIntoViewIfNeeded();
    const { y = 0 } = (await page.getByRole("application").boundingBox()) ?? {};
    const width = async () => (await playground.node("output").boundingBox())?.width ?? 0;
    const before = await width();
    const session = await page.context().newCDPSession(page);
    const fingers = (gap: number) => [180 - gap, 180 + gap].map((x, id) => ({ x, y: y + 150, id }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(40) });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(80) });
    await expect.poll(width).toBeGreaterThan(1.5 * before);
  });
});

test("each export is the graph that is drawn", async ({ page, playground }) => {
  await playground.open("(a && b) && !a", { mode: "sat" });
  await playground.tab("CNF").click();
  expect(await playground.exported("DIMACS")).toBe("c 1 a\nc 2 b\np cnf 2 3\n1 0\n2 0\n-1 0\n");
  await page.getByLabel("Tseitin's encoding").check();
  await playground.tab("AIG").click();
  await expect(page.locator(".node.gate")).toHaveCount(2);
  expect(await playground.exported("AIGER")).toMatch(/^aag 4 2 0 1 2\n/);
  expect(await playground.exported("DIMACS")).toMatch(/^c 1 a\nc 2 b\np cnf 4 7\n/);
  expect(await playground.exported("DOT")).toMatch(/^digraph.*label="a"/s);
  expect(await playground.exported("SMT-LIB")).toContain("(check-sat)");
  await page.setContent(await playground.exported("SVG"));
  await expect(page.locator("svg text")).toHaveText(["is true", "&", "a", "&", "b"]);
});

test("the order of a decision diagram changes its size", async ({ page, playground }) => {
  await playground.open("x == y", { width: 4 });
  await playground.tab("BDD").click();
  const size = playground.stage.getByRole("status");
  await expect(size).toContainText("12 nodes");
  await expect(page.locator(".node")).toHaveCount(14);
  await playground.button("Word by word").click();
  await expect(size).toContainText("45 nodes (12 in the order before)");
  await page.getByLabel("Order").fill("y[0] x[0] x y");
  await page.keyboard.press("Enter");
  await expect(size).toContainText("24 nodes");
  await playground.settled();
  await expectAccessible(page);
});

test("the diagram of an older text fades, and goes when the new one is stopped", async ({ page, playground }) => {
  // The worker never hears of the second diagram, so it lasts however fast the machine is.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (!/"diagram".*newer/.test(JSON.stringify(message))) postMessage.call(this, message);
    };
  });
  await playground.open("a && b");
  await playground.tab("BDD").click();
  await expect(playground.stage.getByRole("status")).toContainText("2 nodes");
  await playground.append(" && newer");
  await expect(playground.stage.getByRole("timer")).toBeVisible();
  await expect(page.locator(".stage-body")).toHaveAttribute("data-stale", "true");
  await playground.stage.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator(".node")).toHaveCount(0);
  await expect(playground.stage).not.toContainText("2 nodes");
});

test("a circuit's drawing, counts and exports are one graph, though an output is constant", async ({
  page,
  playground,
}) => {
  const ports = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(x)\nOUTPUT(y)\nOUTPUT(one)\n";
  await playground.open(`${ports}one = VDD\nx = AND(a, b)\ny = XOR(b, c)`);
  await expect(page.locator(".node.gate")).toHaveCount(4);
  await expect(playground.tab("AIG")).toContainText("4 gates");
  await expect(playground.tab("CNF")).toContainText("13 clauses");
  expect(await playground.exported("AIGER")).toMatch(/^aag 7 3 0 3 4\n/);
  expect(await playground.exported("DIMACS")).toContain("p cnf 7 13\n");
});

test("binary AIGER is saved byte for byte", async ({ page, playground }) => {
  await playground.open("x * y == 91", { width: 8 });
  const ascii = await playground.exported("AIGER");
  await page.getByText("Export", { exact: true }).click();
  const saving = page.waitForEvent("download");
  await playground.button("Binary AIGER").click();
  const bytes = Buffer.concat(await (await (await saving).createReadStream()).toArray());
  expect(bytes.toString("latin1")).toMatch(/^aig .*[\x80-\xff]/s);

  await playground.open(ascii);
  await page.getByLabel("Task").selectOption("equiv");
  await playground.openFile("saved.aig", bytes, "Open a file as B");
  await playground.expectAnswer("yes");
});

test("the exports of a loop that passes its bound carry a warning", async ({ page, playground }) => {
  const loop = (limit: string) => `int f(uint8_t n) { int i = 0; while (i < ${limit}) i++; return 1 / (i - 100); }`;
  await playground.open(loop("n"), { unroll: 4 });
  for (const form of ["DIMACS", "AIGER", "DOT", "SMT-LIB"])
    expect(await playground.exported(form)).toContain("no proof");
  await expect(page.locator(".stages .warning")).toContainText("no proof if this is unsatisfiable");
  await expectAccessible(page);

  await playground.type(loop("n % 4"));
  await playground.expectAnswer("yes");
  await playground.settled();
  await expect(page.locator(".stages .warning")).toHaveCount(0);
  expect(await playground.exported("DIMACS")).not.toContain("warning");
});

test("the box of a fault is 1 when the witness has that fault", async ({ playground }) => {
  await playground.open("int f(short a[4], int n) { int s = 0; for (int i = 0; i < 4; i++) s += a[i]; return s / n; }");
  await expect(playground.verdict).toContainText("by zero");
  await expect(playground.node("fault in s / n")).toHaveAccessibleName(/value 1$/);
});

test("each of several functions has its graph, its diagram and its exports", async ({ page, playground }) => {
  await playground.open("int f(_Bool a, _Bool b) { return a & b; }\nint g(_Bool c) { return c; }");
  await playground.tab("BDD").click();
  await expect(playground.stage.getByRole("status")).toContainText("2 nodes");
  expect(await playground.exported("SMT-LIB")).toContain("declare-const a ");
  await page.getByRole("combobox", { name: "Function" }).selectOption("g");
  await expect(playground.stage.getByRole("status")).toContainText("1 node.");
  expect(await playground.exported("SMT-LIB")).toContain("declare-const c ");
  expect(await playground.exported("AIGER")).toContain("i0 c\n");
  await playground.settled();
  await expectAccessible(page);
});

test("the globals of a program are no inputs of its graph", async ({ playground }) => {
  await playground.open("int g; int nondet_int(void); int main(void) { return 1 / (g + (nondet_int() & 1)); }");
  await expect(playground.stage).toContainText("32 inputs");
});

test("the boxes follow the size of each new graph, and a change of tab keeps the view", async ({
  page,
  playground,
}) => {
  const boxes = page.getByLabel("A box for each operation");
  const bit = page.getByRole("combobox", { name: "x * y, bit" });
  await playground.open("x * y == 6", { mode: "sat" });
  await playground.node("x * y,").click();
  await bit.selectOption("1");
  await playground.tab("CNF").click();
  await playground.tab("AIG").click();
  await expect(bit).toHaveValue("1");

  await playground.type("a && b");
  await expect(page.locator(".node.gate")).toHaveCount(1);
  await expect(boxes).not.toBeChecked();
  await boxes.check();
  await boxes.uncheck();
  await playground.type("x + y == 6");
  await expect(playground.node("x + y,")).toBeVisible();
  await expect(boxes).toBeChecked();
});

test("SVG can be exported from a menu that was opened before the drawing was there", async ({ page, playground }) => {
  const held = new Promise<Route>((resolve) => page.route("**/layout.worker.js", resolve));
  await playground.visit("a && b");
  await page.getByText("Export", { exact: true }).click();
  await expect(playground.button("SVG")).toBeDisabled();
  await (await held).continue();
  await expect(playground.button("SVG")).toBeEnabled();
});

/** The nodes that reach out of the window on the drawing, or that something else covers. */
function obscured(canvas: Locator): Promise<(string | null)[]> {
  return canvas.evaluate((svg) => {
    const frame = svg.getBoundingClientRect();
    const others = [...document.querySelectorAll(".zoom, .selected")].map((other) => other.getBoundingClientRect());
    const isObscured = ({ left, right, top, bottom }: DOMRect) =>
      left < frame.left ||
      right > frame.right ||
      top < frame.top ||
      bottom > frame.bottom ||
      others.some((other) => left < other.right && other.left < right && top < other.bottom && other.top < bottom);
    const nodes = [...svg.querySelectorAll(".node")];
    return nodes.filter((node) => isObscured(node.getBoundingClientRect())).map((node) => node.textContent);
  });
}

for (const width of [360, 1280]) {
  test(`at ${width} px a graph opens whole, with nothing over it`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 720 });
    await playground.open("x + y < 1 && z", { mode: "sat", width: 3 });
    await page.getByLabel("A box for each operation").uncheck();
    await page.locator(".node.gate").first().click();
    await expect(page.locator(".selected")).toBeVisible();
    await expect.poll(() => obscured(page.getByRole("application"))).toEqual([]);
  });
}

test("a long edge has few points, and a far node's clauses are brought into view", async ({ page, playground }) => {
  await playground.open(`unsigned x, y; x${" + (x ^ y)".repeat(60)} == 7`);
  await expect(playground.node("input x")).toBeVisible();
  const paths = await page.locator(".edge path").evaluateAll((all) => all.map((path) => path.getAttribute("d") ?? ""));
  expect(Math.max(...paths.map((path) => path.split("Q").length))).toBeLessThan(40);
  await playground.tab("CNF").click();
  await page.mouse.click(...(await playground.placeOf("==")));
  await expect(playground.stage.getByRole("button", { pressed: true })).toBeInViewport();
});
