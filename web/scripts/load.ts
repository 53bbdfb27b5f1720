/** What a first visit to a page of the site downloads before it shows a verdict. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

export const MAX_LOAD_BYTES = 600_000;

export interface Load {
  /** Each file's size when gzipped at the usual level. */
  files: Record<string, number>;
  bytes: number;
  milliseconds: number;
}

export async function measureLoad(page: Page, site: string, address = "index.html"): Promise<Load> {
  await page.addInitScript(`firstVerdict = new Promise((resolve) => {
    addEventListener("bitproof-result", () => resolve(performance.now()));
    new MutationObserver(() => document.querySelector(".verdict:is(.yes, .no)") && resolve(performance.now()))
      .observe(document, { childList: true, subtree: true, attributes: true });
  });`);
  await page.goto(site + address);
  const milliseconds = await page.evaluate<number>("firstVerdict");
  await page.waitForLoadState("networkidle");
  const urls = await page.evaluate(
    (time) => performance.getEntriesByType("resource").flatMap(({ name, startTime }) => (startTime < time ? name : [])),
    milliseconds,
  );
  const names = [
    address.replace(/#.*/, ""),
    ...urls.filter((url) => url.startsWith(site)).map((url) => url.slice(site.length)),
  ];
  const files = Object.fromEntries(names.map((name) => [name, gzipSync(readFileSync(`dist/${name}`)).length]));
  return { files, bytes: Object.values(files).reduce((sum, size) => sum + size), milliseconds };
}
