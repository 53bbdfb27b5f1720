/** The parts that a question and an exercise both have: the bar, the editors and the outcome. */

import type { ComponentChildren, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Format, Grade } from "../generated/types";
import { type Faults, type Side, sideOf, sidesOf } from "../share/request";
import type { Editor, Range } from "../views/editor";
import { FileTabs, type OpenFiles, useFiles } from "../views/files";
import { useKeptFocus } from "../views/focus";
import type { Job } from "../views/job";
import type { Pointer } from "../views/place";
import { Source } from "../views/source";
import { stageName } from "../views/stage";
import { Banner, Verdict } from "../views/verdict";
import type { Work } from "./use-work";

export function button(label: string, onClick: (() => void) | undefined) {
  return (
    onClick && (
      <button type="button" onClick={onClick}>
        {label}
      </button>
    )
  );
}

interface BarProps {
  work: Work;
  title: string;
  settings: string;
  /** Further actions. */
  children: ComponentChildren;
}

export function Bar({ work, title, settings, children }: BarProps) {
  return (
    <div class="bar">
      <p>
        <b>{title}</b> <span class="settings">{settings}</span>
      </p>
      <span class="actions">
        {!work.readOnly && (
          <button type="button" onClick={() => work.onEdit(undefined)} aria-disabled={!work.isEdited}>
            Reset
          </button>
        )}
        {children}
      </span>
    </div>
  );
}

interface Handles {
  editors: Record<Side, RefObject<Editor | null>>;
  files: OpenFiles;
  /** The text that the report's places are in. */
  placed: Side;
}

export function useEditors({ current }: Work, report: Grade | undefined): Handles {
  const editors = { source: useRef<Editor>(null), other: useRef<Editor>(null) };
  const placed = sideOf(report ?? {});
  return { editors, placed, files: useFiles(current, editors.source, editors[placed]) };
}

interface EditorsProps extends Handles {
  work: Work;
  label: string;
  format: Format | undefined;
  /** On the texts as they are now. */
  report: Grade | undefined;
  faults?: Faults | undefined;
  onSelect?: ((range: Range) => void) | undefined;
}

export function Editors({ work, label, format, report, faults, editors, files, placed, onSelect }: EditorsProps) {
  const { current } = work;
  return (
    <>
      <FileTabs link={current} files={files} trouble={report?.error ?? report?.fault ?? faults?.source} />
      {files.visited.map(([name, text, editor]) => (
        <Source
          key={name}
          {...{ text, editor, report }}
          file={name}
          label={`Text of ${name}`}
          hidden={name !== files.shown}
          readOnly
          format="c"
          wantsAids={false}
          fault={faults?.source}
        />
      ))}
      {sidesOf(current).map((side) => (
        <Source
          key={side}
          {...{ format, onSelect }}
          text={current[side] ?? ""}
          label={side === "source" ? label : "Second source"}
          hidden={side === "source" && files.shown !== undefined}
          readOnly={work.readOnly}
          editor={editors[side]}
          wantsAids={false}
          report={side === placed ? report : undefined}
          fault={faults?.[side]}
          onChange={(text) => work.edit(side, text)}
        />
      ))}
      {work.isUnsaved && (
        <p class="progress">This browser does not keep what you type here. Copy it before you leave.</p>
      )}
    </>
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

/** While a check runs, that is the one before it. */
export function reportInView(job: Job<Grade>): Grade | undefined {
  return job.isRunning ? job.latest : job.current;
}

interface OutcomeProps {
  work: Work;
  job: Job<Grade>;
  pointer: Pointer;
  /** What goes under the verdict. */
  children?: ComponentChildren;
}

export function Outcome({ work, job, pointer, children }: OutcomeProps) {
  const [report, stale] = [reportInView(job), job.isRunning];
  const problem = job.isStopped ? "Stopped." : job.failure;
  const outcome = useRef<HTMLDivElement>(null);
  useKeptFocus(outcome);
  return (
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
              {button("Give it more time", work.moreTime(job.current))}
            </Verdict>
          ) : (
            <Banner tone="plain" title={stale ? "Checking…" : "Type above to begin."} />
          )}
        </div>
        {children}
      </div>
    </div>
  );
}
