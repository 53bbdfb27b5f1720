/** Keeps an answer in step with the work. Newer work cancels the older check. */

import { useRef } from "preact/hooks";
import type { Grade } from "../generated/types";
import { isBlank } from "../share/request";
import { type Job, useJob, type Watch } from "../views/job";
import { namingAttributes } from "./flags";
import type { Work } from "./use-work";

const TYPING_PAUSE_MS = 200;

export function useAnswer({ current, onResult }: Work, answer: (watch: Watch) => Promise<Grade>): Job<Grade> {
  const hasAsked = useRef(false);
  return useJob(
    async (watch) => {
      hasAsked.current = true;
      const report = await answer(watch);
      if (!watch.signal.aborted) onResult(current.source, report);
      return namingAttributes(report, current);
    },
    [current],
    { delay: hasAsked.current ? TYPING_PAUSE_MS : 0, paused: isBlank(current) },
  );
}
