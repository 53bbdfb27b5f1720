import { groups } from "../../src/playground/examples/all";
import { expect, expectAccessible, test } from "./support";

test("every example gives the answer that it is there to show", async ({ page, playground }) => {
  test.slow();
  await page.goto("index.html");
  for (const { title, expected } of Object.values(groups).flat()) {
    await test.step(title, async () => {
      await expect(page.locator(".caption b")).toHaveText(title);
      await playground.settled();
      if (typeof expected === "string") await playground.expectAnswer(expected);
      else await expect(playground.answer).toContainText(expected);
      await expect(playground.stage).toContainText(
        /As written|quantifiers|holds in \d+ of|Choose a cut|unknown widths|only satisfiability/,
      );
      await playground.button("Next example →").click();
    });
  }
});

test("the gallery opens an example by keyboard", async ({ page, playground }) => {
  await page.goto("index.html");
  await playground.settled();
  await playground.button("Examples").press("Enter");
  const example = page.getByRole("button", { name: "A masked division by zero" });
  await example.focus();
  await expectAccessible(page);
  await example.press("Enter");
  await expect(page.getByRole("combobox", { name: "Rules" })).toHaveValue("c32sat");
  await playground.expectAnswer("yes");
});
