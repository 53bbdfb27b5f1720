/** A program written against version 0.1.0 of the package still passes its type check, and still runs. */

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@playwright/test";

test("a program written against the release has the same types and results", () => {
  const project = test.info().outputPath();
  cpSync("web/test/release", project, { recursive: true });
  mkdirSync(`${project}/node_modules/bitproof`, { recursive: true });
  for (const part of ["package.json", "dist"]) symlinkSync(resolve(part), `${project}/node_modules/bitproof/${part}`);

  const compiled = spawnSync("node_modules/.bin/tsc", ["--project", project], { encoding: "utf8" });
  expect([compiled.stdout + compiled.stderr, compiled.status]).toEqual(["", 0]);
  expect(execFileSync(process.execPath, ["program.js"], { cwd: project, encoding: "utf8" })).toBe("as released\n");
});
