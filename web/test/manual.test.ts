/** The manual as part of the site, and the examples of its pages on the web. */

import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { filesIn } from "../scripts/files";
import { verdict } from "./support/element";
import { expect, expectAccessible } from "./support/fixtures";
import { test } from "./support/hosts";
import { examples } from "./support/manual";
import { runModule } from "./support/node";

for (const [index, script] of examples("javascript.md", "js").entries()) {
  test(`javascript.md's example ${index + 1} prints what its comments say`, async () => {
    const comments = [...script.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]);
    expect((await runModule(script)).split("\n")).toEqual(comments);
  });
}

for (const name of ["embedding.md", "homework.md"]) {
  for (const [index, html] of examples(name, "html").entries()) {
    test(`${name}'s example ${index + 1} gets its answers`, async ({ page, host, site }) => {
      await page.setViewportSize({ width: 800, height: 2000 });
      await page.goto(host.page(html.replaceAll("https://example.org/bitproof/", site)));
      const scope = html.includes("<iframe") ? page.frameLocator("iframe") : page;
      const count = Math.max(1, html.split("<bit-proof").length - 1);
      await expect(verdict(scope.locator("bit-proof"))).toHaveClass(Array(count).fill(/\b(yes|no)\b/));
    });
  }
}

test("the playground's Help leads to each page, and every link in the site has its target", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("index.html");
  await page.getByRole("link", { name: "Help" }).press("Enter");
  await page.getByRole("link", { name: "Exercises and homework" }).press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Exercises and homework");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  await expectAccessible(page);

  const pages = filesIn("dist").filter((file) => file.endsWith(".html"));
  const contents = readFileSync("dist/manual/index.html", "utf8");
  for (const file of pages) {
    if (file.startsWith("manual/")) expect(contents).toContain(`${basename(file)}"`);
    const links = readFileSync(join("dist", file), "utf8").matchAll(/<(?:a href|img src)="([^":#]*)(#[^"]*)?"/g);
    for (const [, path, anchor] of links) {
      const target = readFileSync(join("dist", path ? join(dirname(file), path) : file), "utf8");
      expect(!anchor || target.includes(`id="${anchor.slice(1)}"`), `${file}: ${path}${anchor}`).toBe(true);
    }
  }
});
