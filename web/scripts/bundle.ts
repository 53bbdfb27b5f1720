/** Writes the static site to `dist/`, from `web/` and the wasm in `target/wasm-pack/` (or in `$WASM`). */

import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { xz } from "@napi-rs/lzma";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { writeDeclarations } from "./declarations";
import { filesIn } from "./files";

const wasmFolder = resolve(process.env.WASM ?? "target/wasm-pack");
const bindings = join(wasmFolder, "extended/bitproof.js");

const wasmOf = (variant: string) => readFileSync(join(wasmFolder, variant, "bitproof_bg.wasm"));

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
      build.onLoad({ filter: /./, namespace: "text" }, ({ path }) => ({ contents: texts[path], loader: "text" }));
    },
  };
}

// xz is a fifth smaller, and gzip is quicker to unpack.
const texts: Record<string, string> = {
  "bundle:core": xz.compressSync(wasmOf("core")).toString("base64"),
  "bundle:whole": gzipSync(wasmOf("extended"), { level: 9 }).toString("base64"),
};

async function bundle(entryPoints: Record<string, string>, options: BuildOptions): Promise<void> {
  const common = { bundle: true, minify: true, target: "es2022", outdir: "dist", logLevel: "warning" } as const;
  await build({ ...common, entryPoints, plugins: [supply(texts)], ...options });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
cpSync("web/public", "dist", { recursive: true });
for (const page of ["index.html", "embed.html", "tutorial.html"]) cpSync(page, join("dist", page));

// Valid both as a classic script and as a module, so that every bundle can load it in its own way.
writeFileSync("dist/extended.js", `globalThis.bitproofExtended="${texts["bundle:whole"]}";\n`);

await bundle(
  { worker: "web/src/worker/main.ts" },
  { format: "iife", define: { "import.meta.url": '""' }, external: ["stream/web"] },
);
texts["bundle:worker"] = readFileSync("dist/worker.js", "utf8");

const workers = filesIn("web/src").filter((path) => path.endsWith(".worker.ts"));
await Promise.all([
  bundle({ bitproof: "web/src/index.ts" }, { format: "esm" }),
  bundle({ playground: "web/src/playground/main.tsx" }, { format: "esm", splitting: true, chunkNames: "chunk-[hash]" }),
  bundle({ tutorial: "web/src/tutorial/tutorial.css" }, {}),
  // Classic scripts run from another origin without CORS, in a sandbox and from a file.
  bundle(
    { element: "web/src/element/main.ts", embed: "web/src/element/embed.ts" },
    { format: "iife", loader: { ".css": "text" } },
  ),
  ...workers.map((path) => bundle({ [basename(path, ".ts")]: join("web/src", path) }, { format: "iife" })),
]);

// What the pages use, so not the package's module.
const files = filesIn("dist").filter((file) => file !== "bitproof.js");
const hash = files.reduce((sum, file) => sum.update(readFileSync(join("dist", file))), createHash("sha256"));
await bundle(
  { "service-worker": "web/src/offline/service-worker.ts" },
  { format: "iife", define: { RELEASE: JSON.stringify({ hash: hash.digest("hex").slice(0, 16), files }) } },
);

writeDeclarations();
