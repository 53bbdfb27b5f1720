/** Measures the playground's download, and its longest task on the main thread while it solves and lays out. */

import { type Browser, chromium } from "@playwright/test";
import { encodeLink, type Link } from "../src/share/link";
import { cases, ENDLESS } from "../test/support/cases";
import { chromiumOptions } from "./browsers";
import { MAX_LOAD_BYTES, measureLoad } from "./load";
import { serve } from "./server";

const MAX_TASK_MS = 100;
/** How long a visitor looks at the page before following a link. */
const READING_MS = 700;

const works: Record<string, Link> = {
  "guarded division": { source: "y != 0 ? x / y : x", options: { mode: "defined" } },
  "32-bit product": { source: "x * y == 1234567891 && x > 1 && y > 1", options: {} },
  "4-bit product, every gate": { source: "x * y + z == 7", options: { width: 4 } },
  "3 s of search": { source: ENDLESS, options: { timeout: 3 } },
  "1,000 operators": { source: `unsigned x, y; x${" + (x ^ y)".repeat(500)} == 7`, options: {} },
  "counting, with the extended checker": { source: "x + y > x", question: "count", options: {} },
};

/** Its durations are in microseconds: by the clock, and on the processor. */
interface TraceEvent {
  name: string;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** From following the link to having seen each stage drawn, on a page that has already loaded. */
async function longestTask(browser: Browser, site: string, work: Link) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${site}index.html#src=0`);
  await page.getByRole("tab").first().waitFor();
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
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
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  await page.close();
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid));
  const tasks = events.filter(({ name, tid }) => name === "RunTask" && main.has(tid));
  const longest = (field: "dur" | "tdur") => tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  if (longest("tdur") === 0) throw new Error("The trace has no task with its processor time.");
  return { processor: longest("tdur"), clock: longest("dur") };
}

/** The checker's own milliseconds for a link, followed on a page that has just loaded. */
async function firstCheck(browser: Browser, site: string, work: Link): Promise<number> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(`globalThis.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => (globalThis.reports ??= []).push(JSON.parse(data.json ?? "{}")));
    }
  }`);
  await page.goto(`${site}index.html`);
  await page.locator(".verdict").first().waitFor();
  await page.waitForTimeout(READING_MS);
  await page.evaluate("globalThis.reports = []");
  await page.goto(`${site}index.html#${await encodeLink(work)}`);
  const seconds = await page.waitForFunction("reports.find((report) => report.answer)?.stats.seconds + 1");
  return 1000 * (Number(await seconds.jsonValue().finally(() => page.close())) - 1);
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

console.log(`Longest task on the main thread, in ms on the processor and by the clock (at most ${MAX_TASK_MS}):`);
for (const [name, work] of Object.entries(works)) {
  const { processor, clock } = await longestTask(browser, server.url, work);
  console.log(`${processor.toFixed(0).padStart(8)}${clock.toFixed(0).padStart(8)}  ${name}`);
  if (clock > MAX_TASK_MS) process.exitCode = 1;
}

const thesis: [milliseconds: number, name: string][] = [];
for (const { name, source, options } of cases("thesis")) {
  thesis.push([await firstCheck(browser, server.url, { source, options }), name]);
}
thesis.sort(([a], [b]) => b - a);
console.log(`\nThe slowest of ${thesis.length} examples of the thesis, in ms, each on a new page:`);
for (const [milliseconds, name] of thesis.slice(0, 4)) console.log(`${milliseconds.toFixed(1).padStart(8)}  ${name}`);

await browser.close();
await server.close();
