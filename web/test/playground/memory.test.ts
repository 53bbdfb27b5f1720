/** Pointers, structs and floats, and the options that say what memory means. */

import { decoded, exactText } from "../../src/views/floats";
import { expect, expectAccessible, test } from "./support";

const UNCHECKED = "#include <stdlib.h>\nint main(void) {\n  int *p = malloc(4);\n  *p = 1;\n  free(p);\n}";

test("a witness reads as C, and follows an edit of one element", async ({ page, playground }) => {
  const declarations = "struct { int x, y, z; } p; char s[8]; int g[2][2], n;";
  await playground.open(`${declarations} p.x == 1 && p.z == 2 && s[0] == '<' && s[1] == 'b' && g[1][0] == 3 && n == 5`);
  const lines = page.locator(".bindings > div");
  await expect(lines).toHaveText(["p = { .x = 1, .z = 2 }", 's = "<b"', "g = { { 0, 0 }, { 3, 0 }, }"]);
  await expect(playground.value("n")).toHaveValue("5");
  await expect(playground.value("s[1]")).toHaveCount(0);
  await page.getByText("Edit each value").click();
  await playground.value("s[1]").fill("105");
  await expect(lines.last()).toHaveText('s = "<i"');
  await expect(page.locator(".outcome")).toContainText("false");
  await expect(playground.value("s[1]")).toBeFocused();
  await expectAccessible(page);
});

test("a float is edited as text and by its bits", async ({ page, playground }) => {
  await playground.open("float x; x == 1.5f");
  const [x, model] = [playground.value("x"), page.locator("table.model")];
  await expect(x).toHaveValue("1.5");
  await expect(model).toContainText("sign 0, exponent 127, fraction 0x400000");
  await playground.button("x bit 31").click();
  await playground.button("x bit 23").click();
  await expect(x).toHaveValue("-0.75");
  await expect(page.locator(".difference")).toContainText("differ in 2 bits");
  await x.fill("16777217f");
  await expect(model).toContainText("exponent 151");
  await x.blur();
  await expect(x).toHaveValue("16777216.0");
  await x.fill("1.5.");
  await expect(model.getByRole("alert")).toContainText("Give a number");
  await x.fill("nan");
  await expect(model).toContainText("exponent 255");
  await expectAccessible(page);
});

test("the bits of each kind of float have an exact text", () => {
  const text = (sign: string, exponent: string, fraction: string, width: number) =>
    exactText(decoded(`${sign} ${exponent} ${fraction.padEnd(width, "0")}`));
  expect(text("1", "01111111", "1", 23)).toBe("-0xc00000p-23");
  expect(text("0", "00000000", "1".padStart(23, "0"), 23)).toBe("0x1p-149");
  expect(text("0", "11111111111", "", 52)).toBe("inf");
  expect(text("0", "11111111", "01", 23)).toBe("nan(0x200000)");
  expect(text("0", "011111111111111", "1", 64)).toBe("0x8000000000000000p-63");
  expect(text("0", "011111111111111", "", 64)).toBe("nan(0x3fff0000000000000000)");
});

test("a failed allocation is named, and one click assumes it away", async ({ page, playground }) => {
  await playground.open(UNCHECKED);
  await expect(page.locator(".bindings")).toHaveText("malloc(4) returns null");
  await expect(page.locator(".fault .operands")).toContainText("NULL");
  await expect(page.locator(".remarks")).toContainText("use “Allocation: always succeeds” in Options");
  await playground.button("Assume that malloc succeeds").click();
  await playground.expectAnswer("yes");
  await expect(playground.verdict.locator(".assumptions")).toContainText("No allocation fails");
  await expect.poll(async () => (await playground.addressed())?.options.malloc).toBe("succeeds");
  await expectAccessible(page);
  await playground.button("Remove: malloc succeeds").click();
  await playground.expectAnswer("no");
});

test("a pun is allowed in one click, and then follows the byte order", async ({ page, playground }) => {
  await playground.open("uint32_t w = 1; *(uint16_t *)&w == 1", { mode: "taut" });
  await playground.button("Allow any aliasing").click();
  await playground.expectAnswer("yes");
  await playground.button("Options").click();
  await page.getByLabel("Byte order").selectOption("big");
  await page.getByText("Kinds of fault").click();
  await page.getByLabel("use after free").check();
  await expectAccessible(page);
  await playground.button("Close").click();
  await playground.expectAnswer("no");
  const options = { aliasing: "off", endian: "big", faults: ["use-after-free"] };
  await expect.poll(async () => (await playground.addressed())?.options).toMatchObject(options);
});

test("a use after free leads to where the block was made and freed", async ({ page, playground }) => {
  await playground.open(UNCHECKED.replace("free(p);", "free(p);\n  return *p;"), { malloc: "succeeds" });
  const context = page.locator(".fault .context");
  await expect(context).toContainText("at offset 0 of the block from malloc(4), which has 4 bytes");
  await expect(context).toContainText("made on line 3");
  await context.getByRole("button", { name: "line 5" }).click();
  expect(await page.evaluate("getSelection().toString()")).toBe("free(p)");
});

test("macros are set in the dialog", async ({ page, playground }) => {
  await playground.open("#ifdef N\nMAX(N, 2) == 4\n#else\n0\n#endif");
  await playground.expectAnswer("no");
  await playground.button("Options").click();
  await page.getByText("Macros and headers").click();
  await page.getByLabel("Macros to define").fill("N=4; MAX(a, b)=(a > b ? a : b)");
  await playground.button("Close").click();
  await playground.expectAnswer("yes");
});

test("refinement belongs to a comparison", async ({ page, playground }) => {
  const other = "int g(int x) { return 1; }";
  await playground.open("int f(int x) { return x + 1 > x; }", {}, { question: "equiv", other });
  await playground.expectAnswer("no");
  await page.getByLabel("B may define more").check();
  await expect.poll(async () => (await playground.addressed())?.options.refine).toBe(true);
  await page.getByLabel("Task").selectOption("check");
  await expect.poll(async () => (await playground.addressed())?.options.refine).toBe(false);
});

test("a function with no caller has its assumptions, and its graph agrees with it", async ({ page, playground }) => {
  await playground.open("int f(const int *a, int n) { return n > 9 && a[2] == 5 ? 1 / (a[7] - 3) : 0; }");
  await expect(playground.verdict.locator(".assumptions")).toContainText("a points at exactly n elements");
  await expect(page.locator(".bindings")).toHaveText("a = { [2] = 5, [7] = 3 }");
  await expect(playground.stage).toContainText("f is undefined = 1");
});

test("a line to reach takes the place of the four questions", async ({ page, playground }) => {
  await playground.open("void f(int x) {\n  if (x == 77)\n    x = 0;\n}", { reach: 3 });
  await expect(playground.verdict).toContainText("Line 3 can be reached");
  await expect(playground.value("x")).toHaveValue("77");
  await expect(playground.answer.getByRole("radio", { checked: true })).toHaveCount(0);
  await page.getByRole("radio", { name: "Always defined?" }).check();
  await expect(playground.verdict).toContainText("is always defined");
});

test("a leak becomes a fault in one click", async ({ page, playground }) => {
  await playground.open("int main(void) { char *p = malloc(3); p = 0; }");
  await playground.button("Count leaks as faults").click();
  await expect(page.locator(".fault")).toContainText("memory leak");
});
