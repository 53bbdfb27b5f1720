/** The client of the playground. `src/query/request.rs` lists what can be asked. */

import wasm from "bundle:core";
import { createClient } from "./client";
import { spread } from "./spread";

export type { CheckOptions, Progress } from "./client";

export const ask = createClient(
  {
    wasm,
    warms: true,
    workerUrl: () => new URL("./worker.js", import.meta.url),
    runExtended: () => import("bundle:extended"),
  },
  spread,
);
