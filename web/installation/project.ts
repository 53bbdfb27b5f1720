/** Someone else's project, in a folder outside the checkout. */

import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type Server, serve } from "../scripts/server";
import { test as base } from "../test/support/fixtures";

export const checkout = process.cwd();

export interface Project {
  folder: string;
  write(path: string, text: string): void;
  /** Runs a shell command there, and gives what it prints. `$CHECKOUT` is the checkout. */
  run(command: string, env?: NodeJS.ProcessEnv): string;
  /** Serves a folder of the project, and gives its address. */
  serve(path: string): Promise<string>;
}

/** Without what npm tells its own scripts, which would point another npm at the checkout. */
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_")));

export const test = base.extend<{ project: Project }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "bitproof-"));
    const servers: Server[] = [];
    // Dependencies are compiled once for all of these projects.
    const shared = { CHECKOUT: checkout, CARGO_TARGET_DIR: join(checkout, "target") };
    await use({
      folder,
      write(path, text) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), text);
      },
      run: (command, env) =>
        execSync(command, {
          cwd: folder,
          env: { ...inherited, ...shared, ...env },
          encoding: "utf8",
          stdio: "pipe",
        }).trim(),
      async serve(path) {
        const server = await serve(join(folder, path));
        servers.push(server);
        return server.url;
      },
    });
    await Promise.all(servers.map((server) => server.close()));
    rmSync(folder, { recursive: true });
  },
});
