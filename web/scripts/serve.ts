/**
 * Serves a quick build of the site on this computer, at `$PORT` or else 8080 or any free port, and rebuilds it when a
 * source changes. It leaves `dist/` alone. Run it through `with-rust --wasm`.
 */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { stampOf } from "./files";
import { serve } from "./server";

const SITE = "target/preview";
const CHECKER_SOURCES = ["Cargo.toml", "Cargo.lock", "build.rs", "grammar", "src", "web/bindgen", "web/wasm"];
const PAGE_SOURCES = [
  "index.html",
  "embed.html",
  "tutorial.html",
  "README.md",
  "docs",
  "web/courses",
  "web/public",
  "web/src",
];
/** Polling also sees what file events miss: editors that replace a file, and shared folders. */
const POLL_MILLISECONDS = 500;

async function succeeds(program: string, ...parameters: string[]): Promise<boolean> {
  const [status] = await once(spawn(program, parameters, { stdio: "inherit" }), "exit");
  return status === 0;
}

/** The state of the sources that the quick checker was last built from. */
let checkerStamp: string | undefined;

/** If it fails, the last site stays whole. */
async function build(): Promise<boolean> {
  const stamp = stampOf(CHECKER_SOURCES);
  if (stamp !== checkerStamp && !(await succeeds("scripts/build-wasm", "quick"))) return false;
  checkerStamp = stamp;
  const next = `${SITE}-next`;
  if (!(await succeeds("npm", "run", "--silent", "bundle", "--", "--preview", next))) return false;
  rmSync(SITE, { recursive: true, force: true });
  renameSync(next, SITE);
  return true;
}

const sources = [...CHECKER_SOURCES, ...PAGE_SOURCES];
let seen = stampOf(sources);
if (!(await build())) process.exit(1);

const { PORT } = process.env;
const server = await serve(SITE, { port: Number(PORT ?? 8080) }).catch((error) => {
  if (PORT !== undefined || error.code !== "EADDRINUSE") throw error;
  return serve(SITE);
});
console.log(`bitproof is at ${server.url} (Ctrl-C stops it)`);

for (;;) {
  await sleep(POLL_MILLISECONDS);
  const stamp = stampOf(sources);
  if (stamp === seen) continue;
  seen = stamp;
  console.log((await build()) ? "Rebuilt: reload the page." : "The build failed, so the page is as it was.");
}
