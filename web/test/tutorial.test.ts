/** All that the tutorial says will happen does. */

import { editor, type, verdict } from "./support/element";
import { expect, expectAccessible, test } from "./support/fixtures";

/** For each lesson: its example's answer, the change that it suggests, and the answer then. */
const lessons = {
  sat: ["yes", "62", "63", "no"],
  taut: ["yes", "|", "&", "no"],
  overflow: ["no", /^/, "unsigned x;", "no"],
  guards: ["no", /^/, "assume(x >= 0);\n", "yes"],
  types: ["no", "a * b", "1u * a * b", "yes"],
  shifts: ["no", "1 << n", "1u << (n & 31)", "yes"],
  loops: ["yes", "0x6996", "0x6997", "no"],
  puzzles: ["yes", "-x", "x", "no"],
} as const;

test("each example, suggestion and solution works", async ({ page }) => {
  await page.goto("tutorial.html");
  await expect(page.locator("section")).toHaveCount(Object.keys(lessons).length);
  for (const [id, [before, from, to, after]] of Object.entries(lessons)) {
    await test.step(id, async () => {
      const elements = page.locator(`#${id} bit-proof`);
      const [example, exercise] = [elements.first(), elements.last()];
      await example.scrollIntoViewIfNeeded();
      await expect(verdict(example)).toContainClass(before);
      const source = await example.evaluate((element) => String(Reflect.get(element, "source")));
      await type(example, source.replace(from, to));
      await expect(editor(example)).toContainText(to.trim());
      await expect(verdict(example)).toContainClass(after);

      await exercise.scrollIntoViewIfNeeded();
      await expect(verdict(exercise)).toContainClass("no");
      await type(exercise, (await page.locator(`#${id} details code`).first().textContent()) ?? "");
      await expect(verdict(exercise)).toContainText("Correct for all inputs");
    });
  }
  await expectAccessible(page);
});
