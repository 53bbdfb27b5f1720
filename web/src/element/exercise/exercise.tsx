/** An element that sets an exercise: its rules, the student's answer, and the grade. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Brief, Report } from "../../generated/types";
import { isBlank } from "../../share/request";
import { download } from "../../views/download";
import { type Job, useJob } from "../../views/job";
import { counted } from "../../views/numbers";
import { Evidence } from "../evidence";
import { settings } from "../heading";
import { Bar, button, Editors, Outcome, reportInView, useEditors } from "../parts";
import { adopt, sheetOf } from "../sheet";
import { answer, askAbout } from "../site";
import { useAnswer } from "../use-answer";
import { useWork, type WorkProps } from "../use-work";
import style from "./exercise.css";
import { asMarks, gradeTasks, type TaskGrade } from "./homework";
import { commonTarget, Rules, Tasks } from "./tasks";

const sheet = sheetOf(style);

function isBrief(result: Brief | Report | undefined): result is Brief {
  return result !== undefined && "start" in result;
}

export function Exercise({ fileName, ...props }: WorkProps & { fileName: string }) {
  const { link } = props;
  const anchor = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => adopt(anchor.current?.getRootNode() as ShadowRoot, sheet), []);

  const askForBrief = (signal: AbortSignal) => askAbout<Brief | Report>(link, { question: "brief" }, { signal });
  const briefing = useJob(({ signal }) => askForBrief(signal), [link.claim, JSON.stringify(link.options)]);
  const brief = isBrief(briefing.latest) ? briefing.latest : undefined;
  const homework = brief?.tasks[0]?.name === undefined ? undefined : brief;
  const work = useWork({
    ...props,
    link: homework && !link.source.trim() ? { ...link, source: homework.start } : link,
  });
  const { current } = work;

  // A slow task does not hold back the others.
  const [graded, setGraded] = useState<Record<string, [TaskGrade, source: string]>>({});
  const job = useAnswer(work, async (watch) => {
    if (briefing.failure) briefing.restart();
    const known = briefing.current ?? (await askForBrief(watch.signal));
    if (!isBrief(known) || known.tasks[0]?.name === undefined) return answer(current, watch);
    return gradeTasks(current, known, watch, (task) =>
      setGraded((earlier) => ({ ...earlier, [task.name]: [task, current.source] })),
    );
  });
  const report = reportInView(job);
  const handles = useEditors(work, report);
  const { pointer } = handles.files;
  const format = brief?.format;
  const save = () => download(link.options.name ?? `${fileName}.${format ?? "c"}`, `${current.source}\n`);
  const size = report?.operators === undefined ? [] : [counted(report.operators, "operator")];
  const changed = settings({ ...current.options, ...(brief && commonTarget(brief)) });
  const single = homework ? undefined : brief?.tasks[0];
  return (
    <div ref={anchor}>
      <Bar work={work} title={homework ? "Homework" : "Exercise"} settings={[changed || [], size].flat().join(" · ")}>
        {button(homework ? "Save the file to hand in" : "Save", save)}
      </Bar>
      {single && <Rules task={single} />}
      <Editors
        {...{ work, format, ...handles }}
        label="Your answer"
        report={homework ? job.current && asMarks(job.current) : job.current}
      />
      <Outcome {...{ work, pointer }} job={brief || !isBlank(current) ? job : (briefing as Job<Report>)}>
        {report && !homework && <Evidence link={current} {...{ report, pointer }} />}
      </Outcome>
      {homework && <Tasks brief={homework} source={current.source} {...{ graded, pointer }} />}
    </div>
  );
}
