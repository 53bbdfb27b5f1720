/** Several files, as tabs. */

import type { Page } from "@playwright/test";
import { expect, expectAccessible, type Playground, test } from "./support";

const MAIN = '#include "lib/half.h"\nint main(void) { return half(nondet_int()); }';
const HEADER = "// <b>halves</b>\nstatic int half(int n) { return 100 / n; }";

async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator(".app").dispatchEvent("drop", { dataTransfer });
}

const tabs = ({ page }: Playground) => page.getByRole("tablist", { name: "Files" }).getByRole("tab");
const textOf = ({ page }: Playground, name: string) => page.getByRole("textbox", { name: `Text of ${name}` });

test("dropped files become tabs, a place opens its own, and a link holds them all", async ({ page, playground }) => {
  await playground.open("x");
  await drop(page, { "half.h": HEADER, "spare.c": "int spare;", "app.c": MAIN });
  await expect(tabs(playground)).toHaveText(["app.c", "lib/half.h", "spare.c"]);
  await expect(playground.verdict).toContainText("100 / n");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  await playground.answer.getByRole("button", { name: "100 / n" }).click();
  await expect(playground.tab("half.h has a problem")).toHaveAttribute("aria-selected", "true");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("100 / n");
  expect(await page.evaluate("getSelection().toString()")).toBe("100 / n");
  await expectAccessible(page);

  await playground.type("static int half(int n) { return n / 2; }", textOf(playground, "lib/half.h"));
  await playground.expectAnswer("yes");
  const { link, element } = await playground.shared();
  expect(element).toContain('<bit-proof link="#v1.');
  await page.evaluate("localStorage.clear()");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(tabs(playground)).toHaveCount(3);
  await playground.expectAnswer("yes");
  expect((await playground.addressed())?.options).toMatchObject({ name: "app.c", with: ["spare.c"] });
});

test("a file is added, renamed and closed, and nothing typed is lost", async ({ page, playground }) => {
  await playground.open('#include "n.h"\nint x; x == N');
  await playground.button("Add a file").click();
  await expect(textOf(playground, "n.h")).toBeFocused();
  await page.keyboard.insertText("#define N 41");
  await expect(playground.value("x")).toHaveValue("41");

  await page.goto("index.html");
  await playground.tab("n.h").click();
  await expect(textOf(playground, "n.h")).toHaveText("#define N 41");

  await playground.button("Rename").click();
  await page.getByLabel("File name").fill("main.c");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("File name")).toBeFocused();
  await page.getByLabel("File name").fill("<i>.c");
  await page.keyboard.press("Enter");
  await expect(tabs(playground)).toHaveText(["main.c", "<i>.c"]);
  await expect(textOf(playground, "<i>.c")).toHaveText("#define N 41");
  await expect.poll(async () => (await playground.addressed())?.options.with).toEqual(["<i>.c"]);

  await playground.button("Close file").click();
  await expect(tabs(playground)).toHaveCount(0);
  await expect(playground.editor).toBeFocused();
  await playground.openExample(/with <i>\.c/);
  await playground.tab("<i>.c").click();
  await playground.button("Make main").click();
  await expect(tabs(playground)).toHaveText(["<i>.c", "main.c"]);
  await expect(playground.editor).toHaveText("#define N 41");
});

test("a header joins the text that includes it, and stays when that is replaced", async ({ page, playground }) => {
  await playground.open(MAIN);
  await drop(page, { "half.h": HEADER });
  await expect(tabs(playground)).toHaveText(["main.c", "lib/half.h"]);
  await playground.type('#include "lib/half.h"\nhalf(4) == 25');
  await playground.expectAnswer("yes");
  await drop(page, { "a.c": "1", "b.aag": "aag 0 0 0 0 0" });
  await expect(page.getByRole("alert")).toContainText("b.aag is not C");
  await expect(tabs(playground)).toHaveCount(2);
});

test("the files of an example leave with its text, and can be brought back", async ({ playground }) => {
  await playground.open("x");
  await playground.openExample("A project of two files");
  await expect(tabs(playground)).toHaveCount(2);
  await playground.type("y == 3");
  await expect(playground.value("y")).toHaveValue("3");
  await expect(tabs(playground)).toHaveCount(0);
  await playground.button(/Ask as before: with stats.h/).click();
  await expect(tabs(playground)).toHaveCount(2);
});

test("an error in a header names its file, whatever its line ends", async ({ page, playground }) => {
  await playground.open('#include "a.h"\n1', { files: { "a.h": "int a;\r\nint b;\r\nint c oops;" } });
  await playground.verdict.getByRole("button", { name: "Line 3 of a.h, column 7" }).click();
  await expect(page.locator(".cm-lintRange-error")).toHaveText("oops");
});
