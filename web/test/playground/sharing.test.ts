import { goldenLinks } from "../support/cases";
import { expect, expectAccessible, test } from "./support";

test("Share gives its forms, and its link opens the same work", { tag: "@firefox" }, async ({ page, playground }) => {
  await playground.open("x", { mode: "taut" });
  await playground.append(" + 1 > x");
  await page.getByRole("combobox", { name: "int" }).selectOption("8");
  await playground.button("Share").click();
  const form = (name: string) => page.getByRole("textbox", { name, exact: true });
  await expect(form("Markdown")).toHaveValue(/^\[`x \+ 1 > x`\]\(http.*#v1\.\w+\)$/);
  await expect(form("Iframe")).toHaveValue(/^<iframe src=".*embed\.html#v1\./);
  await expect(form("Element")).toHaveValue(/<bit-proof view="aig" mode="taut" width="8">/);

  const link = await form("Link").inputValue();
  await expect(page).toHaveURL(link);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(playground.value("x")).toHaveValue("127");
});

test("Copy puts the link on the clipboard", async ({ page, context, playground }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open("x");
  await playground.append(" > 1");
  await playground.button("Share").click();
  await playground.button("Copy Link").click();
  await expect(page.getByText("Copied")).toBeVisible();
  await expect(page).toHaveURL(await page.evaluate(() => navigator.clipboard.readText()));
  await playground.settled();
  await expectAccessible(page);
});

test("the golden links open with their texts", { tag: "@firefox" }, async ({ page }) => {
  for (const { fragment, fields } of goldenLinks()) {
    await page.goto("about:blank");
    await page.goto(`index.html#${fragment}`, { waitUntil: "commit" });
    const texts = [fields.src, fields.other ?? []].flat().map((text) => String(text).replace("\r\n", ""));
    await expect(page.locator(".cm-content")).toHaveText(texts);
    await expect(page.locator(".verdict")).toHaveClass(/\b(yes|no)\b/);
  }
});

test("Back and Forward step through links, examples and edits", { tag: "@firefox" }, async ({ page, playground }) => {
  await page.goto("index.html#src=a%20%2B%20b&mode=defined");
  await playground.expectAnswer("no");
  await playground.type("a | b");
  await playground.openExample("Its own negative");
  await expect(playground.editor).toHaveText("x == -x && x != 0");

  await page.goBack();
  await expect(playground.editor).toHaveText("a | b");
  await playground.expectAnswer("yes");
  await page.goBack();
  await expect(playground.editor).toHaveText("a + b");
  await page.goForward();
  await expect(playground.editor).toHaveText("a | b");
  await page.reload();
  await expect(playground.editor).toHaveText("a | b");
});

test("a link, even an edited one, does not destroy the visitor's draft", { tag: "@firefox" }, async ({
  page,
  playground,
}) => {
  await page.goto("index.html");
  await playground.type("mine == 1");
  await page.goto("about:blank");
  await playground.open("theirs == 2");
  await page.goto("index.html");
  await expect(playground.editor).toHaveText("mine == 1");

  await playground.open("theirs == 2");
  await playground.button("Back to your draft").click();
  await expect(playground.editor).toHaveText("mine == 1");
  await playground.open("theirs == 2");
  await playground.type("theirs == 3");
  await expect(playground.value("theirs")).toHaveValue("3");
  await playground.button("Examples").click();
  await expect(page.getByRole("region", { name: "Your drafts" }).locator("code")).toHaveText([
    "theirs == 3",
    "mine == 1",
  ]);
});

test("a cut-off or mistyped link says so, and shows no verdict", { tag: "@firefox" }, async ({ page, playground }) => {
  await playground.open("x * 3 == y + 7");
  await page.goto(page.url().slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await expect(playground.verdict).toHaveCount(0);
  await page.goto("index.html#src=a&&b");
  await expect(page.getByRole("alert")).toContainText("%26");
  await playground.type("a && b");
  await playground.expectAnswer("yes");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the page works with storage blocked", async ({ page, playground }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await page.goto("index.html");
  await playground.type("x == 5");
  await expect(playground.value("x")).toHaveValue("5");
  await expect(page.getByRole("alert")).toContainText("not saved");
  await playground.button("Use the dark theme").click();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("HTML in source, names and links stays text", async ({ page, playground }) => {
  const html = '<img src=x onerror="alert(1)">';
  const expectOnlyText = async () => expect(page.locator("img[src=x], [onerror]")).toHaveCount(0);

  await playground.open(`x /* ${html} */ + 1`, { mode: "defined" });
  await expect(page.locator(".fault")).toContainText(html);
  await expectOnlyText();

  await playground.open(`(declare-const |${html}| (_ BitVec 2)) (assert (= |${html}| #b10)) (check-sat) (get-model)`);
  await expect(page.locator(".model")).toContainText(html);
  await expect(playground.node("input").first()).toContainText("<img");
  expect(await playground.exported("SVG")).not.toContain("<img");
  await expectOnlyText();

  await page.goto(`index.html#src=x&${encodeURIComponent(html)}=1`);
  await expect(page.getByRole("alert")).toContainText(html);
  await playground.openFile(`${html}.aig`, "aig 1 1 0 1 1\n");
  await expect(page.getByRole("alert")).toContainText(`${html}.aig was not opened`);
  await expectOnlyText();
});
