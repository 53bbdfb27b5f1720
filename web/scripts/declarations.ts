/** Writes the package's types to `dist/`. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesIn } from "./files";

export function writeDeclarations(): void {
  execFileSync("node_modules/.bin/tsc", ["--project", "web/tsconfig.types.json"], { stdio: "inherit" });
  // Projects that resolve modules as Node does need each import's full name.
  for (const file of filesIn("dist/types").map((file) => join("dist/types", file))) {
    const complete = (path: string) => (existsSync(join(dirname(file), path)) ? `${path}/index.js` : `${path}.js`);
    writeFileSync(file, readFileSync(file, "utf8").replace(/(?<=from ")\.[^"]*/g, complete));
  }
  writeFileSync("dist/bitproof.d.ts", 'export * from "./types/index.js";\n');
}
