import { useEffect, useState } from "preact/hooks";

const BATCH = 40;

/** How many of these items to show now. Many more than before come a batch at a time, so that no task is long. */
export function useBatches(count: number): number {
  const [shown, setShown] = useState(0);
  const next = Math.min(count, shown + BATCH);
  useEffect(() => {
    if (shown === next) return;
    const timer = setTimeout(() => setShown(next));
    return () => clearTimeout(timer);
  }, [shown, next]);
  return next;
}
