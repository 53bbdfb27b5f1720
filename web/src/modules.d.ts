/** What `web/scripts/bundle.ts` supplies. */

/** The whole checker, packed. */
declare module "bundle:whole" {
  const wasm: string;
  export default wasm;
}

/** The small checker for C, packed. */
declare module "bundle:core" {
  const wasm: string;
  export default wasm;
}

/** The text of the worker's script. */
declare module "bundle:worker" {
  const script: string;
  export default script;
}

/** The text of `layout.worker.js`. */
declare module "bundle:layout-worker" {
  const script: string;
  export default script;
}

/** Sets `globalThis.bitproofExtended` to the whole checker. */
declare module "bundle:extended" {}
declare var bitproofExtended: string;

/** wasm-bindgen's bindings to `src/shell/wasm/`. */
declare module "bundle:bindings" {
  export default function init(options: { module_or_path: ArrayBuffer }): Promise<{ memory: WebAssembly.Memory }>;
  export function ask(
    request: string,
    options: string,
    source: Uint8Array,
    other: Uint8Array,
    helper: number,
    onStage: (stage: string) => void,
  ): string;
}

/** A style sheet is text to the element's bundle, and part of `playground.css` to the playground's. */
declare module "*.css" {
  const text: string;
  export default text;
}
