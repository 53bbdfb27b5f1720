/** An element at work: the question, the editor and the result. */

import { useEffect, useRef, useState } from "preact/hooks";
import type { Grade } from "../generated/types";
import { isSameText, type Texts } from "../share/fields";
import { encodeLink, type Link } from "../share/link";
import { inEffect, longerTimeout, type Side, sideOf, sidesOf, withPlainLineEnds } from "../share/request";
import type { Editor } from "../views/editor";
import { FileTabs, useFiles } from "../views/files";
import { useKeptFocus } from "../views/focus";
import { type Job, useJob, useStateOf } from "../views/job";
import { Source } from "../views/source";
import { stageName } from "../views/stage";
import { Banner, Verdict } from "../views/verdict";
import { Evidence } from "./evidence";
import { heading, settings } from "./heading";
import { findFaults, site } from "./site";
import { useAnswer } from "./use-answer";

function PlaygroundLink({ link }: { link: Link }) {
  const { latest, failure } = useJob(() => encodeLink(link), [JSON.stringify(link)]);
  return latest && !failure ? (
    <a href={new URL(`index.html#${latest}`, site).href} target="_blank" rel="noopener">
      Open in the playground
    </a>
  ) : null;
}

function button(label: string, onClick: () => void) {
  return (
    <button type="button" onClick={onClick}>
      {label}
    </button>
  );
}

/** Nothing in the first second, where it would only flicker. */
function Progress({ job }: { job: Job<unknown> }) {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const clock = setInterval(() => setSeconds((past) => past + 1), 1000);
    return () => clearInterval(clock);
  }, []);
  return seconds > 0 ? (
    <p class="progress">
      Working: {stageName(job.stage)}, {seconds} s {button("Stop", job.stop)}
    </p>
  ) : null;
}

interface CheckerProps {
  /** As the author wrote it. */
  link: Link;
  edited: Texts | undefined;
  isUnsaved: boolean;
  readOnly: boolean;
  /** No texts means the author's again. */
  onEdit(texts: Texts | undefined): void;
  onResult(source: string, report: Grade): void;
}

export function Checker({ link, edited, isUnsaved, readOnly, onEdit, onResult }: CheckerProps) {
  const original = withPlainLineEnds(inEffect(link));
  const [timeout, setLongerTimeout] = useStateOf(link.options.timeout, link.options.timeout);
  const current = withPlainLineEnds(inEffect({ ...link, ...edited, options: { ...link.options, timeout } }));
  const sides = sidesOf(current);
  const job = useAnswer(current, onResult);
  const { current: fresh, isRunning: stale } = job;
  const report = stale ? job.latest : fresh;
  const problem = job.isStopped ? "Stopped." : job.failure;
  const longer = fresh && longerTimeout(current, fresh);
  const faults = useJob(({ signal }) => findFaults(current, fresh ?? {}, signal), [fresh], { paused: !fresh }).current;

  const editors = { source: useRef<Editor>(null), other: useRef<Editor>(null) };
  const placed = sideOf(report ?? {});
  const files = useFiles(current, editors.source, editors[placed]);
  const { pointer } = files;

  const edit = (side: Side, text: string) => {
    const texts = { source: current.source, other: current.other, [side]: text };
    onEdit(isSameText(texts, original) ? undefined : texts);
  };
  const outcome = useRef<HTMLDivElement>(null);
  useKeptFocus(outcome);
  const labels = { source: link.claim === undefined ? "Source" : "Your answer", other: "Second source" };
  return (
    <>
      <div class="bar">
        <p>
          <b>{heading(current, report)}</b> <span class="settings">{settings(current, report)}</span>
        </p>
        <span class="actions">
          {!readOnly && (
            <button type="button" onClick={() => onEdit(undefined)} aria-disabled={isSameText(current, original)}>
              Reset
            </button>
          )}
          {site && link.claim === undefined && <PlaygroundLink link={current} />}
        </span>
      </div>
      <FileTabs link={current} files={files} trouble={fresh?.error ?? fresh?.fault ?? faults?.source} />
      {files.visited.map(([name, text, editor]) => (
        <Source
          key={name}
          {...{ text, editor }}
          file={name}
          label={`Text of ${name}`}
          hidden={name !== files.shown}
          readOnly
          format="c"
          wantsAids={false}
          report={fresh}
          fault={faults?.source}
        />
      ))}
      {sides.map((side) => (
        <Source
          key={side}
          text={current[side] ?? ""}
          label={labels[side]}
          hidden={side === "source" && files.shown !== undefined}
          readOnly={readOnly}
          editor={editors[side]}
          format={current.options.format ?? job.latest?.format}
          wantsAids
          report={side === placed ? fresh : undefined}
          fault={faults?.[side]}
          onChange={(text) => edit(side, text)}
        />
      ))}
      {isUnsaved && <p class="progress">This browser does not keep what you type here. Copy it before you leave.</p>}
      <div ref={outcome}>
        {stale && <Progress key={job.since} job={job} />}
        <div class={`result ${stale ? "stale" : ""}`}>
          <div role="status" aria-busy={stale}>
            {problem !== undefined ? (
              <Banner tone="unknown" title={problem}>
                {button("Check again", job.restart)}
              </Banner>
            ) : report ? (
              <Verdict report={report} pointer={pointer}>
                {longer && button("Give it more time", () => setLongerTimeout(longer))}
              </Verdict>
            ) : (
              <Banner tone="plain" title={stale ? "Checking…" : "Type above to begin."} />
            )}
          </div>
          {report && <Evidence link={current} fault={faults?.[placed]} {...{ report, pointer }} />}
        </div>
      </div>
    </>
  );
}
