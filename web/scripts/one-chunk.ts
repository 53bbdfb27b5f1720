import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * esbuild makes a chunk for each set of lazy parts that share some code, and many small files compress badly. Here every
 * lazy part imports all that the page starts with, so that is one chunk.
 */
export function inOneChunk(start: string): Plugin {
  return {
    name: "one-chunk",
    setup(build) {
      build.onResolve({ filter: /^\./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== "dynamic-import") return undefined;
        const part = await build.resolve(path, { kind: "import-statement", resolveDir });
        return { path: relative(".", part.path), namespace: "part" };
      });
      build.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
        contents: `import ${JSON.stringify(resolve(start))}; export * from ${JSON.stringify(resolve(path))};`,
        resolveDir: ".",
      }));
    },
  };
}
