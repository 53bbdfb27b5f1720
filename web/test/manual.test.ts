/** The examples of the manual's pages on the web. */

import { verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { test } from "./support/hosts";
import { examples } from "./support/manual";
import { runModule } from "./support/node";

for (const [index, script] of examples("javascript.md", "js").entries()) {
  test(`javascript.md's example ${index + 1} prints what its comments say`, async () => {
    const comments = [...script.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]);
    expect((await runModule(script)).split("\n")).toEqual(comments);
  });
}

for (const [index, html] of examples("embedding.md", "html").entries()) {
  test(`embedding.md's example ${index + 1} gets its answers`, async ({ page, host, site }) => {
    await page.goto(host.page(html.replaceAll("https://example.org/bitproof/", site)));
    const scope = html.includes("<iframe") ? page.frameLocator("iframe") : page;
    const count = Math.max(1, html.split("<bit-proof").length - 1);
    await expect(verdict(scope.locator("bit-proof"))).toHaveClass(Array(count).fill(/\b(yes|no)\b/));
  });
}
