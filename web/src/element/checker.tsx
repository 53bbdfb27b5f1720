/** An element at work: the question, the editor and the result. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Grade } from "../generated/types";
import { encodeLink, type Link } from "../share/link";
import { createEditor, type Editor } from "../views/editor";
import { DifferenceView, FaultView } from "../views/evidence";
import { assignments, Model } from "../views/model";
import { Banner, marksOf, Remarks, Verdict } from "../views/verdict";
import { heading, settings } from "./heading";
import { site } from "./site";
import { useAnswer } from "./use-answer";

interface SourceProps {
  text: string;
  label: string;
  readOnly: boolean;
  onChange(text: string): void;
  onEditor?(editor: Editor): void;
}

function Source({ text, label, readOnly, onChange, onEditor }: SourceProps) {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor>(null);
  useLayoutEffect(() => {
    const created = createEditor(parent.current as HTMLDivElement, { text, label, readOnly, onChange });
    editor.current = created;
    onEditor?.(created);
    return () => created.destroy();
  }, [readOnly, label]);
  useLayoutEffect(() => editor.current?.setText(text), [text]);
  return <div class="source" ref={parent} />;
}

function PlaygroundLink({ link }: { link: Link }) {
  const [href, setHref] = useState<string>();
  useEffect(() => {
    let current = true;
    encodeLink(link).then(
      (fragment) => current && setHref(new URL(`index.html#${fragment}`, site).href),
      () => setHref(undefined),
    );
    return () => {
      current = false;
    };
  }, [JSON.stringify(link)]);
  return href ? (
    <a href={href} target="_blank" rel="noopener">
      Open in the playground
    </a>
  ) : null;
}

function Evidence({ report, editor }: { report: Grade; editor: Editor | undefined }) {
  const { model, inputs = [], fault, difference, solution } = report;
  return (
    <>
      {solution && <pre class="solution">{Object.entries(solution).map(([name, term]) => `${name} = ${term}\n`)}</pre>}
      {model && Object.keys(model).length > 0 && (
        <details>
          <summary>
            <code>{assignments(model)}</code>
          </summary>
          <div class="details">
            <Model inputs={inputs} model={model} />
            {fault && <FaultView fault={fault} pointer={editor} explained />}
            {difference && <DifferenceView difference={difference} pointer={editor} />}
          </div>
        </details>
      )}
      <Remarks report={report} pointer={editor} />
    </>
  );
}

interface CheckerProps {
  /** As the author wrote it. */
  link: Link;
  source: string;
  readOnly: boolean;
  onEdit(source: string): void;
  onResult(source: string, report: Grade): void;
}

export function Checker({ link, source, readOnly, onEdit, onResult }: CheckerProps) {
  const [editor, setEditor] = useState<Editor>();
  const [other, setOther] = useState(link.other);
  useEffect(() => setOther(link.other), [link.other]);
  const current = { ...link, source, other };
  const { report, problem, stale, stage, seconds, stop, retry } = useAnswer(current, onResult);
  useEffect(
    () => editor?.setMarks(report && !stale && other === undefined ? marksOf(report) : []),
    [editor, report, stale],
  );

  const reset = () => {
    onEdit(link.source);
    setOther(link.other);
  };
  const again = (label: string) => (
    <button type="button" onClick={retry}>
      {label}
    </button>
  );
  const label = link.claim === undefined ? "Source" : "Your answer";
  return (
    <>
      <div class="bar">
        <p>
          <b>{heading(link, report)}</b> <span class="settings">{settings(link, report)}</span>
        </p>
        <span class="actions">
          {!readOnly && (
            <button type="button" onClick={reset} aria-disabled={source === link.source && other === link.other}>
              Reset
            </button>
          )}
          {site && link.claim === undefined && <PlaygroundLink link={current} />}
        </span>
      </div>
      <Source text={source} label={label} readOnly={readOnly} onChange={onEdit} onEditor={setEditor} />
      {other !== undefined && <Source text={other} label="Second source" readOnly={readOnly} onChange={setOther} />}
      {stage !== undefined && (
        <p class="progress">
          Working: {stage}, {seconds} s{" "}
          <button type="button" onClick={stop}>
            Stop
          </button>
        </p>
      )}
      <div class={`result ${stale ? "stale" : ""}`}>
        <div role="status" aria-busy={stale}>
          {problem !== undefined ? (
            <Banner tone="unknown" title={problem}>
              {again("Check again")}
            </Banner>
          ) : report ? (
            <Verdict report={report} pointer={editor}>
              {report.reason?.includes("time") && again("Give it more time")}
            </Verdict>
          ) : (
            <Banner tone="plain" title={stale ? "Checking…" : "Type above to begin."} />
          )}
        </div>
        {report && problem === undefined && <Evidence report={report} editor={editor} />}
      </div>
    </>
  );
}
