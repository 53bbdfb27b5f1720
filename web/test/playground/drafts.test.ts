/** No typed text is lost without the visitor's word. */

import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { expect, expectAccessible, Playground, test } from "./support";

/** The drafts' titles, as a new tab lists them. */
async function listed({ page }: Playground): Promise<Locator> {
  const tab = await page.context().newPage();
  await tab.goto("index.html");
  await tab.getByRole("button", { name: "Examples" }).click();
  return tab.getByRole("region", { name: "Your drafts" }).locator("code");
}

async function secondTab({ page }: Playground): Promise<Playground> {
  const second = new Playground(await page.context().newPage());
  await second.page.goto("index.html");
  return second;
}

test.beforeEach(async ({ page, playground }) => {
  await page.goto("index.html");
  await expect(playground.editor).toBeVisible();
});

test("a click in one tab leaves what another typed, and edits in both are both kept", async ({ playground }) => {
  await playground.type("mine == 1");
  const second = await secondTab(playground);
  await second.append(" && newer");
  await playground.page.getByRole("radio", { name: "Always true?" }).check();
  await playground.expectAnswer("no");
  await expect(await listed(playground)).toHaveText(["mine == 1 && newer"]);

  await playground.page.reload();
  await expect(playground.editor).toHaveText("mine == 1");
  await playground.append(" || other");
  await second.append(" && newest");
  await expect(await listed(playground)).toHaveText(["mine == 1 && newer && newest", "mine == 1 || other"]);
});

test("Back and a click leave newer text alone", async ({ page, playground }) => {
  await playground.type("mine == 1");
  await playground.openExample("Its own negative");
  await playground.button("Back to your draft").click();
  await playground.append(" && newer");
  await page.goBack();
  await page.goBack();
  await expect(playground.editor).toHaveText("mine == 1");
  await page.getByRole("radio", { name: "Always true?" }).check();
  await playground.expectAnswer("no");
  await expect(await listed(playground)).toHaveText(["mine == 1 && newer"]);
});

test("a reload right after typing shows all of it", { tag: "@firefox" }, async ({ page, playground }) => {
  await playground.type("mine == 1");
  await expect(playground.value("mine")).toHaveValue("1");
  // With no timers, the pause in the typing never comes.
  await page.evaluate("setTimeout = () => 0");
  await playground.append(" && last");
  await page.getByRole("combobox", { name: "Overflow" }).selectOption("wrap");
  await page.reload();
  await expect(playground.editor).toHaveText("mine == 1 && last");
  await expect(page.getByRole("combobox", { name: "Overflow" })).toHaveValue("wrap");
  await expect.poll(() => playground.addressed()).toMatchObject({ source: "mine == 1 && last" });
});

test("no number of edited examples pushes a draft out; only Delete removes one", async ({ page, playground }) => {
  await playground.type("mine == 1");
  for (let number = 0; number < 13; number++) {
    await playground.visit(`theirs == ${number}`);
    await expect(playground.editor).toHaveText(`theirs == ${number}`);
    await playground.append("0");
  }
  await playground.button("Examples").click();
  await playground.button("Show all 14").click();
  await playground.button("Delete theirs == 120").click();
  await playground.button("Delete theirs == 110").click();
  await playground.button("Delete mine == 1").click();
  await playground.button("Restore mine == 1").click();
  await playground.settled();
  await expectAccessible(page);
  const titles = await listed(playground);
  await expect(titles).toHaveCount(12);
  await expect(titles.first()).toHaveText("theirs == 100");
  await expect(titles.last()).toHaveText("mine == 1");
});

test("text that is typed over or cleared stays a draft", async ({ page, playground }) => {
  await playground.type("first == 1");
  await playground.type("second == 2");
  await playground.type("");
  await expect(await listed(playground)).toHaveText(["second == 2", "first == 1"]);
  await page.goBack();
  await expect(playground.editor).toHaveText("second == 2");
});

test("a long text is saved too, and the page says that the address does not hold it", async ({ page, playground }) => {
  await playground.openFile("long.c", `mine == 1\n${"// a line of the comment\n".repeat(5000)}`);
  await expect(page.getByText("too long for the address bar")).toBeVisible();
  await page.evaluate("setTimeout = () => 0");
  await playground.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("last && ");
  await page.reload();
  await expect(playground.editor).toContainText("last && mine == 1");
  await expect((await secondTab(playground)).editor).toContainText("last && mine == 1");
});

test("full storage is told, evicts nothing, and leaving needs the visitor's word", async ({ page, playground }) => {
  await playground.type("mine == 1");
  await page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filling ${size}`, "x".repeat(size));
      } catch {
        // The next half may fit.
      }
    }
  });
  const text = ` && ${"more".repeat(20)}`;
  await playground.append(text);
  await expect(page.getByRole("alert")).toContainText("not saved");
  const download = page.waitForEvent("download");
  await playground.button("Download it").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(`mine == 1${text}`);
  await expect(await listed(playground)).toHaveText(["mine == 1"]);

  const questions: string[] = [];
  page.on("dialog", (dialog) => questions.push(dialog.type()) && dialog.accept());
  await playground.openExample("Its own negative");
  await page.reload();
  expect(questions).toEqual(["beforeunload"]);
  await page.goBack();
  await expect(playground.editor).toHaveText(`mine == 1${text}`);
});

test("drafts that version 0.1.0 stored open whole, even beside a damaged one", async ({ page, playground }) => {
  const other = "int g(int x) { return x + x; }";
  const stored = [
    { id: "k3j2", work: { source: "x + 1 > x", options: { mode: "taut", width: 8, function: null } } },
    { id: "bad", work: 5 },
    { id: "9zq1", work: { source: "int f(int x) { return 2 * x; }", other, question: "equiv", options: {} } },
    { id: "p0o9", work: { source: "uint8_t x, m; (x & m) == x % 8", question: "synth", holes: ["m"], options: {} } },
  ];
  await page.evaluate((json) => localStorage.setItem("bitproof.drafts", json), JSON.stringify(stored));
  const second = await secondTab(playground);
  await expect(second.value("x")).toHaveValue("127");
  await second.append(" || 0");
  await expect(await listed(playground)).toHaveText([/x \+ 1 > x \|\| 0/, /^int f/, /^uint8_t/]);
  await second.openExample(/^int f/);
  await expect(second.page.getByRole("textbox", { name: "B" })).toHaveText(other);
  await second.openExample(/^uint8_t x, m/);
  await expect(second.answer.locator(".model")).toContainText("0x07");
});

test("a tab of version 0.1.0 that is reloaded goes on with its draft", async ({ page, playground }) => {
  await expect(page).toHaveURL(/#/);
  await page.evaluate(() => {
    const work = { source: "mine == 1", options: {} };
    localStorage.setItem("bitproof.drafts", JSON.stringify([{ id: "k3j2", work }]));
    history.replaceState({ work, draft: "k3j2" }, "");
  });
  await page.reload();
  await playground.append(" && newer");
  await expect(await listed(playground)).toHaveText(["mine == 1 && newer"]);
});
