/** Sends a request to the pool, and brings in the extended checker when the small one asks for it. */

import core from "bundle:core";
import type { Options, Stage } from "../generated/types";
import type { Input, Request } from "../protocol";
import { Pool } from "./pool";
import { startThread } from "./thread";

export interface Progress {
  stage: Stage;
  /** Since the call. */
  seconds: number;
}

/** The command's options, and the means to follow and stop one call. */
export interface CheckOptions extends Options {
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called when a stage begins. */
  onProgress?: (progress: Progress) => void;
}

/** How a bundle finds the files beside it. */
export interface Files {
  workerUrl(): URL;
  /** Runs `extended.js`. */
  runExtended(): Promise<unknown>;
}

export interface Question {
  ask: string;
  source: Input;
  other?: Input;
  /** What the question needs besides its texts and options. */
  details?: object;
}

export type Ask = <Result>(question: Question, options?: CheckOptions) => Promise<Result>;

declare global {
  var bitproofExtended: string;
}

/** What the small checker answers in place of a result that it was built without. */
const NEEDS_EXTENDED = "null";

function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

export function createClient(files: Files): Ask {
  const pool = new Pool(() => startThread(core, files.workerUrl));
  let extended: Promise<void> | undefined;

  async function extend(): Promise<void> {
    try {
      await files.runExtended();
    } catch (cause) {
      extended = undefined;
      throw new Error("This question needs extended.js, which could not be loaded.", { cause });
    }
    const wasm = globalThis.bitproofExtended;
    pool.upgrade(() => startThread(wasm, files.workerUrl));
  }

  return async ({ ask, source, other, details }, { signal, onProgress, ...options } = {}) => {
    for (const input of [source, other ?? ""]) {
      if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
        throw new TypeError("The source must be a string or a Uint8Array.");
      }
    }
    const started = performance.now();
    const request: Request = { ...details, ask, options };
    const onStage = (stage: Stage) => onProgress?.({ stage, seconds: (performance.now() - started) / 1000 });
    const run = () => pool.run({ request, source, other }, { signal, onStage });

    let outcome = await run();
    if (outcome.kind === "done" && outcome.json === NEEDS_EXTENDED) {
      extended ??= extend();
      await unlessAborted(extended, signal);
      outcome = await run();
    }
    if (outcome.kind === "done") return JSON.parse(outcome.json);
    return { error: { message: `the checker crashed, perhaps for want of memory (${outcome.message})` } };
  };
}
