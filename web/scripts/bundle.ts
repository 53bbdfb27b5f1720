/**
 * Writes the static site and the package to `dist/`, from `web/` and the checkers in `target/checkers/` (or in `$WASM`).
 * With `--preview FOLDER` it writes there the site that `make run` serves, which has only the quick checker.
 */

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { split } from "../src/worker/streams";
import { writeClassic } from "./classic";
import { writeDeclarations } from "./declarations";
import { filesIn } from "./files";
import { licences, notePackages } from "./licences";
import { inOneChunk } from "./one-chunk";
import { writePages } from "./pages";

const { preview } = parseArgs({ options: { preview: { type: "string" } } }).values;
const site = preview ?? "dist";
const wasmFolder = resolve(process.env.WASM ?? "target/checkers");
const bindings = join(wasmFolder, preview ? "quick" : "extended", "bitproof.js");

/** xz is a fifth smaller, and gzip is quicker to unpack. */
function packed(variant: "core" | "extended" | "quick"): string {
  const input = readFileSync(join(wasmFolder, variant, "bitproof_bg.wasm"));
  if (variant === "core") {
    const flags = ["--check=crc32", "--lzma2=preset=9e,dict=2MiB,lc=4,pb=0"];
    const xz = spawnSync("xz", flags, { input: split(input), maxBuffer: Infinity });
    if (xz.status === 0) return xz.stdout.toString("base64");
    console.warn("xz is not installed, so pages will load about 130 KB more.");
  }
  return gzipSync(input, { level: variant === "quick" ? 1 : 9 }).toString("base64");
}

/** Resolves the imports that `web/src/modules.d.ts` declares. */
function supply(texts: Record<string, string>): Plugin {
  return {
    name: "bundle",
    setup(build) {
      build.onResolve({ filter: /^bundle:/ }, ({ path }) => {
        if (path === "bundle:bindings") return { path: bindings };
        if (path === "bundle:extended") return { path: "./extended.js", external: true };
        return { path, namespace: "text" };
      });
      // xz-decompress asks for this even where streams are built in.
      build.onResolve({ filter: /^stream\/web$/ }, ({ path }) => ({ path, namespace: "text" }));
      build.onLoad({ filter: /./, namespace: "text" }, ({ path }) => ({ contents: texts[path] ?? "", loader: "text" }));
    },
  };
}

const whole = packed(preview ? "quick" : "extended");
const texts: Record<string, string> = { "bundle:core": preview ? whole : packed("core"), "bundle:whole": whole };

const plugins = [notePackages, supply(texts)];
const common = { bundle: true, minify: true, target: "es2022", outdir: site, logLevel: "warning", plugins } as const;

async function bundle(entryPoints: Record<string, string>, options: BuildOptions): Promise<void> {
  await build({ ...common, entryPoints, ...options });
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });
cpSync("web/public", site, { recursive: true });
for (const page of ["index.html", "embed.html", "tutorial.html"]) cpSync(page, join(site, page));
writePages(site);

// Valid both as a classic script and as a module, so that every bundle can load it in its own way.
writeFileSync(join(site, "extended.js"), `globalThis.bitproofExtended="${whole}";\n`);

await bundle({ worker: "web/src/worker/main.ts" }, { format: "iife" });
texts["bundle:worker"] = readFileSync(join(site, "worker.js"), "utf8");

const workers = filesIn("web/src").filter((path) => path.endsWith(".worker.ts"));
await bundle(Object.fromEntries(workers.map((path) => [basename(path, ".ts"), join("web/src", path)])), {
  format: "iife",
});
texts["bundle:layout-worker"] = readFileSync(join(site, "layout.worker.js"), "utf8");

await Promise.all([
  bundle({ bitproof: "web/src/index.ts" }, { format: "esm" }),
  bundle(
    { playground: "web/src/playground/main.tsx" },
    {
      format: "esm",
      splitting: true,
      chunkNames: "chunk-[hash]",
      plugins: [...plugins, inOneChunk("web/src/playground/app.tsx")],
    },
  ),
  bundle({ tutorial: "web/src/tutorial/tutorial.css" }, {}),
  // Classic scripts run from another origin without CORS, in a sandbox and from a file.
  writeClassic("element", "web/src/element/main.ts", { ...common, loader: { ".css": "text" } }),
  bundle(
    { embed: "web/src/element/embed.ts", fences: "web/src/element/fences.ts", tutorial: "web/src/tutorial/main.ts" },
    { format: "iife" },
  ),
]);

// What the pages use, so not the package's module. A preview keeps nothing offline, so that a reload shows an edit.
const files = preview ? [] : filesIn(site).filter((file) => file !== "bitproof.js");
const hash = files.reduce((sum, file) => sum.update(readFileSync(join(site, file))), createHash("sha256"));
await bundle(
  { "service-worker": "web/src/offline/service-worker.ts" },
  { format: "iife", define: { RELEASE: JSON.stringify({ hash: hash.digest("hex").slice(0, 16), files }) } },
);

if (!preview) {
  const crates = readFileSync(join(wasmFolder, "extended", "crates.txt"), "utf8")
    .trim()
    .split("\n");
  writeFileSync(join(site, "licences.txt"), licences(crates));
  writeDeclarations();
}
