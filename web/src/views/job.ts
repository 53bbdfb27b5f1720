// Work that follows its inputs: a change cancels it and starts it again, and an old result is marked as old.
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Progress } from "../client/client";

export interface Watch {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export interface Job<Result> {
  /** The result for the inputs as they are now. */
  current: Result | undefined;
  /** The last result, perhaps for older inputs. */
  latest: Result | undefined;
  /** Why the work could not be done at all. */
  failure: string | undefined;
  isRunning: boolean;
  isStopped: boolean;
  stage: string | undefined;
  /** When the inputs last changed, by `performance.now()`. */
  since: number;
  stop(): void;
  restart(): void;
}

interface Schedule {
  /** Milliseconds to wait for a further change. */
  delay?: number;
  /** Holds back work that has not finished. */
  paused?: boolean;
}

interface Status {
  round: object;
  stage?: string;
  failure?: string;
  isStopped?: boolean;
}

export function useJob<Result>(
  run: (watch: Watch) => Promise<Result>,
  inputs: unknown[],
  { delay = 0, paused = false }: Schedule = {},
): Job<Result> {
  const [attempt, setAttempt] = useState(0);
  const round = useMemo(() => ({ since: performance.now() }), [...inputs, attempt]);
  const [done, setDone] = useState<{ round: object; result: Result }>();
  const [lastStatus, setStatus] = useState<Status>();
  const status = lastStatus?.round === round ? lastStatus : undefined;
  const isDone = done?.round === round;
  const isIdle = paused || isDone || status?.isStopped || status?.failure !== undefined;

  useEffect(() => {
    if (isIdle) return;
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = ({ stage }: Progress) =>
      setStatus((old) => (old?.round === round && old.isStopped ? old : { round, stage }));
    const timer = setTimeout(async () => {
      try {
        const result = await run({ signal, onProgress });
        if (!signal.aborted) setDone({ round, result });
      } catch (error) {
        if (!signal.aborted) setStatus({ round, failure: error instanceof Error ? error.message : String(error) });
      }
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [round, isIdle]);

  return {
    current: isDone ? done.result : undefined,
    latest: done?.result,
    failure: status?.failure,
    isRunning: !isIdle,
    isStopped: status?.isStopped ?? false,
    stage: status?.stage,
    since: round.since,
    stop: () => setStatus({ round, isStopped: true }),
    restart: () => setAttempt(attempt + 1),
  };
}

/** State that returns to `initial` whenever `owner` changes. */
export function useStateOf<Value>(owner: unknown, initial: Value): [Value, (value: Value) => void] {
  const [state, setState] = useState<{ owner: unknown; value: Value }>();
  return [state && state.owner === owner ? state.value : initial, (value) => setState({ owner, value })];
}
