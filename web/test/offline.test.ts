/** The service worker, on a copy of the site in a sub-folder. */

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { serve } from "../scripts/server";
import { type, verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { test } from "./support/hosts";

test.use({ serviceWorkers: "allow" });

async function visit(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
}

test("after one visit the whole site works with its server gone", async ({ page, host }) => {
  cpSync("dist", join(host.folder, "site"), { recursive: true });
  const server = await serve(host.folder);
  await visit(page, `${server.url}site/`);
  await server.close();

  await page.goto(`${server.url}site/?from=bookmark#src=x%20==%2012345`);
  await expect(page.locator(".verdict.yes").first()).toBeVisible();
  await page.goto(`${server.url}site/tutorial.html`);
  const element = page.locator("bit-proof").first();
  await type(element, "p cnf 1 2\n1 0\n-1 0\n");
  await expect(verdict(element)).toContainClass("no");
});

test("a visit to the tutorial alone is enough", async ({ page }) => {
  const server = await serve("dist");
  await visit(page, `${server.url}tutorial.html`);
  await server.close();
  await page.reload();
  await expect(verdict(page.locator("bit-proof").first())).toContainClass("yes");
});

test("a new release is fetched on one visit, and shown on the next", async ({ page, host }) => {
  cpSync("dist", host.folder, { recursive: true });
  await visit(page, host.url);

  const edit = (file: string, from: string | RegExp, to: string) => {
    const path = join(host.folder, file);
    writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
  };
  edit("index.html", "<head>", '<head><meta name="release" content="2">');
  edit("service-worker.js", /"[0-9a-f]{16}"/, '"second"');
  await page.addInitScript(`navigator.serviceWorker.oncontrollerchange = () => { globalThis.renewed = true; }`);
  await page.reload();
  await page.waitForFunction("globalThis.renewed");
  await page.reload();
  await expect(page.locator('meta[name="release"]')).toHaveAttribute("content", "2");
});
