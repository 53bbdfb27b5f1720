/** Views in an element, fenced blocks, what Share writes, print, and pages with no scripts. */

import { viewNames } from "../src/playground/pipeline/names";
import { readFence } from "../src/share/fence";
import { type Link, questions } from "../src/share/fields";
import { escapeHtml } from "../src/share/html";
import { snippets } from "../src/share/snippets";
import { Playground } from "./playground/support";
import { editor, type, verdict } from "./support/element";
import { expect, expectAccessible } from "./support/fixtures";
import { test } from "./support/hosts";

const FORMULA = "(a && b) || (a && !b)";

/** What most renderers of Markdown make of a fenced block. */
const rendered = (block: string) =>
  `<pre><code class="language-bitproof">${escapeHtml(block.replace(/^.*\n|`+$/g, ""))}</code></pre>`;

test("each view can be embedded, and is reached by keyboard on a phone", async ({ page, host, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  // A formula has no states.
  const names = viewNames.filter((name) => name !== "states");
  const markup = `<bit-proof view="${names.join(" ")}">${escapeHtml(FORMULA)}</bit-proof>`;
  await page.goto(host.page(`<script src="${site}element.js"></script>${markup}`));
  const element = page.locator("bit-proof");
  await expect(element.getByRole("tab")).toHaveCount(names.length);
  await element.locator(`#tab-${names[0]}`).focus();
  for (let turn = 0; turn < names.length; turn++) {
    await expect(element.getByRole("tab").nth(turn)).toHaveAttribute("aria-selected", "true");
    await expect(element.getByRole("tabpanel").locator("svg, li, table, p:not(.empty)").first()).toBeVisible();
    await expect(element.locator("[data-stale=true], [aria-busy=true]")).toHaveCount(0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    await expectAccessible(page);
    await page.keyboard.press("ArrowRight");
  }
});

test("a view follows the editor, and opens in the playground", async ({ page, host, site }) => {
  await page.goto(host.page(`<script src="${site}element.js"></script><bit-proof view="cnf aig">a && b</bit-proof>`));
  const element = page.locator("bit-proof");
  await expect(element.getByRole("tab", { selected: true })).toContainText("CNF");
  await type(element, "a && b && c");
  await expect(element.getByRole("tab", { name: "AIG" })).toContainText("2 gates");
  await page.goto((await element.getByRole("link").getAttribute("href")) ?? "");
  await expect(page.getByRole("tab", { selected: true })).toContainText("CNF");
});

test("an unknown view is an error that lists the views", async ({ page, host, site }) => {
  await page.goto(host.page(`<script src="${site}element.js"></script><bit-proof view="graph">a</bit-proof>`));
  await expect(page.getByRole("alert")).toContainText('"view" must be a list of tree, aig');
});

test("Share holds the open tab, in the link and in what is embedded", async ({ page, host, site }) => {
  const playground = new Playground(page);
  await playground.open(FORMULA);
  await playground.tab("CNF").click();
  const { link, element, iframe, block } = await playground.shared();
  await expect(page).toHaveURL(link);
  await playground.button("Share").click();
  await page.getByLabel("Embed the open tab too: CNF").uncheck();
  await expect(page.getByRole("textbox", { name: "Element", exact: true })).toHaveValue(/<bit-proof>/);

  await page.goto(host.page(`<script src="${site}fences.js"></script>${iframe}${rendered(block)}${element}`));
  await page.setViewportSize({ width: 800, height: 3000 });
  await expect(page.getByRole("tab")).toHaveText([/CNF/, /CNF/]);
  await expect(page.frameLocator("iframe").getByRole("tab")).toHaveText(/CNF/);
  await page.goto(link);
  await expect(page.getByRole("tab", { selected: true })).toContainText("CNF");
  await playground.append(" || c");
  await page.reload();
  await expect(page.getByRole("tab", { selected: true })).toContainText("CNF");
});

