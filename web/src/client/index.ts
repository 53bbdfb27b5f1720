/** The client for code that is loaded as a module. `src/wasm/request.rs` lists what can be asked. */

import { createClient } from "./client";

export type { CheckOptions, Progress, Question } from "./client";

export const ask = createClient({
  workerUrl: () => new URL("./worker.js", import.meta.url),
  runExtended: () => import("bundle:extended"),
});
