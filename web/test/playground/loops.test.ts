/** Proofs by induction, deep faults and annotations. */

import { expect, expectAccessible, test } from "./support";

const TWICE =
  "void f(unsigned n) {\n  unsigned i = 0, s = 0;\n  while (i < n) { i++; s += 2; }\n  assert(s == 2 * n);\n}";

test("the invariant stands at its loop, until the text changes", async ({ page, playground }) => {
  await playground.open(TWICE);
  await playground.expectAnswer("yes");
  await expect(playground.verdict).toContainText("by induction");
  const line = page.locator("[data-note]");
  await expect(line).toHaveText("while (i < n) { i++; s += 2; }");
  await expect(line).toHaveAttribute("data-note", "invariant: s == 2 * i && i <= n · decreases: n - i");
  await expectAccessible(page);

  await playground.type(TWICE.replace("s == 2 * n", "s != 200000"));
  await playground.expectAnswer("no");
  await expect(playground.value("n")).toHaveValue("100000");
  await expect(line).toHaveCount(0);
});

test("annotations are checked after one click, and a weak invariant is called so", async ({ playground }) => {
  await playground.open(TWICE.replace("  while", "  //@ loop invariant i <= n;\n  while"));
  await playground.button("Check the annotations").click();
  await expect(playground.answer.locator(".remarks")).toContainText("too weak for assert(s == 2 * n)");
  await playground.type(TWICE.replace("  while", "  //@ loop invariant i < n;\n  while"));
  await playground.expectAnswer("no");
});
