/** All that the courses say will happen does. `web/scripts/pages.ts` says how a course states that. */

import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { editor, type, verdict } from "./support/element";
import { expect, expectAccessible, test } from "./support/fixtures";

for (const file of readdirSync("web/courses")) {
  const address = `course-${basename(file, ".md")}.html`;

  test(`${file}: each example, suggestion and solution works`, async ({ page }) => {
    test.slow();
    await page.setViewportSize({ width: 360, height: 740 });
    await page.goto("tutorial.html");
    await page.locator(`nav a[href="${address}"]`).click();
    await expect(page.locator("bit-proof").first()).toBeAttached();
    for (const element of await page.locator("bit-proof").all()) {
      const expected = (await element.getAttribute("data-expected")) ?? "";
      const [before, from, to, after] = expected.startsWith("[") ? JSON.parse(expected) : [expected];
      await element.scrollIntoViewIfNeeded();
      const source = await element.evaluate((element) => String(Reflect.get(element, "source")));
      await expect(verdict(element), source).toContainClass(before);
      if (from !== undefined) {
        expect(source).toContain(from);
        await type(element, source.replace(from, to));
        await expect(editor(element)).toContainText(to.split("\n")[0]);
        await expect(verdict(element), `${source} with ${to}`).toContainClass(after);
      }
      if ((await element.locator("[data-claim]").count()) > 0) {
        const solution = await element.locator("xpath=following-sibling::details[1]//code").first().textContent();
        await type(element, solution ?? "");
        await expect(verdict(element), solution ?? "").toContainText("Correct for all inputs");
      }
    }
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    await expectAccessible(page);
  });
}
