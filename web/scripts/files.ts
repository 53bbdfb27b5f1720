import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files in and below a folder, by their paths from it. */
export function filesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}
