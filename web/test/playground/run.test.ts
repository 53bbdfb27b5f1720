/** Stepping through a run, and asking how a line is reached. */

import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support";

const LIST = `struct node { int value; struct node *next; };
static int second(struct node *list) {
  return list->next->value;
}
int main(void) {
  struct node *a = calloc(1, sizeof *a), *b = calloc(1, sizeof *b);
  a->next = b;
  printf("%d\\n", second(a));
  free(b);
  return second(a);
}`;
const FILL = "int f(int n) {\n  int a[4];\n  for (int i = 0; i < n; i++)\n    a[i] = i;\n  return 0;\n}";

const status = (page: Page) => page.locator(".run-status");
const object = (page: Page, name: string) =>
  page.locator(".object").filter({ has: page.getByRole("button", { name, exact: true }) });

for (const width of [1280, 360]) {
  test(`a run is walked by keyboard at ${width} px`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 800 });
    await playground.open(LIST, { malloc: "succeeds" });
    await playground.button("Step through the run").press("Enter");
    await expect(status(page)).toContainText("Step 8 of 8. list->next->value is undefined");
    await expect(page.getByRole("figure", { name: "Memory" })).toContainText("which is freed");
    await expect(page.locator(".arrows g")).toHaveCount(4);
    await expect(page.locator(".cm-step")).toHaveText("return list->next->value;");
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

    const press = async (name: string, line: string) => {
      await playground.stage.getByRole("button", { name, exact: true }).press("Enter");
      await expect(page.locator(".cm-step")).toContainText(line);
    };
    await press("Start", "calloc");
    await playground.stage.getByRole("slider").press("ArrowRight");
    await press("Step", "a->next = b");
    await press("Step", "printf");
    await press("Step", "return list");
    await expect(playground.stage.locator(".printed")).toHaveCount(0);
    await press("Out", "free(b)");
    await expect(playground.stage.locator(".printed pre")).toHaveText("0");
    await press("Back over", "printf");
    await press("Over", "free(b)");
    await press("Back", "return list");
    await press("To the fault", "return list");
    await expect(page.locator(".freed .hit")).toBeVisible();
  });
}

test("a round is chosen by its number, and the step and the input are in the link", async ({ page, playground }) => {
  await playground.open(FILL, {}, { view: ["run"] });
  await expect(object(page, "a").locator(".outside")).toHaveText("offset 16 lands here");
  await playground.value("n").fill("3");
  await expect(status(page)).toContainText("f returns 0");
  await playground.stage.getByRole("slider").fill("2");
  await page.getByRole("spinbutton", { name: "Round" }).fill("3");
  await page.getByRole("spinbutton", { name: "Round" }).press("Enter");
  await expect(object(page, "a").locator(".held")).toHaveText(["0", "1", /uninitialised/, /uninitialised/]);
  await expect(page.locator('[data-note="a = {0, 1, ?, ?}"]')).toBeVisible();

  const seen = await status(page).innerText();
  const { link, iframe } = await playground.shared();
  for (const address of [link, /src="(.*?)"/.exec(iframe)?.[1] ?? ""]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(status(page)).toHaveText(seen);
    await expect(object(page, "n").locator(".held")).toHaveText("3");
  }
});

test("an object opens into its bytes, and a long array where it is asked", async ({ page, playground }) => {
  const source =
    "struct s { char tag; float ratio; };\nint big[1000000];\nint main(void) {\n  struct s v = { 'a', 1.5f };\n  return big[1000000];\n}";
  await playground.open(source, {}, { view: ["run"] });
  await expect(object(page, "v").locator(".padding")).toHaveText("padding 3 B");
  await object(page, "v").getByRole("button").click();
  await expect(object(page, "v")).toContainText("00 00 c0 3f sign 0, exponent 127, fraction 0x400000");
  await object(page, "big").getByRole("button", { name: "more elements" }).click();
  await expect(object(page, "big")).toContainText("[35] 0");
  expect(await object(page, "big").locator(".cell").count()).toBeLessThan(50);
});

test("a line that no run reaches is faded, and any line says how to get there", async ({ page, playground }) => {
  await playground.open(
    "int f(unsigned x) {\n  if (x > 5 && x < 3)\n    return 1;\n  if (x * 3 == 123456)\n    return 2;\n  return 0;\n}",
  );
  await expect(page.locator(".cm-unreached")).toHaveText("return 1;");
  await page.locator(".cm-line").nth(4).click();
  await playground.button("Line 5: How do I get here?").click();
  await expect(playground.value("x")).toHaveValue("41152");
  await playground.editor.press("ArrowUp");
  await playground.editor.press("ArrowUp");
  await playground.button("Line 3: How do I get here?").press("Enter");
  await playground.expectAnswer("no");
  await expectAccessible(page);
  await playground.button("Back to the check").press("Enter");
  await expect(playground.verdict).toContainText("always defined");
});
