/** What a link asks of the checker. The playground and the element both ask through here, so they answer alike. */

import type { CheckOptions, Client } from "../client/client";
import type { Fault, Format, Grade, Report, Request } from "../generated/types";
import type { Job } from "../protocol";
import type { Link, Question, Viewing } from "./fields";
import { filesOf } from "./project";

/** Seconds, unless the link sets its own limit. */
export const DEFAULT_TIMEOUT = 10;
/** Seconds for a search that the visitor did not ask for. */
export const SIDE_TIMEOUT = 1;
export const DEFAULT_ORDER = 4;
const MORE_TIME = 6;
const LISTED_WITNESSES = 10;
const MOST_WITNESSES = 1000;

/** One of a link's two texts. */
export type Side = "source" | "other";

/** Asks for faults, whatever the link itself asks. */
export const FOR_FAULTS = { mode: "defined", reach: null, certify: false } as const;

export type Faults = Partial<Record<Side, Fault>>;

export function questionOf(link: Link): Question {
  return link.question ?? "check";
}

/** As `questionOf`, but the option `everyWidth` counts as the question that it stands for. */
export function taskOf(link: Link): Question {
  return questionOf(link) === "check" && link.options.everyWidth ? "every-width" : questionOf(link);
}

function timeoutOf(link: Link): number {
  return link.options.timeout ?? DEFAULT_TIMEOUT;
}

/** The seconds to offer, if the answer is unknown for want of time. */
export function longerTimeout(link: Link, { reason }: Report): number | undefined {
  return reason?.startsWith("timeout") ? Math.max(Math.ceil(MORE_TIME * timeoutOf(link)), DEFAULT_TIMEOUT) : undefined;
}

/** The texts that the link's question is about. */
export function sidesOf(link: Link): Side[] {
  return questionOf(link) === "equiv" && link.claim === undefined ? ["source", "other"] : ["source"];
}

export function isBlank(link: Link): boolean {
  return sidesOf(link).some((side) => !link[side]?.trim());
}

/** The link without what is left over from other questions. Only this is asked, and only this is published. */
export function inEffect(link: Link): Link {
  const { source, other = "", holes, form, order, claim, options } = link;
  if (claim !== undefined) return { source, claim, options };
  const question = questionOf(link);
  const { refine, ...unrefined } = options;
  if (question === "check") return { source, options: unrefined };
  const { mode: _mode, everyWidth: _everyWidth, reach: _reach, ...common } = unrefined;
  return {
    source,
    question,
    ...(question === "equiv" && { other }),
    ...(question === "synth" && { holes }),
    ...(question === "normal" && form && { form }),
    ...(question === "cuts" && order !== undefined && { order }),
    options: question === "equiv" && refine ? { ...common, refine } : common,
  };
}

/** Without the step and the input, unless the run is shown. */
export function inView({ view, step, input }: Viewing): Viewing {
  return view?.includes("run") ? { view, step, input } : { view };
}

/** The editor counts a line end as one unit, so the checker's places fit only text with `\n`. */
export function withPlainLineEnds(link: Link): Link {
  const plain = (text: string) => text.replace(/\r\n?/g, "\n");
  const files = filesOf(link).map(([name, text]) => [name, plain(text)]);
  return {
    ...link,
    source: plain(link.source),
    ...(link.other !== undefined && { other: plain(link.other) }),
    ...(files.length > 0 && { options: { ...link.options, files: Object.fromEntries(files) } }),
  };
}

/** The text that a report's places are in. */
export function sideOf(report: Report): Side {
  return report.side === "second" ? "other" : "source";
}

export function restsOnProof({ answer, model, properties }: Report = {}): boolean {
  return !model && !properties?.some(({ trace }) => trace) && (answer === "yes" || answer === "no");
}

/** Whether its inputs can be set and the four questions chosen. The other formats are asked only for a witness. */
export function isFormula(format: Format | undefined): boolean {
  return format === "c" || format === "logic";
}

function leavesFaultsOpen(link: Link, { mode, answer }: Report): boolean {
  const question = taskOf(link);
  // In these the claim, the constants or the width is open, so there is no one program to run.
  if (link.claim !== undefined || question === "synth" || question === "every-width") return false;
  if (question !== "check" || link.options.reach) return true;
  return mode !== "defined" && !(mode === "taut" && answer === "yes");
}

export function createAsker(ask: Client) {
  /** Asks about the link's texts under its options, with some of them overridden. */
  function askAbout<Result = Report>(link: Link, request: Job["request"], overrides: CheckOptions): Promise<Result> {
    const { source, other, claim, options } = inEffect(link);
    return ask({ ...request, source, other: claim ?? other }, { ...options, timeout: timeoutOf(link), ...overrides });
  }

  /** Answers the link's own question. */
  async function answer(link: Link, overrides: CheckOptions): Promise<Grade> {
    const question = questionOf(link);
    if (link.claim !== undefined) return askAbout(link, { question: "grade" }, overrides);
    if (question !== "check") {
      const request: Request = {
        question,
        holes: link.holes ?? [],
        form: link.form ?? "cnf",
        order: link.order ?? DEFAULT_ORDER,
        witnesses: LISTED_WITNESSES,
        most: MOST_WITNESSES,
      };
      return askAbout(link, request, { ...overrides, mode: question === "every-width" ? "taut" : null });
    }
    const report = await askAbout(link, { question: "check" }, overrides);
    const mayBeOtherFormat = report.error !== undefined || !isFormula(report.format ?? "c");
    if (!mayBeOtherFormat || (link.options.mode ?? "sat") === "sat") return report;
    // The page offers the four questions for C and logic alone, so the other formats are not bound by the choice of one.
    const retried = await askAbout(link, { question: "check" }, { ...overrides, mode: null });
    return retried.format === undefined || isFormula(retried.format) ? report : retried;
  }

  /** Looks for faults that the answer neither shows nor rules out: a yes to `sat` leaves them open, for one. */
  async function findFaults(link: Link, report: Report, signal: AbortSignal): Promise<Faults> {
    const faults: Faults = {};
    if (report.error || report.format !== "c" || !leavesFaultsOpen(link, report)) return faults;
    const options = { signal, ...FOR_FAULTS, timeout: SIDE_TIMEOUT, allFaults: false };
    for (const side of sidesOf(link)) {
      if (report.fault && sideOf(report) === side) continue;
      const alone = { source: link[side] ?? "", options: inEffect(link).options };
      faults[side] = (await askAbout(alone, { question: "check" }, options)).fault;
    }
    return faults;
  }

  return { askAbout, answer, findFaults };
}
