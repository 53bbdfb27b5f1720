// Why there is no witness: what was done, the steps of rewriting, and the premises that it took.
import { useRef } from "preact/hooks";
import type { Answer } from "../../generated/types";
import { restsOnProof, taskOf } from "../../share/request";
import { useJob } from "../../views/job";
import { Quote } from "../../views/place";
import { sentence, shortened } from "../../views/prose";
import { Pending } from "../answer/progress";
import { RewritingView } from "./rewriting";
import type { StagesProps } from "./stage";
import { useStyles } from "./styles";

const needs: Record<Answer, string> = { yes: "needed", no: "not needed", unknown: "perhaps needed" };

export function WhyView({
  work,
  askAbout,
  report,
  pointer,
}: Pick<StagesProps, "work" | "askAbout" | "report" | "pointer">) {
  const root = useRef<HTMLDivElement>(null);
  useStyles(root);
  const isProof = ["check", "equiv"].includes(taskOf(work)) && restsOnProof(report);
  const job = useJob((watch) => askAbout(work, { question: "why" }, { ...watch, mode: report?.mode }), [work, report], {
    paused: !isProof,
  });
  const { why, error, reason } = job.current ?? {};
  const problem = job.failure ?? error?.message ?? reason;
  const waiting = problem ? `The reason was not found. ${sentence(problem)}` : "Finding the reason…";
  return (
    <div ref={root} class="why" aria-busy={job.isRunning}>
      <Pending job={job} />
      <p>{why?.method ?? (isProof || !report ? waiting : "The answer is no proof, so there is none to explain.")}</p>
      {why?.rewriting && <RewritingView {...why.rewriting} />}
      {why && why.premises.length > 0 && (
        <ul aria-label="Premises">
          {why.premises.map(({ place, needed }, index) => (
            <li key={index}>
              <Quote place={place} pointer={pointer}>
                <code>{shortened(place.text, 60)}</code>
              </Quote>{" "}
              is {needed === "yes" ? <b>{needs[needed]}</b> : needs[needed]}.
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
