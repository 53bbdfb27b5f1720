/** Nothing that is out of sight changes an answer. */

import { groups } from "../../src/playground/examples/all";
import { decodeLink, type Link } from "../../src/share/link";
import { expect, expectAccessible, test } from "./support";

const FAULTY = "int safe(int a) { return a; }\nint next(int a) { return a + 1; } // faulty";

const leftovers: Partial<Link>[] = [
  { options: { mode: "sat" } },
  { options: { overflow: "wrap" } },
  { options: { function: "safe" } },
  { options: { everyWidth: true, overflow: "wrap" } },
  { options: { format: "dimacs", rules: "c32sat", width: 8 } },
  { question: "every-width", options: { overflow: "wrap" } },
  { question: "synth", holes: ["a"] },
];

test("a faulty function that replaces a link's text is asked its own question", async ({ page, playground }) => {
  for (const [index, { options, ...rest }] of leftovers.entries()) {
    await playground.visit(`x == ${index}`, options, rest);
    await expect(playground.editor).toHaveText(`x == ${index}`);
    if (index % 2 === 0) await playground.type("");
    await playground.type(FAULTY);
    await expect(playground.verdict).toContainText(/^No.*defined/);
    await expect(playground.value("a")).toHaveValue("2147483647");
    await expect(page.locator(".in-force li")).toHaveCount(0);
  }
});

test("a function pasted on a first visit loses no setting, so none is offered", async ({ page, playground }) => {
  await page.goto("index.html");
  await playground.type(FAULTY);
  await expect(playground.value("a")).toHaveValue("2147483647");
  await expect(page.locator(".in-force")).toBeEmpty();
});

test("a smaller edit keeps the settings, and those that left come back by a button or by Undo", async ({
  page,
  playground,
}) => {
  await playground.open("x + 1 - 1 == x", { mode: "taut", overflow: "wrap" });
  await playground.append(" + 0");
  await expect(playground.verdict).toContainText(/^Yes.*always true/);
  await playground.type("x + y == y + x");
  await expect(playground.verdict).toContainText("can be true");
  await playground.button("Ask as before: Always true? · overflow wraps").click();
  await expect(playground.verdict).toContainText(/^Yes.*always true/);

  await page.goto("about:blank");
  await playground.open("x == -x && x", { overflow: "wrap" });
  await playground.type("y");
  await expect(page.locator(".in-force li")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(playground.value("x")).toHaveValue("-2147483648");
});

test("the visitor's own choices stay for new text, but a function gets its own question", async ({
  page,
  playground,
}) => {
  await playground.open("x", { rules: "c32sat" });
  await page.getByRole("combobox", { name: "int" }).selectOption("8");
  await page.getByRole("radio", { name: "Always true?" }).check();
  await playground.type("x < 127");
  await expect(playground.value("x")).toHaveValue("127");
  await expect(page.locator(".in-force li")).toHaveText([/8-bit int/]);
  await page.getByRole("radio", { name: "Can it be true?" }).check();
  await playground.type(FAULTY);
  await expect(playground.verdict).toContainText(/^No.*defined/);
});

test("on a phone every option that differs from its default is shown, and can be removed", async ({
  page,
  playground,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open(FAULTY, { overflow: "wrap", function: "next", char: "unsigned", unroll: 3, timeout: 10 });
  await playground.expectAnswer("yes");
  const shown = page.locator(".in-force li");
  await expect(shown).toHaveText([/overflow wraps/, /unsigned char/, /round 3/, /function next/]);
  for (const item of await shown.all()) await expect(item).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await playground.button("Remove: overflow wraps").click();
  await playground.expectAnswer("no");
  await expect(page.locator(".in-force")).toBeFocused();
});

test("a fault is underlined whatever is asked", async ({ page, playground }) => {
  const asked: Partial<Link>[] = [
    { options: { mode: "sat" } },
    { options: { mode: "undefined" } },
    { question: "count" },
    { question: "range" },
  ];
  for (const [index, { options, ...rest }] of asked.entries()) {
    await playground.open(`uint8_t x; (${index + 1} / x) > 0`, options, rest);
    await expect(page.locator(".cm-lintRange-error")).toHaveText(`${index + 1} / x`);
  }
  await playground.open("uint8_t x; x + 1 > 0", { mode: "sat" });
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("the second text of a comparison is published only while it is shown", async ({ page, playground }) => {
  const other = "int secret(int x) { return x; }";
  await playground.open("int f(int x) { return x; }", {}, { question: "equiv", other });
  await page.getByLabel("Task").selectOption("check");
  await expect.poll(() => playground.addressed()).not.toHaveProperty("other");
  const { link, markdown, iframe, element } = await playground.shared();
  for (const text of [link, markdown, iframe]) {
    // An embedding also names the open tab.
    const { view, ...work } = (await decodeLink(/#v1\.\w+/.exec(text)?.[0] ?? "")) ?? {};
    expect(work).toEqual(await playground.addressed());
  }
  expect(element).toContain("<bit-proof");
  expect(element).not.toContain("secret");
  await page.reload();
  await page.getByLabel("Task").selectOption("equiv");
  await expect(page.getByRole("textbox", { name: "B" })).toHaveText(other);
});

test("after a plain visit the address is a permalink", async ({ page, playground }) => {
  await page.goto("index.html");
  const [first] = Object.values(groups).flat();
  await expect.poll(() => playground.addressed()).toMatchObject({ ...first?.work });
  await playground.type("mine == 1");
  await page.goto("index.html");
  await expect.poll(() => playground.addressed()).toMatchObject({ source: "mine == 1" });
});

test("a file is read as its extension says, and what replaces it by its content", async ({ page, playground }) => {
  await playground.open("x");
  await playground.openFile("HEADLESS.CNF", "1 0 -1 0");
  await playground.expectAnswer("no");
  await expect(page.locator(".in-force li")).toHaveText([/read as DIMACS/]);
  await playground.type("x == 7");
  await expect(playground.value("x")).toHaveValue("7");

  await playground.openFile("call.c", "(assert (x == 1))");
  await expect(page.locator(".in-force li")).toHaveText([/read as C/]);
  await playground.openFile("notes.txt", "p cnf 1 2\n1 0\n-1 0");
  await playground.expectAnswer("no");

  await playground.openFile("not.bench", "INPUT(a)\nOUTPUT(b)\nb = NOT(a)");
  await expect(page.locator(".in-force li")).toHaveText([/read as BENCH/]);
  await page.getByLabel("Task").selectOption("equiv");
  await playground.openFile("not.blif", ".inputs a\n.outputs b\n.names a b\n0 1\n.end", "Open a file as B");
  await playground.expectAnswer("yes");
});

test("two files of a comparison are read as their extensions agree", async ({ page, playground }) => {
  const shown = page.locator(".in-force li");
  await playground.open("x");
  await playground.openFile("a.cnf", "1 0");
  await expect(shown).toHaveText([/read as DIMACS/]);
  await page.getByLabel("Task").selectOption("equiv");
  await playground.openFile("b.cnf", "1 0 1 0", "Open a file as B");
  await expect(playground.verdict).toContainText(/^Equivalent/);
  await expect(shown).toHaveText([/read as DIMACS/]);

  await playground.type("x", page.getByRole("textbox", { name: "B" }));
  await expect(shown).toHaveCount(0);
  await page.getByLabel("Task").selectOption("check");
  await expect(playground.verdict).toContainText("Satisfiable");
  await playground.button("Remove: read as DIMACS").click();
  await page.getByRole("combobox", { name: "Task" }).selectOption("count");
  await expect(shown).toHaveCount(0);
});
