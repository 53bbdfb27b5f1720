// The answer panel: the verdict first, then the input that shows it, then the details.
import { useRef, useState } from "preact/hooks";
import type { Format, Report } from "../../generated/types";
import type { Link } from "../../share/link";
import { isFormula, restsOnProof } from "../../share/request";
import { useKeptFocus } from "../../views/focus";
import type { Job } from "../../views/job";
import { duration } from "../../views/numbers";
import type { Pointer } from "../../views/place";
import { Prose, sentence } from "../../views/prose";
import { engineNames } from "../../views/stage";
import { Banner, Remarks, Verdict } from "../../views/verdict";
import { askAbout, questionOf } from "../asking";
import { lazy } from "../lazy";
import type { Actions } from "../session";
import { Certify } from "../settings";
import { Details } from "./details";
import { Progress } from "./progress";
import { Remedies } from "./remedies";
import { Strip } from "./strip";
import { WitnessView } from "./witness";
import type { Witness } from "./witness-state";

const Findings = lazy(async () => (await import("../../views/findings/findings")).Findings);
const MachineView = lazy(async () => (await import("../../views/machine/machine")).MachineView);

export interface Answered {
  work: Link;
  actions: Actions;
  report: Report;
  witness: Witness;
  pointer: Pointer;
  onApply(source: string, title: string): void;
}

function effortOf({ answer, engine, engines, estimate }: Report): string {
  if (answer === "unknown") return "Gave up after";
  if (!engine) return "Took";
  const names = new Intl.ListFormat("en").format((engines ?? [engine]).map((used) => engineNames[used]));
  return `${estimate ? "Estimated" : "Decided"} by ${names} in`;
}

function Footer(report: Report) {
  const { stats, rules, width, overflow } = report;
  return (
    <p class="hint colophon">
      {effortOf(report)} {duration(stats?.seconds ?? 0)}.
      {rules && ` Rules ${rules}, ${width ? `${width}-bit int, ` : ""}overflow ${overflow}.`}
    </p>
  );
}

function Result(props: Answered) {
  const { report, pointer } = props;
  return (
    <>
      <Verdict report={report} pointer={pointer}>
        <Remedies {...props} />
      </Verdict>
      <Remarks report={report} pointer={pointer} />
      {!report.error && (
        <>
          {(questionOf(props.work) !== "check" || report.format !== "c" || report.certified !== undefined) && (
            <Findings {...props} />
          )}
          {report.signals && <MachineView {...props} askAbout={askAbout} />}
          {questionOf(props.work) !== "cuts" && <WitnessView {...props} />}
          <Details {...props} />
          <Footer {...report} />
        </>
      )}
    </>
  );
}

interface AnswerProps extends Omit<Answered, "report" | "onApply"> {
  job: Job<Report>;
  isBlank: boolean;
  isSlow: boolean;
  format: Format;
}

export function Answer({ job, isBlank, isSlow, format, ...props }: AnswerProps) {
  const { work, actions, witness } = props;
  const { report } = witness;
  const { isRunning } = job;

  const [applied, setApplied] = useState<{ before: string; after: string; title: string }>();
  const onApply = (after: string, title: string) => {
    setApplied({ before: work.source, after, title });
    actions.setText("source", after, false);
  };

  // While a quick check runs, the last result stays in place, faded and out of reach.
  const last = useRef<Answered>(undefined);
  if (report) last.current = { ...props, report, onApply };
  else if (!isRunning || isSlow) last.current = undefined;

  const panel = useRef<HTMLElement>(null);
  useKeptFocus(panel);

  const again = (
    <button type="button" onClick={job.restart}>
      Check again
    </button>
  );
  return (
    <section ref={panel} class="panel answer" aria-label="Answer">
      {questionOf(work) === "check" && isFormula(format) && (
        <Strip {...{ work, actions, format }} report={job.current} fallback={job.latest?.mode} />
      )}
      {applied?.after === work.source && (
        <p class="applied">
          <span>
            <Prose text={applied.title} />
          </span>
          <button type="button" onClick={() => actions.setText("source", applied.before, false)}>
            Undo
          </button>
        </p>
      )}
      <p class="unseen" role="status">
        {(report?.error?.message ?? report?.verdict ?? (job.isStopped ? "Stopped" : "")).replaceAll("`", "")}
      </p>
      <div class="result" aria-busy={isRunning} data-stale={isRunning && !isSlow}>
        {last.current && <Result {...last.current} />}
        {report?.error?.kind === "internal" && <p>{again}</p>}
        {isSlow && <Progress job={job} />}
        {isBlank && <p class="empty">The answer appears here as you type.</p>}
        {job.isStopped && (
          <Banner tone="unknown" title="Stopped before there was an answer.">
            {again}
          </Banner>
        )}
        {job.failure && (
          <Banner tone="error" title={sentence(job.failure)}>
            {again}
          </Banner>
        )}
      </div>
      {["check", "equiv"].includes(questionOf(work)) && (work.options.certify || restsOnProof(job.latest)) && (
        <Certify {...{ work, actions }} />
      )}
    </section>
  );
}
