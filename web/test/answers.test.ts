/** What is typed into an element outlasts a reload. */

import { encodeLink } from "../src/share/link";
import { editor, type, verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { test } from "./support/hosts";

const CLAIM = "unsigned f(unsigned x); unsigned x; f(x) == 3 * x";
const exercise = (claim: string, attributes = "") =>
  `<bit-proof ${attributes}><script type="text/plain">x</script><script type="text/plain" data-claim>${claim}</script></bit-proof>`;

test("in the tutorial, until Reset", async ({ page }) => {
  await page.goto("tutorial.html#sat");
  const element = page.locator("#sat bit-proof").last();
  await type(element, "x % 2 == 0");
  await page.reload();
  await expect(verdict(element)).toContainText("Correct");
  await element.getByRole("button", { name: "Reset" }).click();
  await page.reload();
  await expect(editor(element)).toHaveText("x % 2 != 1");
});

test("each exercise keeps its own, also when the page changes", { tag: "@firefox" }, async ({ page, host, site }) => {
  const script = `<script src="${site}element.js"></script>`;
  const twins = exercise(CLAIM) + exercise(CLAIM);
  const elements = page.locator("bit-proof");
  await page.goto(host.page(script + twins));
  await type(elements.first(), "x + x");
  await type(elements.last(), "3 * x");
  await page.goto(host.page(script + exercise(CLAIM.replace("3", "5")) + twins));
  await expect(elements.getByRole("textbox")).toHaveText(["x", "x + x", "3 * x"]);
  await page.goto(host.page(script + twins, { name: "another.html" }));
  await expect(elements.getByRole("textbox")).toHaveText(["x", "x"]);
  await page.goto(host.page(script + exercise(CLAIM, "readonly")));
  await expect(elements.getByRole("textbox")).toHaveText("x");
});

test("in a frame, for each link, and for both texts of a comparison", async ({ page, host, site }) => {
  const f = "int f(int x) { return x; }";
  const links = [
    { source: "x", claim: CLAIM, options: {} },
    { source: f, other: f, question: "equiv", options: {} },
  ] as const;
  const frames = links.map(async (link) => `<iframe src="${site}embed.html#${await encodeLink(link)}"></iframe>`);
  await page.goto(host.page((await Promise.all(frames)).join("")));
  const last = (index: number) => page.locator("iframe").nth(index).contentFrame().getByRole("textbox").last();
  await last(0).fill("3 * x");
  await last(1).fill("int g(int x) { return ~~x; }");
  await page.reload();
  await expect(last(0)).toHaveText("3 * x");
  await expect(last(1)).toContainText("~~x");
});

test("a second tab follows the first, and a script destroys no answer", async ({ page, context, host, site }) => {
  const address = host.page(`<script src="${site}element.js"></script>${exercise(CLAIM)}`);
  const second = await context.newPage();
  for (const tab of [page, second]) await tab.goto(address);
  await expect(editor(second.locator("bit-proof"))).toHaveText("x");
  const element = page.locator("bit-proof");
  await type(element, "3 * x");
  await expect(editor(second.locator("bit-proof"))).toHaveText("3 * x");
  await element.evaluate((element) => Object.assign(element, { source: "0" }));
  await expect(editor(element)).toHaveText("0");
  await page.reload();
  await expect(editor(element)).toHaveText("3 * x");
});

test("an answer stays in view when the page locks or moves its exercise", async ({ page, host, site }) => {
  await page.goto(host.page(`<script src="${site}element.js"></script>${exercise(CLAIM)}`));
  const element = page.locator("bit-proof");
  await type(element, "3 * x");
  await element.evaluate((element) => {
    history.pushState(null, "", "solved");
    element.setAttribute("readonly", "");
  });
  await expect(element.getByRole("button", { name: "Reset" })).toHaveCount(0);
  await expect(editor(element)).toHaveText("3 * x");
});

test("with no storage, the element says that nothing is kept", async ({ page, host, site }) => {
  await page.goto(host.page(`<iframe sandbox="allow-scripts" src="${site}embed.html#src=x"></iframe>`));
  const element = page.frameLocator("iframe").locator("bit-proof");
  await type(element, "x == 1");
  await expect(element).toContainText("does not keep what you type");
});
