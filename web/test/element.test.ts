/** `<bit-proof>` and `embed.html`: what they show and do. */

import type { Page } from "@playwright/test";
import { decodeLink, encodeLink } from "../src/share/link";
import { snippets } from "../src/share/snippets";
import { cases, ENDLESS } from "./support/cases";
import { editor, type, verdict } from "./support/element";
import { expect, expectAccessible } from "./support/fixtures";
import { test as base } from "./support/hosts";

/** Opens a page of another origin that has this markup, and gives its first element. */
const test = base.extend<{ show(markup: string): Promise<ReturnType<Page["locator"]>> }>({
  show: ({ page, host, site }, use) =>
    use(async (markup) => {
      await page.addInitScript(
        `results = []; addEventListener("bitproof-result", (event) => results.push(event.detail));`,
      );
      await page.goto(host.page(`<script src="${site}element.js"></script>${markup}`));
      return page.locator("bit-proof").first();
    }),
});

const plain = (source: string, attributes = "") => `<script type="text/plain" ${attributes}>${source}</script>`;

test("the attributes are these", async ({ page, show }) => {
  await show("");
  expect(await page.evaluate(`customElements.get("bit-proof").observedAttributes.toSorted().join(" ")`)).toBe(
    "acsl aliasing all-faults certify char define endian engine every-width faults form format function holes include leaks " +
      "link long malloc mode name order overflow question reach readonly refine rules stats step timeout two-level undefine " +
      "uninitialised unroll view volatile width with",
  );
});

test("it answers, follows edits, resets and opens in the playground", { tag: "@firefox" }, async ({ page, show }) => {
  const element = await show(`<bit-proof mode="taut" width="8">(x &amp; ~x) == 0</bit-proof>`);
  await expect(verdict(element)).toContainClass("yes");

  await type(element, "x + 1 > x");
  await expect(verdict(element)).toContainClass("no");
  await element.locator("summary", { hasText: "x = 127" }).click();
  await expect(element.getByText("0x7f")).toBeVisible();
  await expect(element.locator(".cm-lintRange-error").first()).toBeVisible();
  await expectAccessible(page);
  const href = await element.getByRole("link", { name: "Open in the playground" }).getAttribute("href");
  expect(await decodeLink(new URL(href ?? "").hash)).toMatchObject({ source: "x + 1 > x", options: { width: 8 } });

  await element.getByRole("button", { name: "Reset" }).click();
  await expect(editor(element)).toHaveText("(x & ~x) == 0");
  await expect(element.getByRole("button", { name: "Reset" })).toBeFocused();
  await expect(verdict(element)).toContainClass("yes");
  expect(await page.evaluate("results.map(({ report }) => report.answer)")).toEqual(["yes", "no", "yes"]);
});

test("scripts can change its source, its attributes and its place", { tag: "@firefox" }, async ({ page, show }) => {
  const element = await show(`<bit-proof mode="taut">x</bit-proof>`);
  await expect(verdict(element)).toContainClass("no");
  await element.evaluate((element) => element.setAttribute("mode", "sat"));
  await expect(verdict(element)).toContainClass("yes");
  await element.evaluate((element) => Object.assign(element, { source: "x != x" }));
  await expect(verdict(element)).toContainClass("no");
  await page.evaluate(`document.querySelector("main").prepend(document.querySelector("bit-proof"))`);
  await expect(editor(element)).toHaveText("x != x");
  await expect(verdict(element)).toContainClass("no");
});

test("it asks the further questions too", { tag: "@firefox" }, async ({ show }) => {
  const element = await show(`<bit-proof question="synth" holes="m">unsigned x, m; (x &amp; m) == x % 8</bit-proof>`);
  await expect(element.locator("summary")).toHaveText("m = 7");
  await element.evaluate((element) => element.setAttribute("question", "solve"));
  await type(element, "uint8_t a, b; a == b");
  await expect(element.locator(".solution")).toContainText("b = ");
});

