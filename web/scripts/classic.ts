/**
 * Splits a bundle into classic scripts. Unlike modules they load from another origin without CORS, and from a file.
 * esbuild splits only modules, so each of its chunks is made a function that `web/src/element/chunks.ts` runs.
 */

import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile, transform } from "esbuild";

const LOADER = "web/src/element/chunks.ts";

/** The chunk and all that it imports statically. */
function closure({ outputs }: Metafile, path: string): string[] {
  const found = new Set([path]);
  for (const own of found) {
    for (const { kind, path } of outputs[own]?.imports ?? []) if (kind === "import-statement") found.add(path);
  }
  return [...found].map((path) => basename(path));
}

export async function writeClassic(name: string, entry: string, options: BuildOptions & { outdir: string }) {
  const splitting = { format: "esm", splitting: true, chunkNames: `chunk-${name}-[hash]` } as const;
  const entryPoints = { [name]: entry };
  const { outputFiles, metafile } = await build({
    ...options,
    ...splitting,
    entryPoints,
    metafile: true,
    write: false,
  });
  const pathOf = (file: string) => Object.keys(metafile.outputs).find((path) => basename(path) === file) as string;
  const first = closure(metafile, pathOf(`${name}.js`));

  const functions = new Map<string, string>();
  for (const { path, text } of outputFiles) {
    const loading = text.replace(/\bimport\("\.\/(chunk-[\w-]+\.js)"\)/g, (_, file) => {
      const missing = closure(metafile, pathOf(file)).filter((own) => !first.includes(own));
      return `loadChunks(${JSON.stringify([...new Set([file, ...missing])])})`;
    });
    const { code } = await transform(loading, { format: "cjs", minify: true, target: options.target });
    functions.set(basename(path), `(require,module,loadChunks)=>{"use strict";${code}}`);
  }
  for (const [file, code] of functions) {
    if (!first.includes(file))
      writeFileSync(join(options.outdir, file), `(self.bitproofChunks??={})["${file}"]=${code}\n`);
  }
  const loader = await build({ ...options, entryPoints: [LOADER], format: "iife", globalName: "loader", write: false });
  const own = first.map((file) => `"${file}":${functions.get(file)}`).join(",");
  const script = `(()=>{${loader.outputFiles[0]?.text}loader.start("${name}.js",{${own}})})();\n`;
  writeFileSync(join(options.outdir, `${name}.js`), script);
}
