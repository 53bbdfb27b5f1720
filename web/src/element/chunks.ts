/** Runs the chunks that `web/scripts/classic.ts` writes, and fetches those that `element.js` does not hold. */

import { runScript } from "./scripts";

interface Module {
  exports: unknown;
}

type Chunk = (require: (path: string) => unknown, module: Module, load: (files: string[]) => Promise<unknown>) => void;

/** A fetched script adds itself here. */
declare const bitproofChunks: Record<string, Chunk>;

export function start(entry: string, own: Record<string, Chunk>): void {
  const modules = new Map<string, Module>();
  const fetched = new Map<string, Promise<unknown>>();

  function require(path: string): unknown {
    const file = path.replace("./", "");
    const module = modules.get(file) ?? { exports: {} };
    if (!modules.has(file)) {
      modules.set(file, module);
      (own[file] ?? (bitproofChunks[file] as Chunk))(require, module, load);
    }
    return module.exports;
  }

  /** Gives the exports of the first file. The others are what that imports. */
  async function load(files: string[]): Promise<unknown> {
    for (const file of files.filter((file) => !own[file] && !fetched.has(file))) {
      const failed = () => {
        fetched.delete(file);
        throw new Error(`${file} could not be loaded.`);
      };
      fetched.set(file, runScript(file).catch(failed));
    }
    await Promise.all(files.map((file) => fetched.get(file)));
    return require(files[0] as string);
  }

  require(entry);
}
