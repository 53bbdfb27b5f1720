/** Each example gives its answer, and the iframe and the element that Share gives say the same as the playground. */

import { type Locator, mergeTests } from "@playwright/test";
import { groups } from "../src/playground/examples/all";
import { questions } from "../src/share/fields";
import { encodeLink } from "../src/share/link";
import { type Playground, test as playgroundTest } from "./playground/support";
import { verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { type Host, test as hostTest } from "./support/hosts";

const test = mergeTests(playgroundTest, hostTest);

/** The verdict with its reason, which names the witness, and the findings. */
const SAID = ".verdict p, .counts, .range, .solution, .truth, .legend, .certificate, .machine";

async function said(answer: Locator): Promise<string[]> {
  return answer.locator(".result").locator(SAID).allTextContents();
}

/** Keeps the frame and the script, since loading a checker for each example would take most of the tests' time. */
function replaceEmbeds(html: string): void {
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  document.querySelector("bit-proof")?.replaceWith(content.querySelector("bit-proof") ?? "");
  const { src, height } = content.querySelector("iframe") as HTMLIFrameElement;
  Object.assign(document.querySelector("iframe") as HTMLIFrameElement, { src, height });
}

/** Pastes what Share gives into a page of another site, where the frame must also be tall enough. */
async function expectSameWhenShared(playground: Playground, host: Host): Promise<void> {
  await playground.settled();
  const { iframe, element } = await playground.shared();
  let page = playground.page.context().pages()[1];
  if (page) {
    await page.evaluate(replaceEmbeds, element + iframe);
  } else {
    page = await playground.page.context().newPage();
    await page.setViewportSize({ width: 720, height: 2000 });
    await page.goto(host.page(element + iframe));
  }
  for (const scope of [page, page.frameLocator("iframe")]) {
    const embedded = scope.locator("bit-proof");
    await expect(verdict(embedded)).toBeVisible();
    await expect(async () => expect(await said(embedded)).toEqual(await said(playground.answer))).toPass();
  }
  const root = page.frameLocator("iframe").locator("html");
  expect.soft(await root.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBe(0);
}

for (const [group, examples] of Object.entries(groups)) {
  test(`the examples of "${group}"`, async ({ page, playground, host }) => {
    test.slow();
    await page.goto("index.html");
    for (const [at, { title, expected }] of examples.entries()) {
      await test.step(title, async () => {
        await (at === 0 ? playground.openExample(title) : playground.button("Next example →").click());
        await expect(page.locator(".caption b")).toHaveText(title);
        await playground.settled();
        if (typeof expected === "string") await playground.expectAnswer(expected);
        else await expect(playground.answer).toContainText(expected);
        await expect(playground.stage).toContainText(
          /As written|quantifiers|holds in \d+ of|Choose a cut|unknown widths|only satisfiability/,
        );
        await expectSameWhenShared(playground, host);
      });
    }
  });
}

for (const question of questions) {
  test(`the task ${question}, with a question left over from Check`, async ({ page, playground, host }) => {
    const isPair = question === "equiv";
    const source = isPair ? "int f(int x) { return x / 2; }" : "uint8_t x, m; (x & m) == x % 8";
    await playground.open(source, { mode: "defined" }, { holes: ["m"], other: "int g(int x) { return x >> 1; }" });
    await page.getByLabel("Task").selectOption(question);
    await expectSameWhenShared(playground, host);
  });
}

test("links of version 0.1.0, which hold such leftovers, are answered as its playground did", async ({ page }) => {
  const options = { mode: "defined" } as const;
  const element = page.locator("bit-proof");
  const source = "uint8_t x, m; (x & m) == x % 8";
  await page.goto(`embed.html#${await encodeLink({ source, other: "x", question: "synth", holes: ["m"], options })}`);
  await expect(element.locator("summary")).toHaveText("m = 7");
  await expect(element.getByRole("textbox")).toHaveCount(1);
  await page.goto(`embed.html#${await encodeLink({ source: "p cnf 1 2\n1 0\n-1 0", options })}`);
  await expect(verdict(element)).toContainClass("no");
  await expect(element.locator(".bar b")).toHaveText("Can it be true?");
});
