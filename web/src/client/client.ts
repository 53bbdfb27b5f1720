/** Sends a request to the pool, and brings in the extended checker when the small one is not enough. */

import type { Options, Refusal } from "../generated/types";
import type { Job } from "../protocol";
import { follow, unlessAborted } from "./abort";
import { type Outcome, Pool, type Watch } from "./pool";
import { startThread } from "./thread";

export interface Progress {
  stage: string;
  /** Since the call. */
  seconds: number;
}

/** The command's options, and the means to follow and stop one call. */
export interface CheckOptions extends Options {
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called when a stage begins. If it throws, the work stops and the promise rejects with that error. */
  onProgress?: (progress: Progress) => void;
}

/** What a bundle holds, and how it finds the files beside it. */
export interface Files {
  /** The checker to begin with, packed. */
  wasm: string;
  workerUrl(): URL;
  /** Whether the first worker warms up, for a page on which more checks are sure to come. */
  warms?: boolean;
  /** Runs `extended.js`. Absent if `wasm` is already that checker. */
  runExtended?(): Promise<unknown>;
}

/** A request with the texts that it is about. */
export type Call = Job["request"] & Pick<Job, "source" | "other">;

export type Client = <Result>(call: Call, options?: CheckOptions) => Promise<Result>;

type Run = (pool: Pool, job: Job, watch: Watch) => Promise<Outcome>;

/** After a check this slow, the extended checker is worth its download: it is the faster one. */
const SLOW_SECONDS = 1.5;

function resultOf(outcome: Outcome) {
  if (outcome.kind === "done") return JSON.parse(outcome.json);
  const message = `the checker crashed, perhaps for want of memory (${outcome.message})`;
  return { error: { kind: "internal", message, line: 1, column: 1 } satisfies Refusal };
}

export function createClient(files: Files, run: Run = (pool, job, watch) => pool.run(job, watch)): Client {
  let workers = 0;
  const pool = new Pool(() => startThread(files.wasm, files.workerUrl, files.warms && workers++ === 0));
  let extended = files.runExtended ? undefined : Promise.resolve();

  async function extend(): Promise<void> {
    try {
      await files.runExtended?.();
    } catch (cause) {
      extended = undefined;
      throw new Error("This question needs extended.js, which could not be loaded.", { cause });
    }
    const wasm = globalThis.bitproofExtended;
    pool.upgrade(() => startThread(wasm, files.workerUrl));
  }

  async function answer(job: Job, watch: Watch) {
    const result = resultOf(await run(pool, job, watch));
    const isNeeded = result.error?.kind === "needs-extended";
    if (!isNeeded && !(result.stats?.seconds > SLOW_SECONDS)) return result;
    extended ??= extend();
    extended.catch(() => {});
    if (!isNeeded) return result;
    await unlessAborted(extended, watch.signal);
    return resultOf(await run(pool, job, watch));
  }

  return async ({ source, other, ...request }, { signal, onProgress, ...options } = {}) => {
    for (const input of [source, other ?? ""]) {
      if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
        throw new TypeError("The source must be a string or a Uint8Array.");
      }
    }
    const started = performance.now();
    const call = new AbortController();
    const onStage = async (stage: string) => {
      try {
        await onProgress?.({ stage, seconds: (performance.now() - started) / 1000 });
      } catch (error) {
        call.abort(error);
      }
    };
    const unfollow = signal && follow(signal, call);
    try {
      return await answer({ request, options, source, other }, { signal: call.signal, onStage });
    } finally {
      unfollow?.();
    }
  };
}
