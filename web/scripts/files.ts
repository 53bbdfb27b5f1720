import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files in and below a folder, by their paths from it. */
export function filesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}

/** A text that changes when one of these files, or a file below one of these folders, is written, added or removed. */
export function stampOf(paths: string[]): string {
  const stamp = (path: string): string => {
    try {
      const status = statSync(path);
      if (status.isDirectory()) return stampOf(readdirSync(path).map((name) => join(path, name)));
      return `${path} ${status.mtimeMs}\n`;
    } catch {
      // An editor's temporary file, or a link to nothing.
      return "";
    }
  };
  return paths.map(stamp).join("");
}
