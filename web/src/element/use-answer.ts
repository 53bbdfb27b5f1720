/** Keeps an answer in step with a link. A newer link cancels the older check. */

import { useRef } from "preact/hooks";
import type { Grade } from "../generated/types";
import type { Link } from "../share/fields";
import { isBlank } from "../share/request";
import { type Job, useJob } from "../views/job";
import { namingAttributes } from "./flags";
import { answer } from "./site";

const TYPING_PAUSE_MS = 200;

export function useAnswer(link: Link, onResult: (source: string, report: Grade) => void): Job<Grade> {
  const hasAsked = useRef(false);
  return useJob(
    async (watch) => {
      hasAsked.current = true;
      const report = await answer(link, watch);
      if (!watch.signal.aborted) onResult(link.source, report);
      return namingAttributes(report, link);
    },
    [JSON.stringify(link)],
    { delay: hasAsked.current ? TYPING_PAUSE_MS : 0, paused: isBlank(link) },
  );
}
