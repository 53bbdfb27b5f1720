/** Keeps an answer in step with a link. A newer link cancels the older check. */

import { useEffect, useRef, useState } from "preact/hooks";
import type { Grade } from "../generated/types";
import type { Link } from "../share/fields";
import { isBlank, timeoutOf } from "../share/request";
import { namingAttributes } from "./flags";
import { answer } from "./site";

const MORE_TIME = 6;
const TYPING_PAUSE_MS = 200;

interface Settled {
  /** The link and the attempt that this answers. */
  key: string;
  report?: Grade;
  /** Why there is no report. */
  problem?: string;
}

export function useAnswer(link: Link, onResult: (source: string, report: Grade) => void) {
  const [attempt, setAttempt] = useState({ number: 0, patience: 1 });
  const [settled, setSettled] = useState<Settled>();
  const [progress, setProgress] = useState<{ stage: string; seconds: number }>();
  const stop = useRef(() => {});
  const key = JSON.stringify([link, attempt]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    let stage = "starting";
    let seconds = 0;
    const clock = setInterval(() => setProgress({ stage, seconds: ++seconds }), 1000);
    const end = () => {
      controller.abort();
      clearInterval(clock);
      setProgress(undefined);
    };
    const settle = (outcome: Omit<Settled, "key">) => {
      if (signal.aborted) return;
      end();
      setSettled({ key, ...outcome, report: outcome.report && namingAttributes(outcome.report, link) });
      if (outcome.report) onResult(link.source, outcome.report);
    };
    stop.current = () => settle({ problem: "Stopped." });

    const run = () => {
      if (isBlank(link)) return settle({});
      const timeout = timeoutOf(link) * attempt.patience;
      const onProgress = (progress: { stage: string }) => {
        stage = progress.stage;
      };
      answer(link, { timeout, signal, onProgress }).then(
        (report) => settle({ report }),
        (error: Error) => settle({ problem: error.message }),
      );
    };
    const pause = setTimeout(run, settled ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(pause);
      end();
    };
  }, [key]);

  return {
    report: settled?.report,
    problem: settled?.problem,
    stale: settled?.key !== key,
    stage: progress?.stage,
    seconds: progress?.seconds,
    stop: () => stop.current(),
    retry: () =>
      setAttempt({ number: attempt.number + 1, patience: attempt.patience * (settled?.report ? MORE_TIME : 1) }),
  };
}
