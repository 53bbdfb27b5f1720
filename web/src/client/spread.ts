/** A long check spreads to workers that have nothing to do. */

import type { Job } from "../protocol";
import { follow } from "./abort";
import type { Outcome, Pool, Watch } from "./pool";

const ALONE_MS = 1000;
/** One core is left to the first worker, and one to the page. */
const helpers = () => Math.min(2, (globalThis.navigator?.hardwareConcurrency ?? 0) - 2);

/** A proof is the same whoever finds it. A witness is not, so only the first worker's is ever shown. */
function isProof(outcome: Outcome): boolean {
  if (outcome.kind !== "done" || outcome.json.includes('"model":')) return false;
  return ["yes", "no"].includes(JSON.parse(outcome.json).answer);
}

export async function spread(pool: Pool, job: Job, watch: Watch): Promise<Outcome> {
  const isSearch = ["check", "equiv"].includes(job.request.question) && (job.options.engine ?? "auto") === "auto";
  if (!isSearch || helpers() <= 0) return pool.run(job, watch);
  const race = new AbortController();
  const unfollow = follow(watch.signal, race);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      pool.run(job, { ...watch, signal: race.signal }).then(resolve, reject);
      timer = setTimeout(() => {
        for (let helper = 1; helper <= helpers() && pool.hasRoom; helper++) {
          const help = pool.run({ ...job, helper }, { signal: race.signal, onStage: () => {} });
          help.then((outcome) => isProof(outcome) && resolve(outcome)).catch(() => {});
        }
      }, ALONE_MS);
    });
  } finally {
    clearTimeout(timer);
    unfollow();
    race.abort();
  }
}
