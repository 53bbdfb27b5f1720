/** The messages between the client and a worker. */

import type { Options, Request, Service } from "./generated/types";

/** Text, or the bytes of a file (AIGER has a binary form). */
export type Input = string | Uint8Array;

export interface Job {
  request: Request | Service;
  options: Options;
  source: Input;
  /** The second text of a question that has two. */
  other?: Input;
  /** Above 0, another worker has the same job, and this one favours other methods. */
  helper?: number;
}

/**
 * `wasm` is the checker, packed by gzip or as streams by xz, in base64. It comes once, before the first job. With
 * `warms`, the worker makes small checks of its own while it is idle.
 */
export type ToWorker = { wasm: string; warms: boolean } | { job: Job };

export type FromWorker =
  /** The checker is instantiated. */
  | { kind: "ready" }
  | { kind: "unable"; message: string }
  | { kind: "stage"; stage: string }
  /** `json` is the result; `memory` is the size in bytes that the checker has grown to. */
  | { kind: "done"; json: string; memory: number }
  | { kind: "crashed"; message: string };
