/** Starts a worker with the checker in it, wherever this code finds itself. */

import script from "bundle:worker";
import type { FromWorker, ToWorker } from "../protocol";
import { trustedUrl } from "./trusted";

export interface Thread {
  /** Receives every message. The death of the thread arrives as `crashed`. */
  listener: (message: FromWorker) => void;
  post(message: ToWorker): void;
  /** Says whether Node must wait for this thread before it exits. */
  keepAlive(alive: boolean): void;
  terminate(): void;
}

/** A browser gives no message when it would not run a script at all. */
const REFUSED = "the worker did not run";

const nodeThreads = globalThis.process?.getBuiltinModule?.("node:worker_threads");

function nodeThread({ Worker }: NonNullable<typeof nodeThreads>): Thread {
  // The parent's flags, such as --input-type, are not meant for this script.
  const worker = new Worker(script, { eval: true, execArgv: [] });
  const thread: Thread = {
    listener: () => {},
    post: (message) => worker.postMessage(message),
    keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
  worker.on("message", (message) => thread.listener(message));
  worker.on("error", (error) => thread.listener({ kind: "crashed", message: String(error) }));
  return thread;
}

function browserThread(url: string | URL): Thread {
  const worker = new Worker(trustedUrl(url));
  const thread: Thread = {
    listener: () => {},
    post: (message) => worker.postMessage(message),
    keepAlive: () => {},
    terminate: () => worker.terminate(),
  };
  worker.addEventListener("message", (event) => thread.listener(event.data));
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    thread.listener({ kind: "crashed", message: event.message ?? REFUSED });
  });
  return thread;
}

/** Resolves to the thread once its checker is ready, or to nothing if the host would not run its script. */
function load(create: () => Thread, checker: ToWorker): Promise<Thread | undefined> {
  return new Promise((resolve, reject) => {
    let thread: Thread;
    try {
      thread = create();
    } catch {
      return resolve(undefined);
    }
    thread.listener = (message) => {
      if (message.kind === "ready") return resolve(thread);
      thread.terminate();
      if (!("message" in message) || message.message === REFUSED) return resolve(undefined);
      const advice = /unsafe-eval|CSP|Content Security/i.test(message.message)
        ? "This page's Content Security Policy needs 'wasm-unsafe-eval' in script-src."
        : message.message;
      reject(new Error(`The checker cannot start. ${advice}`));
    };
    thread.post(checker);
  });
}

let blobUrl: string | undefined;

/** A blob worker runs from any origin and from a file. `workerUrl` serves the hosts that forbid `blob:`. */
export async function startThread(wasm: string, workerUrl: () => URL, warms = false): Promise<Thread> {
  const checker = { wasm, warms };
  if (nodeThreads) {
    const thread = await load(() => nodeThread(nodeThreads), checker);
    if (thread) return thread;
    throw new Error("The checker cannot start a worker thread.");
  }
  if (typeof Worker === "undefined")
    throw new Error("The checker needs a browser with workers, or Node 20.16 or later.");
  blobUrl ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const blob = blobUrl;
  const thread =
    (await load(() => browserThread(blob), checker)) ?? (await load(() => browserThread(workerUrl()), checker));
  if (thread) return thread;
  throw new Error("The checker cannot start. This page's Content Security Policy needs blob: in worker-src.");
}
