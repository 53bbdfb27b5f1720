/** When it is safe, what would mend it, and all witnesses. */

import { encodeLink } from "../../src/share/link";
import { editor, verdict } from "../support/element";
import { expect, expectAccessible, test } from "./support";

const SHIFT = "unsigned f(unsigned x, unsigned n) {\n  return x << n;\n}";

for (const width of [1280, 360]) {
  test(`a condition is assumed and a fix applied, by keyboard at ${width} px`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 800 });
    await playground.open(SHIFT);
    await playground.answer.getByText("When is it safe?").press("Enter");
    await expect(page.locator(".advice")).toContainText("f is defined exactly when n < 32.");
    await playground.button("Add it as an assumption").press("Enter");
    await playground.expectAnswer("yes");
    await expect(playground.editor).toContainText("assume(n < 32);");
    await playground.button("Undo").press("Enter");
    await playground.expectAnswer("no");

    await playground.answer.getByText("What would mend it?").press("Enter");
    await expect(page.locator(".fix").first().locator("del, ins")).toHaveText([/x << n;/, /x << \(n & 31\);/]);
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await playground.button(/^Apply: Mask/).press("Enter");
    await playground.expectAnswer("yes");
    await playground.button("Undo").press("Enter");
    await expect.poll(async () => (await playground.addressed())?.source).toBe(SHIFT);
  });

  test(`all witnesses are paged through at ${width} px`, async ({ page, playground }) => {
    await page.setViewportSize({ width, height: 800 });
    await playground.open("x > 0 && x <= 23", {}, { question: "all" });
    await expect(playground.verdict).toContainText("These are all 23 witnesses.");
    const listed = page.getByRole("list", { name: "Witnesses" }).getByRole("button");
    for (let turns = 0; turns < 3; turns++) await playground.button("Next").press("Enter");
    await expect(listed).toHaveText(["x = 21", "x = 22", "x = 23"]);
    await listed.last().press("Enter");
    await expect(playground.value("x")).toHaveValue("23");
    await expectAccessible(page);
  });
}

test("an element applies a fix, unless it is read-only", async ({ page }) => {
  const [link, element] = [
    await encodeLink({ source: SHIFT, question: "fix", options: {} }),
    page.locator("bit-proof"),
  ];
  await page.goto(`embed.html?readonly#${link}`);
  await expect(element.locator("ins").first()).toBeVisible();
  await expect(element.getByRole("button", { name: "Apply" })).toHaveCount(0);
  await page.goto(`embed.html#${link}`);
  await element.getByRole("button", { name: "Apply: Mask" }).click();
  await expect(editor(element)).toContainText("x << (n & 31)");
  await expect(verdict(element)).toContainText("nothing to mend");
});