test("the heading asks what the verdict answers, also at every width", async ({ show }) => {
  const element = await show(`<bit-proof every-width mode="defined">x != x</bit-proof>`);
  await expect(verdict(element)).toContainClass("yes");
  await expect(element.locator(".bar p")).toHaveText("Is it always defined? at every width");
  await element.evaluate((element) => element.removeAttribute("mode"));
  await expect(verdict(element)).toContainClass("no");
  await expect(element.locator(".bar b")).toHaveText("Is it true at every width?");
});

test("the heading of logic has its question too", async ({ show }) => {
  const element = await show(`<bit-proof format="logic" mode="taut">p or not p</bit-proof>`);
  await expect(verdict(element)).toContainClass("yes");
  await expect(element.locator(".bar b")).toHaveText("Is it always true?");
});

test("each format has its own colouring", async ({ show }) => {
  const element = await show("<bit-proof>(declare-const int Bool) (assert int) ; if</bit-proof>");
  await expect(element.locator(".cm-comment")).toHaveText("; if");
  await expect(element.locator(".cm-type")).toHaveText("Bool");
  await type(element, "p cnf 1 1\n1 0");
  await expect(element.locator(".cm-keyword")).toHaveText("p cnf");
});

test("a read-only element cannot be edited", async ({ show }) => {
  const element = await show("<bit-proof readonly>x == 1</bit-proof>");
  await type(element, "0");
  await expect(editor(element)).toHaveText("x == 1");
  await expect(element.getByRole("button", { name: "Reset" })).toHaveCount(0);
});

test('readonly="false" leaves it editable, in the element and in embed.html', async ({ page, show }) => {
  const element = await show('<bit-proof readonly="false">x == 1</bit-proof>');
  await type(element, "0");
  await expect(verdict(element)).toContainClass("no");
  await page.goto("embed.html?readonly=false#src=x");
  await type(element, "0");
  await expect(verdict(element)).toContainClass("no");
});

test("all-faults, certify and stats each show what they ask for", async ({ page, show }) => {
  const element = await show(`<bit-proof mode="defined" all-faults stats>(x &amp; 7) + 1 > 5u / y</bit-proof>
    <bit-proof mode="taut" certify>uint8_t x, y; x + y == y + x</bit-proof>`);
  await expect(element.locator(".operations li")).toHaveText([/\+ 1 proved safe/, /5u \/ y can fault.*y = 0/]);
  await expect(element.locator(".statistics")).toContainText(/64 input bits · \d+ gates/);
  await expect(page.locator(".certificate")).toContainText(/^Certified/);
  await expect(page.locator(".statistics, .operations")).toHaveCount(2);
  await expectAccessible(page);
});

test("a fault is underlined beside a yes, and in the text that has it", async ({ page, show }) => {
  const pair = { source: "int f(int x) { return 0; }", other: "int g(int x) { return 0 / x; }" };
  const link = await encodeLink({ ...pair, question: "equiv", options: {} });
  const element = await show(`<bit-proof>8u / x == 4</bit-proof><bit-proof link="#${link}"></bit-proof>`);
  await expect(verdict(element)).toContainClass("yes");
  await expect(element.locator(".remarks")).toContainText("division by zero");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["8u / x", "0 / x"]);
});

test("a row of a truth table can be evaluated", async ({ page, show }) => {
  const element = await show(`<bit-proof question="picture">a || b</bit-proof>`);
  await element.locator(".truth button").nth(1).click();
  await expect(element.locator("summary")).toHaveText("a = 0, b = 1 gives 1");
  await expectAccessible(page);
});

test("source in a script needs no escapes, and stays text", { tag: "@firefox" }, async ({ page, show }) => {
  const source = `x<y && y>0 /* <img src=x onerror="document.title='run'"> &amp; */`;
  const element = await show(`<bit-proof>\n  ${plain(`\n    ${source}\n  `)}\n</bit-proof>`);
  await expect(verdict(element)).toContainClass("yes");
  expect(await element.evaluate((element) => "source" in element && element.source)).toBe(source);
  await type(element, `"<img src=x>" + <b>`);
  await expect(verdict(element)).toContainClass("error");
  await expect(page.locator("bit-proof img:not(.cm-widgetBuffer)")).toHaveCount(0);
});