test("every task is shared as an element and as a block that say what it is", async ({ page, host, site }) => {
  const source = "uint8_t x, m; // ``` </pre> &amp;\n\n\n(x & m) == 0";
  const links = questions.map((question): Link => {
    return { source: question === "every-width" ? "x == x" : source, other: "1", question, holes: ["m"], options: {} };
  });
  const forms = await Promise.all(links.map((link) => snippets(link, site)));
  await page.setViewportSize({ width: 800, height: 15_000 });
  const pasted = forms.map(({ element, block }) => element + rendered(block));
  await page.goto(host.page(`<script src="${site}fences.js"></script>${pasted.join("")}`));
  await expect(verdict(page.locator("bit-proof"))).toHaveCount(2 * links.length);
  for (const [index, { element }] of forms.entries()) {
    expect(element).not.toMatch(/link=|\n\s*\n/);
    const pair = [0, 1].map((offset) => page.locator("bit-proof").nth(2 * index + offset));
    for (const own of pair) expect(await own.evaluate((it) => Reflect.get(it, "source"))).toBe(links[index]?.source);
    const [first, second] = await Promise.all(pair.map((own) => verdict(own).innerText()));
    expect(second).toBe(first);
  }
  expect(new Set(await page.locator(".bar b").allInnerTexts()).size).toBe(links.length);
});

test("a block's lines set attributes and begin its other texts", () => {
  expect(readFence('//| mode: "taut"\n //|readonly\nx\n\n// | y\n//| file: a.h\nint y;\n')).toEqual({
    attributes: [
      ["mode", "taut"],
      ["readonly", ""],
    ],
    parts: [
      { attributes: [], text: "x\n\n// | y" },
      { attributes: [["data-file", "a.h"]], text: "int y;" },
    ],
  });
});

test("fences.js loads nothing until a block appears, and gives a block no script", async ({ page, host, site }) => {
  const loaded: string[] = [];
  page.on("request", (request) => request.url().endsWith(".js") && loaded.push(request.url()));
  await page.goto(host.page(`<script src="${site}fences.js"></script><pre><code class="language-c">x</code></pre>`));
  expect(loaded).toEqual([`${site}fences.js`]);
  const block = '<pre class="bitproof"><code>//| onclick: document.title = "run"\n//| mode: taut\nx</code></pre>';
  await page.evaluate((html) => document.querySelector("main")?.insertAdjacentHTML("beforeend", html), block);
  await verdict(page.locator("bit-proof")).getByText("not always true").click();
  await expect(page).toHaveTitle("Notes");
});

test("in print an element is light and whole, without its buttons", async ({ page, host, site }) => {
  const long = `<bit-proof theme="dark" style="margin-top: 300vh"><pre>${"1 +\n".repeat(50)}x == 77</pre></bit-proof>`;
  await page.goto(host.page(`<script src="${site}element.js"></script>${long}`));
  const element = page.locator("bit-proof");
  await expect(element.locator(".waiting")).toBeAttached();
  await page.emulateMedia({ media: "print" });
  await expect(verdict(element)).toContainClass("yes");
  await expect(element.locator(".frame")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(element.getByText("Reset")).toBeHidden();
  expect((await editor(element).boundingBox())?.height).toBeLessThan((await element.boundingBox())?.height ?? 0);
});

test.describe("with scripts off", () => {
  test.use({ javaScriptEnabled: false });

  test("what Share wrote shows its source, and no claim", async ({ page, host, site }) => {
    const links: Link[] = [
      { source: "x<y && y>0", options: {} },
      { source: "N == 1", options: { define: ["N=1"] } },
      { source: "x + x", claim: "int secret(int x);", options: {} },
    ];
    const elements = await Promise.all(links.map(async (link) => (await snippets(link, site)).element));
    await page.goto(host.page(elements.join("")));
    await expect(page.locator("bit-proof")).toHaveText(
      links.map(({ source }) => source),
      { useInnerText: true },
    );
  });

  test("so does the tutorial", async ({ page }) => {
    await page.goto("tutorial.html");
    await expect(page.locator("#sat bit-proof").last()).toHaveText("x % 2 != 1", { useInnerText: true });
  });
});
