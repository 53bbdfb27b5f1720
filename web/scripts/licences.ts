/** The licences of the libraries that the site includes. */

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Plugin } from "esbuild";

const packages = new Set<string>();

/** Notes the folder of each package that a bundle reads. */
export const notePackages: Plugin = {
  name: "licences",
  setup(build) {
    build.onLoad({ filter: /node_modules/ }, ({ path }) => {
      packages.add(path.replace(/(.*node_modules\/(@[^/]+\/)?[^/]+).*/, "$1"));
      return undefined;
    });
  },
};

/** Where the files offer a choice, MIT's is taken. A library that ships none has its manifest's words. */
function licenceOf(folder: string): string {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|copying)/i.test(name));
  const chosen = names.some((name) => /mit/i.test(name)) ? names.filter((name) => !/apache/i.test(name)) : names;
  const read = (name: string) => readFileSync(join(folder, name), "utf8").trim();
  if (chosen.length > 0) return chosen.map(read).join("\n\n");
  const manifest = read(folder.includes("node_modules") ? "package.json" : "Cargo.toml");
  return (manifest.match(/^\s*"?(license|repository|authors?)"?\s*[:=].*/gm) ?? []).join("\n");
}

/** Of the packages noted so far, and of the crates in these folders. */
export function licences(crates: string[]): string {
  const section = (folder: string) =>
    `== ${folder.includes("node_modules") ? folder.replace(/.*node_modules\//, "") : basename(folder)}\n\n${licenceOf(folder)}`;
  const own = `== bitproof\n\n${readFileSync("LICENSE", "utf8").trim()}`;
  return `${[own, ...[...crates, ...packages].map(section).sort()].join("\n\n")}\n`;
}