for (const [markup, message] of [
  ["<bit-proof>x<y && y>0</bit-proof>", '<script type="text/plain">'],
  ["<bit-proof>x<!y && y>0</bit-proof>", '<script type="text/plain">'],
  ['<bit-proof mode="tautology">x</bit-proof>', '"mode" must be one of'],
  ['<bit-proof link="#v1.eJxN"></bit-proof>', "cut off"],
] as const) {
  test(`${markup} is an error`, async ({ show }) => {
    await expect((await show(markup)).getByRole("alert")).toContainText(message);
  });
}

test("a long check shows its stage, can be stopped, and offers more time", { tag: "@firefox" }, async ({ show }) => {
  const element = await show(`<bit-proof timeout="60">${plain(ENDLESS)}</bit-proof>`);
  await element.getByRole("button", { name: "Stop" }).click();
  await expect(verdict(element)).toContainText("Stopped");
  await expect(element.getByRole("button", { name: "Check again" })).toBeFocused();
  await element.evaluate((element) => element.setAttribute("timeout", "0.2"));
  await expect(element.locator(".settings")).toHaveText("0.2 s limit");
  await element.getByRole("button", { name: "Give it more time" }).click();
  await expect(element.getByText("Working:")).toBeVisible();
  await expect(element.locator(".settings")).toBeEmpty();
});

test("more time is offered only when time ran out", async ({ show }) => {
  const element = await show(
    "<bit-proof engine=sat>int f(unsigned time) { while (time) time--; return 0; }</bit-proof>",
  );
  await expect(verdict(element)).toContainClass("unknown");
  await expect(element.getByRole("button", { name: "Give it more time" })).toHaveCount(0);
});

test("the host's styles and keys stay out, and the theme follows the attribute or the system", async ({
  page,
  show,
}) => {
  const element = await show(
    `<style>* { color: red; letter-spacing: 9px } p { display: none }</style><bit-proof>x</bit-proof>
     <script>keys = 0; addEventListener("keydown", () => keys++)</script>`,
  );
  const frame = element.locator(".frame");
  await expect(verdict(element).locator("p").first()).toHaveCSS("letter-spacing", "normal");
  await editor(element).press("ArrowRight");
  expect(await page.evaluate("keys")).toBe(0);

  const white = "rgb(255, 255, 255)";
  await expect(frame).toHaveCSS("background-color", white);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(frame).not.toHaveCSS("background-color", white);
  await element.evaluate((element) => element.setAttribute("theme", "light"));
  await expect(frame).toHaveCSS("background-color", white);
});

test("fifty share one download and a few workers, and start when scrolled to", async ({ page, show }) => {
  const downloads: string[] = [];
  page.on("request", (request) => request.url().endsWith(".js") && downloads.push(request.url()));
  await show(Array.from({ length: 50 }, (_, n) => `<bit-proof>x == ${n}</bit-proof>`).join(""));
  const elements = page.locator("bit-proof");
  await expect(verdict(elements.first())).toContainClass("yes");
  await expect(editor(elements.last())).toHaveCount(0);

  await page.setViewportSize({ width: 800, height: 15_000 });
  await expect(verdict(elements)).toHaveCount(50);
  await expect(elements.last().locator(".model")).toContainText("49");
  expect(downloads).toHaveLength(1);
  expect(page.workers().length).toBeLessThanOrEqual(4);
});

test("an exercise grades each answer, fires its event and hides its claim", { tag: "@firefox" }, async ({
  page,
  show,
}) => {
  const claim = "#pragma bitproof operators + <<\nunsigned f(unsigned x);\nunsigned x;\nf(x) == 3 * x /* hidden */";
  const element = await show(`<bit-proof>${plain("x")}${plain(claim, "data-claim")}</bit-proof>`);
  await expect(verdict(element)).toContainText("but should be");
  await type(element, "x * 3");
  await expect(verdict(element)).toContainText("does not allow *");
  await type(element, "x + (x << 1)");
  await expect(verdict(element)).toContainText("Correct for all inputs");
  expect(await page.evaluate("results.map(({ report }) => report.correct)")).toEqual([false, false, true]);
  expect(await element.locator(".frame").innerHTML()).not.toContain("hidden */");
  await expect(element.getByRole("link")).toHaveCount(0);
});

