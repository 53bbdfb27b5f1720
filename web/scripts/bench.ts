/** Measures the playground's download, and its longest task on the main thread while it solves and lays out. */

import { type Browser, chromium } from "@playwright/test";
import { encodeLink, type Link } from "../src/share/link";
import { ENDLESS } from "../test/support/cases";
import { chromiumOptions } from "./browsers";
import { MAX_LOAD_BYTES, measureLoad } from "./load";
import { serve } from "./server";

const MAX_TASK_MS = 100;
/** Browsers report only tasks that are longer than this. */
const SHORTEST_REPORTED_MS = 50;

const works: Record<string, Link> = {
  "guarded division": { source: "y != 0 ? x / y : x", options: { mode: "defined" } },
  "32-bit product": { source: "x * y == 1234567891 && x > 1 && y > 1", options: {} },
  "4-bit product, every gate": { source: "x * y + z == 7", options: { width: 4 } },
  "3 s of search": { source: ENDLESS, options: { timeout: 3 } },
  "1,000 operators": { source: `unsigned x, y; x${" + (x ^ y)".repeat(500)} == 7`, options: {} },
  "counting, with the extended checker": { source: "x + y > x", question: "count", options: {} },
};

/** From following the link to having seen each stage drawn, on a page that has already loaded. */
async function longestTask(browser: Browser, site: string, work: Link): Promise<number> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${site}index.html#src=0`);
  await page.getByRole("tab").first().waitFor();
  await page.evaluate(`longest = 0; new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longest = Math.max(longest, duration);
  }).observe({ type: "longtask" });`);
  // A busy computer may take longer than the pause to lay out a drawing.
  const settle = async (milliseconds: number) => {
    await page.waitForTimeout(milliseconds);
    await page.locator("[data-stale=true], .stages [aria-busy=true]").first().waitFor({ state: "detached" });
  };
  await page.goto(`${site}index.html#${await encodeLink(work)}`);
  await settle(5000);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await settle(2000);
  }
  const longest = await page.evaluate<number>("longest");
  await page.close();
  return longest;
}

const server = await serve("dist");
const browser = await chromium.launch(chromiumOptions);

const page = await browser.newPage({ serviceWorkers: "block" });
const load = await measureLoad(page, server.url);
await page.close();
for (const [file, bytes] of Object.entries(load.files)) console.log(`${String(bytes).padStart(8)}  ${file}`);
console.log(`${String(load.bytes).padStart(8)}  bytes gzipped before the first verdict (at most ${MAX_LOAD_BYTES})`);
console.log(`${load.milliseconds.toFixed(0).padStart(8)}  ms to the first verdict, from this computer's own server\n`);
if (load.bytes > MAX_LOAD_BYTES) process.exitCode = 1;

console.log(`Longest task on the main thread, in ms (at most ${MAX_TASK_MS}):`);
for (const [name, work] of Object.entries(works)) {
  const longest = await longestTask(browser, server.url, work);
  console.log(`${String(longest || `< ${SHORTEST_REPORTED_MS}`).padStart(8)}  ${name}`);
  if (longest > MAX_TASK_MS) process.exitCode = 1;
}

await browser.close();
await server.close();
