/** An element that asks a question: the editor, the result, and the views that its author chose. */

import { useRef, useState } from "preact/hooks";
import { lazy } from "../playground/lazy";
import type { ViewName } from "../playground/pipeline/names";
import { encodeLink, type Link } from "../share/link";
import { inView } from "../share/request";
import type { Range } from "../views/editor";
import { useJob, useStateOf } from "../views/job";
import type { Values } from "../views/model";
import { Evidence } from "./evidence";
import { heading, settings } from "./heading";
import { Bar, Editors, Outcome, reportInView, useEditors } from "./parts";
import { site } from "./scripts";
import { answer, askAbout, findFaults } from "./site";
import { useAnswer } from "./use-answer";
import { useWork, type WorkProps } from "./use-work";

const Stages = lazy(async () => (await import("./stages")).loadStages());

function PlaygroundLink({ link }: { link: Link }) {
  const { latest, failure } = useJob(() => encodeLink(link), [JSON.stringify(link)]);
  return latest && !failure ? (
    <a href={new URL(`index.html#${latest}`, site).href} target="_blank" rel="noopener">
      Open in the playground
    </a>
  ) : null;
}

export function Checker(props: WorkProps) {
  const work = useWork(props);
  const { current } = work;
  const job = useAnswer(work, (watch) => answer(current, watch));
  const [report, fresh] = [reportInView(job), job.current];
  const faults = useJob(({ signal }) => findFaults(current, fresh ?? {}, signal), [fresh], { paused: !fresh }).current;
  const handles = useEditors(work, report);
  const { pointer } = handles.files;
  const [chosen, choose] = useStateOf<Values | undefined>(report, work.isEdited ? undefined : props.link.input);
  const [step, onStep] = useStateOf(current, work.isEdited ? undefined : props.link.step);

  const views = props.link.view ?? [];
  const [opened, setOpen] = useState<ViewName>();
  const open = views.find((view) => view === opened) ?? views[0];
  const [selection, onSelect] = useStateOf<Range | undefined>(current, undefined);
  // An error does not say what the text was read as.
  const format = useRef(current.options.format ?? undefined);
  format.current = current.options.format ?? job.latest?.format ?? format.current;
  const onApply = work.readOnly ? undefined : (source: string) => work.edit("source", source);
  const isPair = current.question === "equiv";
  const model = chosen ?? (isPair || current.question === undefined ? fresh?.model : undefined);
  return (
    <>
      <Bar work={work} title={heading(current, report)} settings={settings(current.options)}>
        {site && <PlaygroundLink link={{ ...current, ...inView({ view: open && [open], step, input: chosen }) }} />}
      </Bar>
      <Editors
        {...{ work, faults, ...handles }}
        label="Source"
        format={format.current}
        report={fresh}
        onSelect={open && !isPair ? onSelect : undefined}
      />
      <Outcome {...{ work, job, pointer }}>
        {report && (
          <Evidence link={current} fault={faults?.[handles.placed]} {...{ report, pointer, chosen, choose, onApply }} />
        )}
      </Outcome>
      {open && (
        <div class="stages">
          {job.latest && (
            <Stages
              {...{ askAbout, views, open, selection, step, onStep }}
              work={current}
              format={format.current ?? "c"}
              report={fresh}
              isWaiting={job.isRunning}
              onOpen={setOpen}
              witness={{ model, function: fresh?.function, choose }}
              pointer={isPair ? undefined : pointer}
            />
          )}
        </div>
      )}
    </>
  );
}
