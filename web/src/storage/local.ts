/** What this browser remembers. Storage may be blocked, full or damaged, and the pages work without it. */

const PREFIX = "bitproof.";

function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function recall(key: string): string | undefined {
  return attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined;
}

/** Nothing if the value is missing or is not JSON. */
export function recallJson(key: string): unknown {
  return attempt(() => JSON.parse(recall(key) ?? ""));
}

/** Says whether the value was stored. */
export function remember(key: string, value: string): boolean {
  const isStored = attempt((storage) => {
    storage.setItem(PREFIX + key, value);
    return true;
  });
  return isStored ?? false;
}

export function forget(key: string): void {
  attempt((storage) => storage.removeItem(PREFIX + key));
}

export function keysStartingWith(start: string): string[] {
  const keys = attempt(Object.keys) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}

/** Calls `listener` when another tab or frame changes a key, until `signal` aborts. */
export function watch(listener: (key: string) => void, signal?: AbortSignal): void {
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && listener(key.slice(PREFIX.length)), { signal });
}
