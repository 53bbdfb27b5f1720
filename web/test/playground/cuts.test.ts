/** Fault trees: the cuts, and the drawing that they light. */

import { methods } from "../../src/playground/examples/methods";
import { expect, expectAccessible, test } from "./support";

const TREE = methods[0]?.work.source ?? "";

test("a chosen cut lights the tree, and the order travels in the link", async ({ page, playground }) => {
  const lit = playground.stage.locator(".node.holds text:first-of-type");
  await playground.open(TREE, {}, { question: "cuts" });
  await expect(page.getByRole("list", { name: "Cuts" }).getByRole("listitem").first()).toHaveText(
    "pump-a, pump-b0.0025",
  );
  await expect(lit).toHaveCount(0);
  await playground.button("probe-1, probe-3").click();
  await expect(lit).toHaveText(["probe-1", "probe-3", "no-signal", "no-cooling"]);
  await page.getByText("The importance of each event").click();
  await expect(page.locator(".events tbody tr")).toHaveCount(6);
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "Most events" }).selectOption("1");
  await expect(playground.verdict).toContainText("There is 1 minimal cut of up to 1 event.");
  const { link, element } = await playground.shared();
  expect(element).toContain('order="1"');
  await page.goto("about:blank");
  await page.goto(link);
  await expect(playground.verdict).toContainText("up to 1 event.");
});

test("a pasted tree is checked, and its witness is lit", async ({ playground }) => {
  await playground.open("x > 0");
  await playground.type(TREE);
  await expect(playground.verdict).toContainText("Yes, the top event can happen.");
  await expect(playground.node("no-cooling")).toContainClass("holds");
});
