/** The element and `embed.html` where they are hosted. Each test also loads a view and the extended checker. */

import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { FrameLocator, Page } from "@playwright/test";
import { type, verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { test } from "./support/hosts";

const ELEMENT = `<bit-proof view="aig">x == 12345</bit-proof>`;
const FRAGMENT = "#src=x%20==%2012345&view=aig";
const script = (folder: string) => `<script defer src="${folder}element.js"></script>`;

async function expectWorking(scope: Page | FrameLocator): Promise<void> {
  const element = scope.locator("bit-proof");
  await expect(element.locator(".model")).toContainText("12345");
  await expect(element.locator(".cm-scroller")).toHaveCSS("display", "flex");
  await expect(element.locator(".frame")).toHaveCSS("border-top-style", "solid");
  await expect(element.locator(".node").first()).toBeAttached();
  await type(element, "p cnf 1 2\n1 0\n-1 0\n");
  await expect(verdict(element)).toContainClass("no");
}

test("from another origin that sends no CORS header", { tag: "@firefox" }, async ({ page, host, site }) => {
  await page.goto(host.page(script(site) + ELEMENT));
  await expectWorking(page);
});

test("in a sub-folder", async ({ page, host }) => {
  cpSync("dist", join(host.folder, "course/bit proof"), { recursive: true });
  await page.goto(host.page(script("bit%20proof/") + ELEMENT, { name: "course/notes.html" }));
  await expectWorking(page);
});

test("from files", async ({ page, host }) => {
  cpSync("dist", join(host.folder, "bitproof"), { recursive: true });
  host.page(script("bitproof/") + ELEMENT);
  const folder = pathToFileURL(host.folder).href;
  for (const address of [`${folder}/page.html`, `${folder}/bitproof/embed.html${FRAGMENT}`]) {
    await page.goto(address);
    await expectWorking(page);
  }
});

test("in a sandbox, which also blocks storage", async ({ page, host, site }) => {
  const inner = host.page(script(site) + ELEMENT, { name: "inner.html" });
  for (const src of [inner, `${site}embed.html${FRAGMENT}`]) {
    await page.goto(host.page(`<iframe sandbox="allow-scripts" height="500" src="${src}"></iframe>`));
    await expectWorking(page.frameLocator("iframe"));
    await expect(page.frames()[1]?.evaluate("localStorage")).rejects.toThrow("SecurityError");
  }
});

test("under the least Content Security Policy, which it never violates", async ({ page, host, site }) => {
  await page.addInitScript(`violations = []; addEventListener("securitypolicyviolation", (event) =>
    violations.push(event.effectiveDirective));`);
  const policy = `default-src 'none'; script-src ${site} 'wasm-unsafe-eval'; worker-src blob:`;
  await page.goto(host.page(script(site) + ELEMENT, { policy }));
  await expectWorking(page);
  expect(await page.evaluate("violations")).toEqual([]);
});

test("under a policy of nonces and Trusted Types", async ({ page, host, site }) => {
  const policy = "script-src 'nonce-abc' 'wasm-unsafe-eval'; worker-src blob:; require-trusted-types-for 'script'";
  await page.goto(host.page(`<script nonce="abc" src="${site}element.js"></script>${ELEMENT}`, { policy }));
  await expectWorking(page);
});

test("on its own origin, under a policy that forbids blob workers", async ({ page, host }) => {
  cpSync("dist", host.folder, { recursive: true });
  await page.goto(host.page(script("") + ELEMENT, { policy: "default-src 'self'" }));
  await expectWorking(page);
});

for (const [policy, directive] of [
  ["script-src *; worker-src blob:", "'wasm-unsafe-eval' in script-src"],
  ["script-src * 'wasm-unsafe-eval'; worker-src 'none'", "blob: in worker-src"],
] as const) {
  test(`a policy without ${directive} is told so`, async ({ page, host, site }) => {
    await page.goto(host.page(script(site) + ELEMENT, { policy }));
    await expect(verdict(page.locator("bit-proof"))).toContainText(directive);
  });
}

test("a failed download of the extended checker is told, and tried again", async ({ page, host, site }) => {
  await page.route("**/extended.js", (route) => route.abort(), { times: 1 });
  await page.goto(host.page(`${script(site)}<bit-proof>p cnf 1 1\n1 0</bit-proof>`));
  const element = page.locator("bit-proof");
  await expect(verdict(element)).toContainText("extended.js");
  await element.getByRole("button", { name: "Check again" }).click();
  await expect(verdict(element)).toContainClass("yes");
});
