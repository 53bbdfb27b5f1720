/** Takes the README's picture from the site in `dist/`, once for each theme: the debugger beside a graph. */

import { chromium } from "@playwright/test";
import { encodeLink, type Link } from "../src/share/link";
import { chromiumOptions } from "./browsers";
import { serve } from "./server";

const FAULTY = `int sum(const int *a, int n) {
  int total = 0;
  for (int i = 0; i <= n; i++) total += a[i];
  return total;
}
int main(void) {
  int marks[3] = {7, 4, 9};
  return sum(marks, 3);
}`;

const links: Link[] = [
  { source: FAULTY, view: ["run"], options: {} },
  { source: "(y != 0) ? (x / y) : x", view: ["aig"], options: { mode: "defined" } },
];

const server = await serve("dist");
const browser = await chromium.launch(chromiumOptions);
try {
  const frame = async (link: Link) =>
    `<iframe src="${server.url}embed.html#${await encodeLink(link)}" style="flex: 1; border: 0"></iframe>`;
  const frames = await Promise.all(links.map(frame));
  for (const colorScheme of ["light", "dark"] as const) {
    const page = await browser.newPage({ colorScheme, viewport: { width: 1280, height: 780 }, deviceScaleFactor: 1.5 });
    await page.goto(`${server.url}embed.html`);
    const style = "display: flex; gap: 12px; height: 100vh; box-sizing: border-box; margin: 0; padding: 12px";
    await page.setContent(`<meta name="color-scheme" content="light dark"><body style="${style}">${frames.join("")}`);
    await page.frameLocator("iframe").first().locator(".arrows g").waitFor();
    await page.frameLocator("iframe").last().locator(".node").first().waitFor();
    await page.screenshot({ path: `docs/playground-${colorScheme}.png`, animations: "disabled" });
  }
} finally {
  await browser.close();
  await server.close();
}
