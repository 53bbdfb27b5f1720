import { useMemo, useRef } from "preact/hooks";
import { type Layout, layOut, type Sketch } from "../../graph/layout";
import { useJob } from "../../views/job";

/** Lays out a drawing. Until that is done, `placed` is the one before it. New values alone move nothing. */
export function useLayout<Subject>(
  subject: Subject,
  sketchOf: (subject: Subject) => Sketch,
  startWorker?: () => Worker,
) {
  const sketch = useMemo(() => sketchOf(subject), [subject]);
  const key = useMemo(() => JSON.stringify(sketch), [sketch]);
  const { current, failure } = useJob(({ signal }) => layOut(sketch, signal, startWorker), [key]);
  const placed = useRef<{ subject: Subject; layout: Layout }>(undefined);
  if (current) placed.current = { subject, layout: current };
  return { placed: placed.current, isCurrent: current !== undefined, failure };
}
