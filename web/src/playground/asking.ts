// Puts the work's question to the checker.
import { ask, type CheckOptions } from "../client";
import type { Mode, Options, Report, Request } from "../generated/types";
import type { Link, Question } from "../share/link";
import type { Watch } from "./job";

/** Seconds, unless the work sets its own limit. */
export const DEFAULT_TIMEOUT = 10;

const LISTED_WITNESSES = 10;

export const modeQuestions: Record<Mode, string> = {
  sat: "Can it be true?",
  taut: "Always true?",
  defined: "Always defined?",
  undefined: "Always undefined?",
};

export function questionOf(work: Link): Question {
  return work.question ?? "check";
}

export function timeoutOf(work: Link): number {
  return work.options.timeout ?? DEFAULT_TIMEOUT;
}

/** Asks about the work's texts under its options, with some of them overridden. */
export function askAbout<Result = Report>(
  work: Link,
  request: Omit<Request, "options">,
  overrides: CheckOptions,
): Promise<Result> {
  const other = questionOf(work) === "equiv" ? (work.other ?? "") : undefined;
  return ask({ ...request, source: work.source, other }, { ...work.options, timeout: timeoutOf(work), ...overrides });
}

function put(work: Link, watch: Watch & Options): Promise<Report> {
  const question = questionOf(work);
  if (question === "check") return askAbout(work, { ask: question }, watch);
  const request = { ask: question, holes: work.holes, witnesses: LISTED_WITNESSES };
  return askAbout(work, request, { ...watch, mode: question === "every-width" ? "taut" : null });
}

export async function answer(work: Link, watch: Watch & Options): Promise<Report> {
  const report = await put(work, watch);
  if (!report.error || questionOf(work) !== "check" || (work.options.mode ?? "sat") === "sat") return report;
  // Only C has four questions. The one left over from it does not bind a file that was pasted in its place.
  const retried = await put(work, { ...watch, mode: null });
  return retried.format === "c" ? report : retried;
}
