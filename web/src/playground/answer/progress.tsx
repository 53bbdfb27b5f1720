import { useEffect, useState } from "preact/hooks";
import type { Job } from "../../views/job";
import { stageName } from "../../views/stage";

/** Quicker work shows no progress, which would only flicker. */
const PATIENCE_MS = 400;
const TICK_MS = 100;

/** Whether unfinished work has gone on long enough to be worth showing. */
export function useIsSlow({ since, isRunning }: Job<unknown>): boolean {
  const [slowSince, setSlowSince] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setSlowSince(since), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [since]);
  return isRunning && slowSince === since;
}

export function Progress({ job }: { job: Job<unknown> }) {
  const [now, setNow] = useState(performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <div class="progress">
      <span class="spinner" aria-hidden="true" />
      <p>
        <b>Working:</b> <span class="stage">{stageName(job.stage)}</span>
      </p>
      <span role="timer">{(Math.max(0, now - job.since) / 1000).toFixed(1)} s</span>
      <button type="button" onClick={job.stop}>
        Stop
      </button>
    </div>
  );
}

/** For work beside the main check: its progress once it is slow, and a way to resume it once it is stopped. */
export function Pending({ job }: { job: Job<unknown> }) {
  const isSlow = useIsSlow(job);
  if (!isSlow && !job.isStopped) return null;
  return (
    <div class="pending">
      {isSlow ? (
        <Progress job={job} />
      ) : (
        <p role="status">
          Stopped.{" "}
          <button type="button" onClick={job.restart}>
            Try again
          </button>
        </p>
      )}
    </div>
  );
}
