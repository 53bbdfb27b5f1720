/** Lets any number of calls share one signal. Node warns of a leak once a signal has more than ten listeners. */

const followers = new WeakMap<AbortSignal, Set<AbortController>>();

function abortFollowers(this: AbortSignal): void {
  for (const controller of followers.get(this) ?? []) controller.abort(this.reason);
}

/** Aborts `controller` when `signal` aborts, until the returned function is called. */
export function follow(signal: AbortSignal, controller: AbortController): () => void {
  if (signal.aborted) controller.abort(signal.reason);
  const controllers = followers.get(signal) ?? new Set();
  followers.set(signal, controllers.add(controller));
  // Adding the same listener again does nothing.
  signal.addEventListener("abort", abortFollowers);
  return () => {
    controllers.delete(controller);
    if (controllers.size === 0) signal.removeEventListener("abort", abortFollowers);
  };
}

export function unlessAborted(work: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    work.then(resolve, reject);
  });
}
