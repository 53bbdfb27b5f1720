import { expect, expectAccessible, test } from "./support";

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
