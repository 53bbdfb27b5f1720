import { expect, expectAccessible, test } from "./support";

const gate = (kind: string) => `INPUT(a)\r\nINPUT(b)\r\nOUTPUT(out)\r\nout = ${kind}(a, b)\r\n`;

test("a script pasted over C is read as SMT-LIB, whatever was asked of the C", async ({ page, playground }) => {
  await playground.open("x", { mode: "taut" });
  await playground.type("(declare-const x (_ BitVec 8))\n(assert (= (bvmul x #x03) #x01))\n(check-sat)");
  await expect(page.locator(".model")).toContainText("171");
  await expect(playground.answer.locator("pre")).toHaveText("sat");
  await expect(playground.node("(bvmul x #x03)")).toBeVisible();
  await playground.type("p cnf 1 2\n1 0\n-1 0");
  await expect(playground.verdict).toContainClass("no");
  await expect(page.locator(".strip")).toHaveCount(0);
});

test("an array's value takes the whole width under its long sort", async ({ page, playground }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open("(declare-const a (Array (_ BitVec 4) Float32))\n(assert (fp.isNormal (select a #x1)))");
  const value = page.getByRole("cell", { name: "as const" });
  expect((await value.boundingBox())?.width).toBeGreaterThan(250);
});

test("files open from the button and from a drop, binary AIGER as text", async ({ page, playground }) => {
  await playground.open("x");
  await playground.openFile("and.aig", Buffer.from("aig 3 2 0 1 1\n6\n\x02\x02i0 left\ni1 right\n", "latin1"));
  await expect(playground.editor).toContainText("aag 3 2 0 1 1");
  await expect(page.locator(".flags li")).toHaveText(["left 1", "right 1"]);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "nor.bench"));
    return transfer;
  }, gate("NOR"));
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await expect(page.locator(".flags li")).toHaveText(["a 0", "b 0"]);

  await playground.openFile("windows.c", "\ufeffint x;\r\nint y;\r\nx / y + z z");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("z");
  await playground.verdict.getByRole("button", { name: "Line 3, column 11" }).click();
  await page.keyboard.press("Delete");
  await playground.expectAnswer("yes");
});

test("two circuits are compared, with the difference drawn", async ({ page, playground }) => {
  await playground.open(gate("OR"));
  await page.getByLabel("Task").selectOption("equiv");
  await playground.openFile("xor.bench", gate("XOR"), "Open a file as B");
  await playground.expectAnswer("no");
  await expect(page.locator(".flags li")).toHaveText(["a 1", "b 1"]);
  await expect(page.locator(".differing tbody td")).toHaveText(["1", "0"]);
  await expect(page.locator(".node.output")).toHaveText([/A: out = 1$/, /B: out = 0$/]);
  await playground.settled();
  await expectAccessible(page);

  await playground.type("INPUT(a)\nINPUT(b)\nOUTPUT(out)\nout = OR(a, c)", page.getByRole("textbox", { name: "B" }));
  await playground.expectAnswer("error");
  await expect(page.locator(".pane").last().locator(".cm-lintRange-error")).toHaveText("c");
});

test("two C functions are compared", async ({ page, playground }) => {
  const other = "int half(int x) { return x >> 1; }";
  await playground.open("int half(int x) { return x / 2; }", {}, { question: "equiv", other });
  await playground.expectAnswer("no");
  await expect(page.locator(".differing tbody tr")).toHaveCount(1);
  await expect(page.locator(".node.output").first()).toBeVisible();
});

test("Certify checks the proof", async ({ page, playground }) => {
  await playground.open("uint8_t x, y; x + y == y + x", { mode: "taut" });
  await page.getByLabel("Certify").check();
  await expect(page.locator(".certificate")).toContainText(/^Certified\. \w/);
});

test("satisfiable clauses show their assignment, in the order of the variables", async ({ page, playground }) => {
  const units = Array.from({ length: 11 }, (_, index) => (index % 2 ? index + 1 : -index - 1));
  await playground.open(`p cnf 11 11\n${units.map((unit) => `${unit} 0\n`).join("")}`);
  await expect(page.locator(".flags li")).toHaveText(units.map((unit) => `${Math.abs(unit)} ${Number(unit > 0)}`));
  await expectAccessible(page);
});
