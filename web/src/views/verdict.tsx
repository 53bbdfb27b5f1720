// The answer in words: the verdict or the error, then warnings and notes.
import type { ComponentChildren } from "preact";
import type { Remark, Report } from "../generated/types";
import type { Description, Mark, Range } from "./editor";
import { lineOf, type Pointer, Quote } from "./place";
import { Prose, sentence } from "./prose";

export type Tone = "yes" | "no" | "unknown" | "error" | "plain";

const signs: Record<Tone, string> = {
  yes: "M5 10.5l3.5 3.5L15 6.5",
  no: "M6 6l8 8M14 6l-8 8",
  unknown: "M7.3 7.6a2.8 2.8 0 1 1 4 2.5c-.9.5-1.3 1-1.3 1.9M10 15v.01",
  error: "M10 5v6M10 14.8v.01",
  plain: "M6 8h8M6 12h8",
};

/** A shape for each tone, so that colour is never the only sign. */
export function Sign({ tone }: { tone: Tone }) {
  return (
    <svg class={`sign ${tone}`} viewBox="0 0 20 20" aria-hidden="true">
      <circle cx="10" cy="10" r="10" />
      <path d={signs[tone]} />
    </svg>
  );
}

export function Banner({ tone, title, children }: { tone: Tone; title: string; children?: ComponentChildren }) {
  return (
    <div class={`verdict ${tone}`}>
      <Sign tone={tone} />
      <div>
        <p class="verdict-title">
          <Prose text={title} />
        </p>
        {children}
      </div>
    </div>
  );
}

interface VerdictProps {
  report: Report;
  pointer?: Pointer;
  /** What can be done about it. */
  children?: ComponentChildren;
}

export function Verdict({ report, pointer, children }: VerdictProps) {
  const { error, assumptions } = report;
  const reason = error ? error.help && sentence(error.help) : report.explanation;
  return (
    <Banner
      tone={error ? "error" : (report.answer ?? "plain")}
      title={error ? sentence(error.message) : (report.verdict ?? "")}
    >
      {reason && (
        <p class="verdict-reason">
          <Prose text={reason} />
        </p>
      )}
      {error?.start !== undefined && (
        <p class="verdict-reason">
          <Quote place={{ within: error.within, start: error.start, end: error.end ?? error.start }} pointer={pointer}>
            Line {lineOf(error)}, column {error.column}
          </Quote>
        </p>
      )}
      {assumptions && (
        <div class="assumptions">
          <b>Assumptions</b>
          <ul>
            {assumptions.map(({ message, place }) => (
              <li key={message}>
                {place ? (
                  <Quote place={place} pointer={pointer}>
                    <Prose text={sentence(message)} />
                  </Quote>
                ) : (
                  <Prose text={sentence(message)} />
                )}
              </li>
            ))}
          </ul>
        </div>
      )}
      {children}
    </Banner>
  );
}

export function Remarks({ report, pointer }: { report: Report; pointer?: Pointer }) {
  const item = (kind: "Warning" | "Note") => (remark: Remark) => (
    <li class={kind.toLowerCase()}>
      <b>{kind}</b> <Prose text={sentence(remark.message)} />{" "}
      {remark.place && (
        <Quote place={remark.place} pointer={pointer}>
          Line {lineOf(remark.place)}
        </Quote>
      )}
    </li>
  );
  const items = [...(report.warnings ?? []).map(item("Warning")), ...(report.notes ?? []).map(item("Note"))];
  return items.length > 0 ? <ul class="remarks">{items}</ul> : null;
}

/** What the editor underlines for a report, in a file or else in the main text. */
export function marksOf({ error, fault, undecided, reason, warnings = [] }: Report, file?: string): Mark[] {
  const marks: Mark[] = [];
  const add = (severity: Mark["severity"], at: Partial<Range> | undefined, message = "") => {
    if (at?.start === undefined || at.within !== file) return;
    marks.push({ severity, start: at.start, end: at.end ?? at.start, message: message.replaceAll("`", "") });
  };
  add("error", error, error?.message);
  add("error", fault, fault?.message);
  if (reason) add("warning", undecided, reason);
  for (const { place, message } of warnings) add("warning", place, message);
  return marks;
}

const invariantLabels = { "each-round": "invariant", "each-call": "at each call", "each-return": "on return" };

/** The invariants of a proof, for the lines of their loops. */
export function notesOf({ invariants = [] }: Report, file?: string): Description[] {
  return invariants.flatMap(({ text, holds, decreases, place }) => {
    const parts = [text !== "true" && `${invariantLabels[holds]}: ${text}`, decreases && `decreases: ${decreases}`];
    return parts.flatMap((text) => (text && place.within === file ? { ...place, text } : []));
  });
}