test("embed.html shows its link, follows it, and tells the page around it", { tag: "@firefox" }, async ({
  page,
  host,
  site,
}) => {
  const address = async (source: string) =>
    `${site}embed.html?theme=dark&readonly#${await encodeLink({ source, options: { mode: "taut" } })}`;
  await page.addInitScript(`addEventListener("message", ({ data }) => { globalThis.told = data; })`);
  await page.goto(host.page(`<iframe title="bitproof" src="${await address("x == x")}"></iframe>`));
  const element = page.frameLocator("iframe").locator("bit-proof[theme=dark][readonly]");
  await expect(verdict(element)).toContainClass("yes");
  await page.locator("iframe").evaluate((frame, src) => frame.setAttribute("src", src), await address("x"));
  await expect(verdict(element)).toContainClass("no");
  await expect.poll(() => page.evaluate("told")).toMatchObject({ type: "bitproof-result", source: "x" });
});

test("what Share offers works when pasted", { tag: "@firefox" }, async ({ page, host, site }) => {
  const links = [
    { source: "x<y && y>0 && x == 100", options: { width: 8, twoLevel: false } },
    { source: "x == 100 /* </script><!-- */", options: {} },
    { source: "(unsigned char)x < 100", question: "count", options: { width: 8 } },
    {
      source: "int f(int x) { return 0; }",
      other: "int f(int x) { return x == 100; }",
      question: "equiv",
      options: {},
    },
  ] as const;
  for (const [index, link] of links.entries()) {
    const { element, iframe } = await snippets(link, site);
    await page.goto(host.page(element + iframe, { name: `${index}.html` }));
    for (const scope of [page, page.frameLocator("iframe")]) {
      await expect(scope.locator("bit-proof .result:not(.stale)")).toContainText("100");
      await expect(verdict(scope.locator("bit-proof"))).not.toContainClass("error");
    }
  }
});

test("the small checker gives every case of thesis.txt and rules.txt its answer", async ({ page, show }) => {
  await page.route("**/extended.js", (route) => route.abort());
  await page.setViewportSize({ width: 800, height: 20_000 });
  const all = [...cases("thesis"), ...cases("rules")];
  const links = await Promise.all(all.map(({ source, options }) => encodeLink({ source, options })));
  await show(links.map((link) => `<bit-proof link="#${link}" timeout="100"></bit-proof>`).join(""));
  await expect(verdict(page.locator("bit-proof"))).toContainClass(all.map(({ answer }) => answer));
});

test("an element takes files, macros and the options for memory", async ({ page, host, site }) => {
  const header = "#include <stdlib.h>\nstatic void set(void) { char *p = malloc(N); p[M] = 0; free(p); }";
  await page.goto(
    host.page(`<script src="${site}element.js"></script>
      <bit-proof define="N=4; M=2 + 2" malloc="succeeds">
        <script type="text/plain">#include "set.h"\nint main(void) { set(); }</script>
        <script type="text/plain" data-file="set.h">${header}</script>
      </bit-proof>`),
  );
  const element = page.locator("bit-proof");
  await expect(verdict(element)).toContainText("at offset 4 of the block from malloc(N)");
  await expect(element.locator(".assumptions")).toContainText("No allocation fails");
  await expect(element.locator(".settings")).toHaveText("malloc succeeds · with set.h · -DN=4 -DM=2 + 2");
  await element.getByRole("tab", { name: "set.h" }).click();
  await expect(element.locator(".cm-lintRange-error")).toHaveText("p[M] = 0");
});

test("a state machine has its trace and its states", async ({ show }) => {
  const source = "MODULE main VAR n : 0..3; ASSIGN init(n) := 0; next(n) := (n + 1) mod 4; SPEC AG n != 2";
  const element = await show(`<bit-proof view="states">${source}</bit-proof>`);
  await expect(verdict(element)).toContainClass("no");
  await expect(element.locator(".machine tbody td")).toHaveText(["0", "1", "2"]);
  await element.getByRole("button", { name: "n != 2", exact: true }).click();
  await expect(element.locator(".node.state.holds")).toHaveText(["n = 0", "n = 1", "n = 3"]);
});
