/** Pages of other people's sites, each on an origin of its own. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Server, serve } from "../../scripts/server";
import { test as base } from "./fixtures";

export interface Host {
  /** The folder that is served. */
  folder: string;
  url: string;
  /** Writes a page with this body, and gives its address. */
  page(body: string, options?: { name?: string; policy?: string }): string;
}

export const test = base.extend<{ host: Host }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use, info) => {
    const folder = info.outputPath("host");
    mkdirSync(folder, { recursive: true });
    const server: Server = await serve(folder);
    await use({
      folder,
      url: server.url,
      page(body, { name = "page.html", policy } = {}) {
        const csp = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : "";
        const head = `<meta charset="utf-8">${csp}<title>Notes</title>`;
        const path = join(folder, name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, `<!doctype html><html lang="en">${head}<main><h1>Notes</h1>${body}</main></html>`);
        return server.url + name;
      },
    });
    await server.close();
  },
});
